package org.lotwise.demand.internal;

import java.util.Arrays;
import java.util.stream.Stream;
import org.lotwise.demand.Forecaster;
import org.lotwise.demand.Forecaster.Forecast;
import org.lotwise.loss.DemandLaw;
import org.lotwise.loss.NormalLaw;

/**
 * Forecasts demand that is its mean plus a sum of uncorrelated shocks, one first seen in each period. Conditional means
 * are then linear in the shocks so far; with normal shocks, conditional variances do not depend on them at all.
 */
public final class LinearForecaster implements Forecaster {
    private final double[] mean;
    private final double[] cumulativeMean;

    /** By the period of a shock, from 0: its effect on that period and the following ones, less trailing zeros. */
    private final double[][] effects;

    /** Indexed by the last and then the first period of a run, both from 0. */
    private final double[][] revisions;

    private final double[][] variances;
    private final boolean learns;

    /** The factor gives the effect of each shock, which has variance 1, on each period. */
    public LinearForecaster(double[] mean, Cholesky factor) {
        this.mean = mean;
        int periods = mean.length;
        cumulativeMean = PeriodRanges.cumulative(mean);
        effects = new double[periods][];
        revisions = new double[periods][];
        variances = new double[periods][];
        for (int last = 0; last < periods; last++) {
            effects[last] = factor.column(last);
            revisions[last] = last == 0 ? new double[1] : Arrays.copyOf(revisions[last - 1], last + 1);
            variances[last] = new double[last + 2];
            for (int first = last; first >= 0; first--) {
                revisions[last][first] += factor.get(last, first);
                variances[last][first] = variances[last][first + 1] + revisions[last][first] * revisions[last][first];
            }
        }
        learns = Stream.of(effects).anyMatch(effect -> effect.length > 1);
    }

    @Override
    public DemandLaw ahead(int first, int last) {
        PeriodRanges.check(first, last, mean.length);
        return new NormalLaw(
                PeriodRanges.total(mean, cumulativeMean, first, last), Math.sqrt(variances[last - 1][first - 1]));
    }

    @Override
    public double surprise(int period, int last) {
        return Math.abs(revisions[last - 1][period - 1]);
    }

    @Override
    public boolean learns() {
        return learns;
    }

    @Override
    public Forecast start() {
        return new Forecast() {
            private final double[] shifts = new double[mean.length];
            private int seen;

            @Override
            public void observe(double demand) {
                double[] effect = effects[seen];
                if (effect.length > 1) {
                    double shock = (demand - mean[seen] - shifts[seen]) / effect[0];
                    for (int lag = 1; shock != 0 && lag < effect.length; lag++) {
                        shifts[seen + lag] += effect[lag] * shock;
                    }
                }
                seen++;
            }

            @Override
            public double shift(int period) {
                return shifts[period - 1];
            }
        };
    }
}
