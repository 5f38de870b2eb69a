/** A table as a stream of rows, whatever file it came from, and the limits of its size. */
@NullMarked
package org.lotwise.sales.internal.table;

import org.jspecify.annotations.NullMarked;
