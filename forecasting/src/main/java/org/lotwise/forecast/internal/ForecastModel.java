package org.lotwise.forecast.internal;

import java.util.Optional;
import java.util.function.Consumer;

/** A kind of forecasting model. A new one is one file, and an entry in the list of {@link Fitter}. */
@FunctionalInterface
interface ForecastModel {
    /**
     * Fits the item, and forecasts its horizon. Doubts about the fit are handed to {@code warn}.
     *
     * @return empty if the model is not meant for such an item, which then goes to the next in the list
     */
    Optional<Fit> fit(FitInput item, Consumer<String> warn);
}
