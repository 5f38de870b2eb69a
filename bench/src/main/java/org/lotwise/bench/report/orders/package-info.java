/** Today's orders as files: a sheet to send, and a page to read. */
@NullMarked
package org.lotwise.bench.report.orders;

import org.jspecify.annotations.NullMarked;
