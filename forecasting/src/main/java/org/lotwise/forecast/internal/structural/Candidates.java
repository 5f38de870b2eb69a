package org.lotwise.forecast.internal.structural;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.lotwise.forecast.internal.season.Seasons;
import org.lotwise.forecast.internal.structural.Dynamics.Deviation;
import org.lotwise.forecast.internal.structural.Dynamics.Trend;

/**
 * The values of the parameters that are tried, with their prior weights. A family's weight is shared among its models.
 * Sizes are in units of σ, which is about the standard deviation of a one-step forecast error.
 */
final class Candidates {
    /** The smoothing constants α. A level with shocks of variance α² under noise of variance 1 − α has that gain. */
    private static final double[] GAINS = {0.04, 0.1, 0.18, 0.3, 0.45, 0.62, 0.8, 1};

    /** Sales are noisy, so small gains are the more common: a weight is multiplied by exp(−this·(α − 1/4)). */
    private static final double GAIN_PENALTY = 3;

    /** The standard deviations of a fixed slope, and their shares. The last is for sales that lie on a steep line. */
    private static final double[][] SLOPES = {{0.03, 0.45}, {0.15, 0.45}, {1, 0.08}, {30, 0.02}};

    /** ar1, ar2 and ma of each ARMA deviation. */
    private static final double[][] ARMA = {
        {-0.7, 0, 0}, {-0.35, 0, 0}, {0.2, 0, 0}, {0.4, 0, 0}, {0.6, 0, 0}, {0.75, 0, 0}, {0.9, 0, 0},
        {0, 0, -0.6}, {0, 0, 0.6}, {0.65, 0, 0.5}, {0.7, 0, -0.4}, {0.88, 0, -0.5}, {0.7, -0.4, 0}, {1.3, -0.6, 0}
    };

    /** The variance of the level's shocks, where the level under an ARMA deviation drifts. */
    private static final double SLOW_DRIFT = 0.02;

    static final List<Dynamics> DYNAMICS = Stream.of(smoothing(), theta(), damped(), arma())
            .flatMap(List::stream)
            .toList();

    private static final List<List<SeasonalState>> SEASONS =
            new ArrayList<>(Collections.nCopies(Seasons.LONGEST_BRIEF + 1, List.of()));

    private Candidates() {}

    /**
     * No season; and unless the length is 0, seasons of each size that are fixed or drift, and are jagged or smooth.
     */
    static List<SeasonalState> seasons(int length, boolean shortHistory) {
        // Under two seasons, a wandering level is too easily taken for a season.
        return Stream.concat(Stream.of(SeasonalState.none(shortHistory ? 10 : 0.1)), seasons(length).stream())
                .toList();
    }

    private static synchronized List<SeasonalState> seasons(int length) {
        if (SEASONS.get(length).isEmpty()) {
            List<SeasonalState> all = new ArrayList<>();
            for (double size : length == 0 ? new double[0] : new double[] {0.35, 0.8, 2, 6, 40}) {
                for (double drift : DoubleStream.of(0, 0.15, 0.35, 0.8)
                        .filter(value -> value < size)
                        .toArray()) {
                    double weight = drift == 0 ? 0.02 : 0.04;
                    all.add(SeasonalState.of(length, weight, size, drift, 0));
                    all.add(SeasonalState.of(length, 2 * weight, size, drift, 1.5));
                }
            }
            SEASONS.set(length, List.copyOf(all));
        }
        return SEASONS.get(length);
    }

    private static List<Dynamics> smoothing() {
        List<Dynamics> all = new ArrayList<>(List.of(level(Family.MEAN, 0.08, 0, Trend.NONE)));
        for (double gain : GAINS) {
            all.add(level(Family.SMOOTHING, 0.3 / GAINS.length, gain, Trend.NONE));
        }
        return all;
    }

    private static List<Dynamics> theta() {
        List<Dynamics> all = new ArrayList<>();
        for (double[] slope : SLOPES) {
            Trend fixed = new Trend(slope[0] * slope[0], 0, 1);
            all.add(level(Family.THETA, 0.04 * slope[1], 0, fixed));
            for (double gain : GAINS) {
                all.add(level(Family.THETA, 0.5 * slope[1] / GAINS.length, gain, fixed));
            }
        }
        return all;
    }

    /** Slopes that wander about 0, and slopes that only fade, as growth does after a launch. */
    private static List<Dynamics> damped() {
        List<Dynamics> all = new ArrayList<>();
        for (double gain : new double[] {0.1, 0.3, 0.62, 1}) {
            for (double shock : new double[] {0.02, 0.08, 0.3, 1.5}) {
                for (double damping : new double[] {0.85, 0.96}) {
                    Trend wandering = new Trend(shock * shock / (1 - damping * damping), shock * shock, damping);
                    all.add(level(Family.DAMPED, 0.1 / 32, gain, wandering));
                }
            }
        }
        for (double gain : new double[] {0, 0.1, 0.3, 0.62}) {
            for (double slope : new double[] {0.06, 0.25}) {
                all.add(level(Family.DAMPED, 0.6 / 8, gain, new Trend(slope * slope, 0, 0.985)));
            }
        }
        return all;
    }

    /** About a constant mean, a level that drifts, and one that has a slope too. */
    private static List<Dynamics> arma() {
        List<Dynamics> all = new ArrayList<>();
        double weight = 0.2 / ARMA.length;
        for (double[] row : ARMA) {
            Deviation deviation = new Deviation(row[0], row[1], row[2], 1);
            all.add(new Dynamics(Family.ARMA, 0.4 * weight, 0, 0, Trend.NONE, deviation));
            all.add(new Dynamics(Family.ARMA, 0.3 * weight, 0, SLOW_DRIFT, Trend.NONE, deviation));
            all.add(new Dynamics(Family.ARMA, 0.3 * weight, 0, SLOW_DRIFT, new Trend(0.01, 0, 1), deviation));
        }
        return all;
    }

    private static Dynamics level(Family family, double weight, double gain, Trend trend) {
        return new Dynamics(
                family, weight * Math.exp(-GAIN_PENALTY * (gain - 0.25)), 1 - gain, gain * gain, trend, Deviation.NONE);
    }
}
