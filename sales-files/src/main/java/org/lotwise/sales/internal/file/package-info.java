/** Opens CSV files, workbooks and archives as tables. */
@NullMarked
package org.lotwise.sales.internal.file;

import org.jspecify.annotations.NullMarked;
