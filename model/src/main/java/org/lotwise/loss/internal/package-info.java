/** Laws that demand models hand out. Not part of the public API. */
@NullMarked
package org.lotwise.loss.internal;

import org.jspecify.annotations.NullMarked;
