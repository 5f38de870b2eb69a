package org.lotwise.demand.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.lotwise.loss.DemandLaw;

/** The laws of all runs in a table of paths. Those with the same first period are made together, on first use. */
public final class PathTotals {
    private final double[][] paths;
    private final Function<double[], DemandLaw> lawOf;
    private final Map<Integer, List<DemandLaw>> byFirst = new ConcurrentHashMap<>();

    public PathTotals(double[][] paths, Function<double[], DemandLaw> lawOf) {
        this.paths = paths;
        this.lawOf = lawOf;
    }

    public DemandLaw total(int first, int last) {
        PeriodRanges.check(first, last, paths[0].length);
        return byFirst.computeIfAbsent(first, this::laws).get(last - first);
    }

    private List<DemandLaw> laws(int first) {
        double[] sums = new double[paths.length];
        List<DemandLaw> laws = new ArrayList<>();
        for (int last = first; last <= paths[0].length; last++) {
            for (int i = 0; i < paths.length; i++) {
                sums[i] += paths[i][last - 1];
            }
            laws.add(lawOf.apply(sums));
        }
        return laws;
    }
}
