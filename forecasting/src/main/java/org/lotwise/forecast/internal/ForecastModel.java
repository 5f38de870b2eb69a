package org.lotwise.forecast.internal;

import java.util.function.Consumer;

/** A model whose parameters were estimated from one history. {@link Fitter} chooses among the implementations. */
interface ForecastModel {
    /** The demand of so many periods after the history. Doubts about the model are handed to {@code warn}. */
    Fit forecast(int horizon, Consumer<String> warn);
}
