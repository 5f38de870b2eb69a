package org.lotwise.method.internal.rules;

import java.util.ArrayList;
import java.util.List;
import org.lotwise.problem.Instance;
import org.lotwise.problem.internal.Stock;

/**
 * Opening stock that will expire counts in the inventory position until it does. A level has to pass that position
 * before it orders anything, and a search by small steps sees no gain on the way there. These steps are long enough.
 */
public final class ExpiringOpening {
    /** A position of fewer usual steps than this is no obstacle. */
    private static final double FAR = 2;

    private ExpiringOpening() {}

    /** For the levels of the given periods: one step for each level that the opening position may be in the way of. */
    public static List<double[]> steps(Instance instance, List<Integer> periods, double[] usualSteps) {
        int last = Stock.perishes(instance) && !instance.rules().isLongRun()
                ? ProtectionInterval.life(instance) + instance.leadTime().periods()
                : 0;
        List<double[]> steps = new ArrayList<>();
        for (int i = 0; i < periods.size() && periods.get(i) <= last; i++) {
            double sold = periods.get(i) == 1
                    ? 0
                    : instance.demand().total(1, periods.get(i) - 1).mean();
            if (instance.openingPosition() - sold > FAR * usualSteps[i]) {
                double[] step = new double[periods.size()];
                step[i] = instance.openingPosition() - sold;
                steps.add(step);
            }
        }
        return steps;
    }
}
