/** The buyer's commands and their flags. They call only the public API of planning, forecasting and sales-files. */
@NullMarked
package org.lotwise.bench.buyer;

import org.jspecify.annotations.NullMarked;
