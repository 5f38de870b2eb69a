package org.lotwise.demand.internal;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.lotwise.demand.DemandModel;
import org.lotwise.internal.WeightedRows;

/**
 * Draws the mean plus Lε. Where a row of L is a multiple of the rows before it, but for its last entries, that period's
 * demand is taken from theirs. So an autoregressive path takes O(T) steps, and not O(T²).
 */
public final class NormalSampler implements DemandModel.Sampler {
    /** An effect below this share of the period's standard deviation is rounding error. */
    private static final double NEGLIGIBLE = 1e-12;

    private static final int TILE = 16;

    private static final double[] NONE = {};

    private final ZigguratSampler.NormalizedGaussian gaussian;
    private final Step[] steps;
    private final double[] shocks;
    private final WeightedRows terms = new WeightedRows();
    private double[][] shockRows = new double[0][];

    /**
     * How one period's demand is made.
     *
     * @param ofDemand the weights of earlier demands, from lag 1
     * @param ofShocks the weights of the shocks, from lag 0
     */
    @SuppressWarnings("ArrayRecordComponent") // Read in inner loops, and never compared.
    private record Step(double constant, double[] ofDemand, double[] ofShocks) {
        int terms() {
            return ofDemand.length + ofShocks.length;
        }
    }

    /** The function gives, for a row from 0, the autoregressive coefficients to try there. */
    public NormalSampler(
            double[] mean, Cholesky factor, IntFunction<double[]> coefficients, UniformRandomProvider random) {
        gaussian = ZigguratSampler.NormalizedGaussian.of(random);
        shocks = new double[TILE * mean.length];
        steps = new Step[mean.length];
        for (int row = 0; row < mean.length; row++) {
            double[] ar = coefficients.apply(row);
            Step recursive = step(mean, factor, row, Arrays.copyOf(ar, Math.min(row, ar.length)));
            Step direct = step(mean, factor, row, NONE);
            steps[row] = recursive.terms() < direct.terms() ? recursive : direct;
        }
    }

    @Override
    public void next(double[] path) {
        for (int row = 0; row < steps.length; row++) {
            shocks[row] = gaussian.sample();
            Step step = steps[row];
            double demand = step.constant();
            for (int lag = 0; lag < step.ofDemand().length; lag++) {
                demand += step.ofDemand()[lag] * path[row - 1 - lag];
            }
            for (int lag = 0; lag < step.ofShocks().length; lag++) {
                demand += step.ofShocks()[lag] * shocks[row - lag];
            }
            path[row] = demand;
        }
    }

    @Override
    public void next(double[][] byPeriod, int count) {
        if (shockRows.length == 0 || shockRows[0].length < count + TILE) {
            shockRows = new double[steps.length][count + TILE];
        }
        drawShocks(count);
        for (int row = 0; row < steps.length; row++) {
            Step step = steps[row];
            for (int lag = 0; lag < step.ofDemand().length; lag++) {
                terms.add(step.ofDemand()[lag], byPeriod[row - 1 - lag]);
            }
            for (int lag = 0; lag < step.ofShocks().length; lag++) {
                terms.add(step.ofShocks()[lag], shockRows[row - lag]);
            }
            Arrays.fill(byPeriod[row], 0, count, step.constant());
            terms.addTo(byPeriod[row], 0, count);
        }
    }

    /** They are drawn path by path, and dealt to their periods a cache line at a time. */
    private void drawShocks(int count) {
        int periods = steps.length;
        for (int first = 0; first < count; first += TILE) {
            int paths = Math.min(TILE, count - first);
            draw(paths * periods);
            for (int row = 0; row < periods; row++) {
                deal(row, shockRows[row], first);
            }
        }
    }

    private void draw(int count) {
        for (int i = 0; i < count; i++) {
            shocks[i] = gaussian.sample();
        }
    }

    private void deal(int row, double[] target, int first) {
        for (int path = 0; path < TILE; path++) {
            target[first + path] = shocks[row + path * steps.length];
        }
    }

    private static Step step(double[] mean, Cholesky factor, int row, double[] ar) {
        double constant = mean[row];
        double[] rest = factor.row(row).clone();
        double least = NEGLIGIBLE * Math.sqrt(Cholesky.dot(rest, rest, 0, rest.length));
        for (int lag = 1; lag <= ar.length; lag++) {
            constant -= ar[lag - 1] * mean[row - lag];
            WeightedRows.addOne(-ar[lag - 1], factor.row(row - lag), rest, 0, row - lag + 1);
        }
        int first = 0;
        while (first <= row && Math.abs(rest[first]) <= least) {
            first++;
        }
        double[] ofShocks = new double[row + 1 - first];
        for (int lag = 0; lag < ofShocks.length; lag++) {
            ofShocks[lag] = rest[row - lag];
        }
        return new Step(constant, ar, ofShocks);
    }
}
