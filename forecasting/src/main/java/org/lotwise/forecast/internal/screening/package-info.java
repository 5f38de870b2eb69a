/**
 * Turns sales into demand: it sets aside stock-outs, closed days and outliers, and finds steps and the effects of
 * events.
 */
@NullMarked
package org.lotwise.forecast.internal.screening;

import org.jspecify.annotations.NullMarked;
