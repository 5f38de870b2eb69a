/** Demand of any covariance, with its history summed up in the few numbers that a dynamic program has room for. */
@NullMarked
package org.lotwise.dp.internal.projection;

import org.jspecify.annotations.NullMarked;
