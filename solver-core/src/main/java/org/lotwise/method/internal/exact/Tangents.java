package org.lotwise.method.internal.exact;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lotwise.method.internal.cycle.Cycle;
import org.lotwise.method.internal.cycle.CycleCosts;
import org.lotwise.method.internal.cycle.PiecewiseLinear;

/** An underestimate of one cycle's cost: the maximum of some of its tangents, over a window of levels. */
final class Tangents {
    private final CycleCosts costs;
    private final Cycle cycle;
    private final Set<Double> levels = new HashSet<>();
    private final List<Tangent> tangents = new ArrayList<>();
    private double from = Double.NaN;
    private double to = Double.NaN;

    /** The maximum of the first so many tangents, over the window. */
    private @Nullable PiecewiseLinear maximum;

    private int merged;

    private record Tangent(double level, double cost, double slope) {}

    Tangents(CycleCosts costs, Cycle cycle) {
        this.costs = costs;
        this.cycle = cycle;
    }

    /** Adds tangents from both sides, since the level may sit on a kink. */
    void addAt(double level) {
        if (levels.add(level)) {
            double step = costs.resolution(level);
            for (double side : new double[] {level - step, level + step}) {
                tangents.add(new Tangent(side, costs.cost(cycle, side), costs.slope(cycle, side)));
            }
        }
    }

    /** The underestimate over a window, with tangents at both its ends. */
    PiecewiseLinear over(double lowest, double highest) {
        if (lowest != from || highest != to) {
            from = lowest;
            to = highest;
            merged = 0;
            addAt(lowest);
            addAt(highest);
        }
        PiecewiseLinear result = merged == 0 || maximum == null ? line(0) : maximum;
        for (; merged < tangents.size(); merged++) {
            result = result.max(line(merged));
        }
        maximum = result;
        return result;
    }

    private PiecewiseLinear line(int index) {
        Tangent tangent = tangents.get(index);
        return PiecewiseLinear.line(from, to, tangent.level(), tangent.cost(), tangent.slope());
    }
}
