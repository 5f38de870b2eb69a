/** Reading and writing of users' files, shared by Lotwise's own modules. Not part of the public API. */
@NullMarked
package org.lotwise.io.internal;

import org.jspecify.annotations.NullMarked;
