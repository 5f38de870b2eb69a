/** A table as a stream of rows, whatever file it came from, and the limits of its size. */
@NullMarked
package org.lotwise.planning.internal.history.table;

import org.jspecify.annotations.NullMarked;
