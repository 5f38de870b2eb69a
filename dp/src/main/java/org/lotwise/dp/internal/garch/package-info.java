/** Lattices for ARCH(1) and GARCH(1,1) demand. */
@NullMarked
package org.lotwise.dp.internal.garch;

import org.jspecify.annotations.NullMarked;
