/** Helpers shared by Lotwise's own modules. Not part of the public API. */
@NullMarked
package org.lotwise.internal;

import org.jspecify.annotations.NullMarked;
