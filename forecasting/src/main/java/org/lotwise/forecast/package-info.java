/**
 * From a history of sales to the joint distribution of the demand to come. Start at
 * {@link org.lotwise.forecast.Forecasts}. It needs no solver.
 */
@NullMarked
package org.lotwise.forecast;

import org.jspecify.annotations.NullMarked;
