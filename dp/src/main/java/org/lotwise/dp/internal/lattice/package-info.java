/**
 * The points at which the engine keeps values, and the range of stock that they cover. Each kind of demand has its
 * lattice in a package of its own.
 */
@NullMarked
package org.lotwise.dp.internal.lattice;

import org.jspecify.annotations.NullMarked;
