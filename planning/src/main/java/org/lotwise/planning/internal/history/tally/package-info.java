/**
 * Adds a table's figures up by item and period, in two scans. The first finds the items, the periods and the decimal
 * mark, and the second adds.
 */
@NullMarked
package org.lotwise.planning.internal.history.tally;

import org.jspecify.annotations.NullMarked;
