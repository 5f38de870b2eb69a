/** What the buyer's commands print: text, CSV and JSON. */
@NullMarked
package org.lotwise.bench.buyer.output;

import org.jspecify.annotations.NullMarked;
