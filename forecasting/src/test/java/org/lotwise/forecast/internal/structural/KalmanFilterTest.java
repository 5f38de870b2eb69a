package org.lotwise.forecast.internal.structural;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lotwise.forecast.internal.statistics.Robust;

class KalmanFilterTest {
    private static final int PAST = 14;
    private static final int AHEAD = 5;

    /** The covariance of all periods, written out from the model's definition, and conditioned by dense algebra. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8})
    void theJointForecastEqualsThatOfDenseAlgebra(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Dynamics dynamics = new Dynamics(
                Family.ARMA,
                1,
                random.nextDouble(),
                random.nextDouble(),
                new Dynamics.Trend(random.nextDouble(), random.nextDouble(0.1), random.nextDouble(0.7, 1)),
                new Dynamics.Deviation(
                        random.nextDouble(-0.5, 0.5), random.nextDouble(-0.4, 0.4), random.nextDouble(-0.8, 0.8), 1));
        SeasonalState season = SeasonalState.of(random.nextInt(3, 7), 1, 2, 0.5, 1.5);
        double[] values = random.doubles(PAST, -3, 3).toArray();
        int[] seen = IntStream.range(0, PAST).filter(t -> t != 6).toArray();
        int[] coming = IntStream.range(PAST, PAST + AHEAD).toArray();

        KalmanFilter filter = new KalmanFilter(dynamics, season);
        for (int t = 0; t < PAST; t++) {
            if (t != 6) {
                filter.observe(values[t] - filter.predict());
            }
            filter.advance();
        }
        JointMoments moments = filter.forecast(AHEAD, 1);

        RealMatrix all = new Array2DRowRealMatrix(PAST + AHEAD, PAST + AHEAD);
        for (int i = 0; i < all.getRowDimension() * all.getRowDimension(); i++) {
            all.setEntry(
                    i / (PAST + AHEAD),
                    i % (PAST + AHEAD),
                    covariance(dynamics, season, i / (PAST + AHEAD), i % (PAST + AHEAD)));
        }
        RealMatrix gain = all.getSubMatrix(coming, seen).multiply(MatrixUtils.inverse(all.getSubMatrix(seen, seen)));
        RealMatrix left = all.getSubMatrix(coming, coming).subtract(gain.multiply(all.getSubMatrix(seen, coming)));
        assertThat(moments.mean).containsExactly(gain.operate(Robust.at(values, seen)), within(1e-8));
        for (int period = 0; period < AHEAD; period++) {
            assertThat(moments.covariance[period])
                    .containsExactly(Arrays.copyOf(left.getRow(period), period + 1), within(1e-8));
        }
    }

    @Test
    void aMixtureAddsTheDistanceBetweenItsParts() {
        JointMoments mixed = new JointMoments(2);
        for (double[] part : new double[][] {{10, 20, 1, 1}, {14, 12, 2, 0.25}}) {
            JointMoments moments = new JointMoments(2);
            System.arraycopy(part, 0, moments.mean, 0, 2);
            moments.addVariance(0, part[2]);
            mixed.mixIn(moments, part[3]);
        }
        double[][] covariance = mixed.covariances();
        assertThat(mixed.mean).containsExactly(11, 18);
        assertThat(new double[] {covariance[0][0], covariance[0][1], covariance[1][1]})
                .containsExactly(new double[] {1.25 + 3, -6, 12}, within(1e-12));
    }

    private static double covariance(Dynamics dynamics, SeasonalState season, int first, int second) {
        Dynamics.Trend trend = dynamics.trend();
        int both = Math.min(first, second);
        // What a slope of 1 in one period has added to the level so many periods later.
        IntToDoubleFunction added = periods -> IntStream.range(0, periods)
                .mapToDouble(k -> Math.pow(trend.damping(), k))
                .sum();
        double sum = (first == second ? dynamics.noise() : 0)
                + both * dynamics.level()
                + (season.first() + Math.floorDiv(both, SeasonalState.PERIODS_A_SHOCK) * season.shock())
                        * season.correlation()[first % season.length()][second % season.length()];
        for (int t = 0; t <= both; t++) {
            sum += (t == 0 ? trend.first() : trend.shock())
                    * added.applyAsDouble(first - t)
                    * added.applyAsDouble(second - t);
        }
        Dynamics.Deviation arma = dynamics.deviation();
        double[] response = new double[400];
        response[0] = 1;
        response[1] = arma.ar1() + arma.ma();
        for (int lag = 2; lag < response.length; lag++) {
            response[lag] = arma.ar1() * response[lag - 1] + arma.ar2() * response[lag - 2];
        }
        int lag = Math.abs(first - second);
        return sum
                + IntStream.range(lag, response.length)
                        .mapToDouble(k -> response[k] * response[k - lag])
                        .sum();
    }
}
