package org.lotwise.demand.internal.ingarch;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.lotwise.demand.Information;
import org.lotwise.loss.DemandLaw;

/**
 * The level of INGARCH demand, as the state of the SDP. The state is log(level + c), so that even steps are short where
 * the level is low, and the rare high levels take few of them.
 */
final class LevelInformation implements Information {
    /** A bound on the chance that a level lies past either end of its range. The chance itself is far smaller. */
    private static final double OUTSIDE = 1e-5;

    /** c, as a share of a typical level. */
    private static final double OFFSET = 0.25;

    private final LevelRecursion recursion;
    private final IngarchTransform transform;
    private final double offset;
    private final Map<Integer, List<Range>> ranges = new ConcurrentHashMap<>();

    LevelInformation(LevelRecursion recursion, IngarchTransform transform) {
        this.recursion = recursion;
        this.transform = transform;
        offset = Math.max(Double.MIN_NORMAL, OFFSET * recursion.expectedLevel(recursion.periods() / 2 + 1));
    }

    @Override
    public double[] start() {
        return new double[] {state(recursion.opening())};
    }

    @Override
    public DemandLaw law(int period, double[] state) {
        return recursion.law(period, level(state[0]));
    }

    @Override
    public double[] next(int period, double[] state, double demand) {
        return new double[] {state(recursion.next(period, level(state[0]), demand))};
    }

    @Override
    public List<Range> ranges(int period) {
        return ranges.computeIfAbsent(period, this::range);
    }

    @Override
    public List<Map.Entry<String, Double>> describe(double[] state) {
        return List.of(Map.entry("level", level(state[0])));
    }

    /** In the long run the range holds the levels of any cycle: the first, the last, and some in between. */
    private List<Range> range(int period) {
        double lowest = Double.POSITIVE_INFINITY;
        double highest = 0;
        for (int start = 1, cycles = 1; ; start = 1 - cycles * recursion.periods(), cycles *= 2) {
            double withNoSales = recursion.opening();
            for (int earlier = start; earlier < period; earlier++) {
                withNoSales = recursion.next(earlier, withNoSales, 0);
            }
            double low = Math.max(withNoSales, transform.levelBound(start, recursion.opening(), period, -1, OUTSIDE));
            lowest = Math.min(lowest, low);
            highest = Math.max(
                    highest, Math.max(low, transform.levelBound(start, recursion.opening(), period, 1, OUTSIDE)));
            if (start <= recursion.origin(period)) {
                return List.of(Range.between(state(lowest), state(highest)));
            }
        }
    }

    private double state(double level) {
        return Math.log(level + offset);
    }

    private double level(double state) {
        return Math.max(0, Math.exp(state) - offset);
    }
}
