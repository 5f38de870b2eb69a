/** Finds where a table keeps the item, the period and the quantity of each figure. */
@NullMarked
package org.lotwise.sales.internal.layout;

import org.jspecify.annotations.NullMarked;
