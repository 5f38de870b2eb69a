/** The lattice that takes any demand: even steps of stock, and a sum over the shocks of each state. */
@NullMarked
package org.lotwise.dp.internal.shock;

import org.jspecify.annotations.NullMarked;
