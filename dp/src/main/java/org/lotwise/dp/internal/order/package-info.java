/** The best allowed order from each level of stock, given the cost after ordering. */
@NullMarked
package org.lotwise.dp.internal.order;

import org.jspecify.annotations.NullMarked;
