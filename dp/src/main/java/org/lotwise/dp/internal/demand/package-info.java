/** Demand as the general dynamic program sees it: a Markov chain, and the expectation that one period of it takes. */
@NullMarked
package org.lotwise.dp.internal.demand;

import org.jspecify.annotations.NullMarked;
