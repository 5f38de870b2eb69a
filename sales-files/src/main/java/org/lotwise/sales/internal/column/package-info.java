/** Finds a table's header, and decides what each column holds from its heading and its values. */
@NullMarked
package org.lotwise.sales.internal.column;

import org.jspecify.annotations.NullMarked;
