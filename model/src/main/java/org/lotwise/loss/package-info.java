/** First-order loss functions of a random demand, exact and as piecewise-linear bounds. */
@NullMarked
package org.lotwise.loss;

import org.jspecify.annotations.NullMarked;
