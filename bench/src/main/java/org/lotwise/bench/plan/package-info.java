/** Turns fitted demand into instances, for plans and for backtests on held-out history. */
@NullMarked
package org.lotwise.bench.plan;

import org.jspecify.annotations.NullMarked;
