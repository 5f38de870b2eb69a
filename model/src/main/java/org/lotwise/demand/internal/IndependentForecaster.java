package org.lotwise.demand.internal;

import org.lotwise.demand.DemandModel;
import org.lotwise.demand.Forecaster;
import org.lotwise.loss.DemandLaw;

/** With independent periods the past says nothing. */
public record IndependentForecaster(DemandModel demand) implements Forecaster {
    @Override
    public DemandLaw ahead(int first, int last) {
        return demand.total(first, last);
    }

    @Override
    public double surprise(int period, int last) {
        return demand.total(period, period).sd();
    }

    @Override
    public boolean learns() {
        return false;
    }

    @Override
    public Forecast start() {
        return new Forecast() {
            @Override
            public void observe(double seen) {}

            @Override
            public double shift(int period) {
                return 0;
            }
        };
    }
}
