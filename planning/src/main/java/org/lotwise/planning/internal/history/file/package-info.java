/** Opens CSV files, workbooks and archives as tables. */
@NullMarked
package org.lotwise.planning.internal.history.file;

import org.jspecify.annotations.NullMarked;
