/** Reads a sales file into each item's history, and a stock file into each item's stock. */
@NullMarked
package org.lotwise.sales.internal;

import org.jspecify.annotations.NullMarked;
