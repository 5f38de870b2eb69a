package org.lotwise.method.internal.adaptive;

import org.lotwise.demand.Forecaster;
import org.lotwise.policy.Policy;

/** A policy's run that passes all it is told about demand on to a forecast. */
public abstract class ForecastingRun implements Policy.Run {
    private final Forecaster.Forecast followed;

    protected ForecastingRun(Forecaster.Forecast forecast) {
        followed = forecast;
    }

    @Override
    public final void observe(int period, double demand) {
        followed.observe(demand);
    }

    @Override
    public final void observeRegime(int period, int regime) {
        followed.observeRegime(regime);
    }
}
