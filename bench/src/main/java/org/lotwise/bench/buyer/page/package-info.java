/** The order list as a page and as a sheet, and each item's chart. */
@NullMarked
package org.lotwise.bench.buyer.page;

import org.jspecify.annotations.NullMarked;
