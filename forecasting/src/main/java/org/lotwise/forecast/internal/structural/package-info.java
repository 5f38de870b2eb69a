/** Structural time series models (Harvey, 1989), and their combination into one joint law of the demand to come. */
@NullMarked
package org.lotwise.forecast.internal.structural;

import org.jspecify.annotations.NullMarked;
