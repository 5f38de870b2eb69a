/**
 * Adds a table's figures up by item and period, as they stream. A first scan finds the items, the periods and the
 * decimal mark. A second is needed only to name bad rows and totals, or if the first one's sums do not fit in memory.
 */
@NullMarked
package org.lotwise.sales.internal.sums;

import org.jspecify.annotations.NullMarked;
