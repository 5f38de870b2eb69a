/**
 * An item's costs, lead time, limits, target and stock as a buyer gives them: in a table of items, or for all items at
 * once.
 */
@NullMarked
package org.lotwise.sales.internal.items;

import org.jspecify.annotations.NullMarked;
