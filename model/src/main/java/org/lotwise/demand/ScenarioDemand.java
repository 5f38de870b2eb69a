package org.lotwise.demand;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.lotwise.InvalidInputException;
import org.lotwise.demand.internal.PathTotals;
import org.lotwise.demand.internal.ShuffledDemand;
import org.lotwise.internal.Checks;
import org.lotwise.loss.DemandLaw;
import org.lotwise.loss.internal.SampleLaw;

/**
 * Demand that is one of a list of equally likely paths. Laws are exactly those of the paths, and the simulator draws
 * from them with replacement.
 *
 * <p>It has no {@link Forecaster}. In a sample of paths the first demand mostly gives the whole path away, so a policy
 * that conditioned on it would seem to know the future.
 */
public final class ScenarioDemand implements DemandModel {
    /** Paths times runs of periods: the laws keep up to three numbers for each. */
    public static final long MAX_TOTALS = 15_000_000;

    private final double[][] paths;
    private final PathTotals totals;

    private ScenarioDemand(double[][] paths) {
        this.paths = paths;
        totals = new PathTotals(paths, SampleLaw::of);
    }

    /** One array for each path, with an entry for each period. */
    public static ScenarioDemand of(double[]... paths) {
        if (paths.length == 0) {
            throw new InvalidInputException("there are no paths; give at least one.");
        }
        int periods = Checks.horizon("path 1", paths[0].length);
        long most = MAX_TOTALS / (periods * (periods + 1L) / 2);
        if (paths.length > most) {
            throw new InvalidInputException("there are " + paths.length + " paths, and with " + periods
                    + " periods the limit is " + most + "; give fewer paths, or shorter ones.");
        }
        double[][] copy = new double[paths.length][];
        for (int i = 0; i < paths.length; i++) {
            Checks.onePerPeriod("path " + (i + 1), paths[i].length, periods);
            copy[i] = paths[i].clone();
            for (int period = 1; period <= periods; period++) {
                if (!(Math.abs(copy[i][period - 1]) <= Checks.MAX_MAGNITUDE)) {
                    Checks.finite(Checks.inPeriod("path " + (i + 1), period), copy[i][period - 1]);
                }
            }
        }
        return new ScenarioDemand(copy);
    }

    /** How many there are. */
    public int paths() {
        return paths.length;
    }

    @Override
    public int periods() {
        return paths[0].length;
    }

    @Override
    public DemandLaw total(int first, int last) {
        return totals.total(first, last);
    }

    /** The rest of the paths that start with exactly this history. */
    @Override
    public ScenarioDemand after(double... history) {
        Checks.history(history, periods());
        double[][] rest = Stream.of(paths)
                .filter(path -> IntStream.range(0, history.length).allMatch(i -> path[i] == history[i]))
                .map(path -> Arrays.copyOfRange(path, history.length, path.length))
                .toArray(double[][]::new);
        if (rest.length == 0) {
            throw new InvalidInputException("No scenario starts with the observed demand; give a history that one"
                    + " does start with, or scenarios for the periods that are left.");
        }
        return new ScenarioDemand(rest);
    }

    @Override
    public Sampler sampler(UniformRandomProvider random) {
        return path -> System.arraycopy(paths[random.nextInt(paths.length)], 0, path, 0, periods());
    }

    @Override
    public DemandModel withoutCorrelation() {
        return ShuffledDemand.of(paths);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ScenarioDemand same && Arrays.deepEquals(parts(), same.parts());
    }

    @Override
    public int hashCode() {
        return Arrays.deepHashCode(parts());
    }

    private Object[] parts() {
        return new Object[] {paths};
    }
}
