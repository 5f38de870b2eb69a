/** Regression, ARIMA, GARCH and statistical tests. */
@NullMarked
package org.lotwise.forecast.internal.statistics;

import org.jspecify.annotations.NullMarked;
