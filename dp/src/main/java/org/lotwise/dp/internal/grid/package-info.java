/** The grids of a dynamic program, and the interpolation, quadrature and threads that work on them. */
@NullMarked
package org.lotwise.dp.internal.grid;

import org.jspecify.annotations.NullMarked;
