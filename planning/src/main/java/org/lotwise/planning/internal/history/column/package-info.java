/** Finds a table's header, and decides what each column holds from its heading and its values. */
@NullMarked
package org.lotwise.planning.internal.history.column;

import org.jspecify.annotations.NullMarked;
