package org.lotwise.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lotwise.internal.WeightedRows;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.problem.ServiceTarget;
import org.lotwise.problem.internal.Stock;
import org.lotwise.simulation.internal.Moments;
import org.lotwise.simulation.internal.PathBatch;

/** The shortages that a service target for each cycle limits, over some paths, by listed period. */
final class TargetTotals {
    private final Instance instance;
    private final ServiceTarget target;

    /**
     * Each path's mean over its passes: of a stock-out in the period, or of the shortage of a cycle that ends there.
     */
    private final Moments[] byPeriod;

    private final Moments allPeriods = new Moments();
    /** The share of its passes in which a cycle ended with the period, summed over the paths. */
    private final double[] cycleEnds;

    TargetTotals(Instance instance, ServiceTarget target) {
        this.instance = instance;
        this.target = target;
        byPeriod = new Moments[instance.periods()];
        Arrays.setAll(byPeriod, period -> new Moments());
        cycleEnds = new double[instance.periods()];
    }

    /** What the paths of one batch have met so far. */
    final class Batch {
        private final int paths;
        private final double[][] shortages;
        private final double[] sinceArrival;
        private final int lead = instance.leadTime().periods();
        /** By period of ordering, modulo the lead time plus 1: whether each path ordered or reviewed then. */
        private final boolean[][] ordered;

        private final long[] ends = new long[instance.periods()];
        private int elapsed;
        /** The index of the period before, if it counts; otherwise −1. */
        private int previous = -1;

        Batch(int paths) {
            this.paths = paths;
            shortages = new double[instance.periods()][paths];
            sinceArrival = new double[paths];
            ordered = new boolean[lead + 1][paths];
        }

        /** Takes in the period that has just been run. */
        void add(int period, PathBatch batch, double[] stockedOut, boolean counts) {
            if (target.measure() == ServiceTarget.Measure.FILL_RATE) {
                addToCycles(batch);
                previous = counts ? period - 1 : -1;
            } else if (counts) {
                WeightedRows.addOne(1, stockedOut, shortages[period - 1], 0, paths);
            }
        }

        void finish(int passes) {
            for (int path = 0; previous >= 0 && path < paths; path++) {
                // In the long run the last cycle goes on, so it ends here only as far as it is known to.
                if (!instance.rules().isLongRun() || ends[previous] > 0) {
                    endCycle(path);
                }
            }
            double[] total = new double[paths];
            for (int period = 0; period < shortages.length; period++) {
                double[] mean = new double[paths];
                WeightedRows.addOne(1.0 / passes, shortages[period], mean, 0, paths);
                WeightedRows.addOne(1, mean, total, 0, paths);
                byPeriod[period].add(mean, paths);
                cycleEnds[period] += (double) ends[period] / passes;
            }
            allPeriods.add(total, paths);
        }

        /** An order that arrives in this period ends the cycle with the one before. */
        private void addToCycles(PathBatch batch) {
            boolean[] placed = ordered[elapsed % (lead + 1)];
            boolean[] arrived = ordered[++elapsed % (lead + 1)];
            double[] closing = batch.inventory().netOfShortage();
            boolean uncertain = instance.leadTime().isUncertain();
            double carried = instance.rules().losesSales() ? 1 : 0;
            for (int path = 0; path < paths; path++) {
                placed[path] = batch.lastOrder(path) != Policy.NO_ORDER;
                if (uncertain ? batch.inventory().arrived()[path] > 0 : arrived[path]) {
                    endCycle(path);
                }
                sinceArrival[path] = carried * sinceArrival[path] + Stock.backlog(closing[path]);
            }
        }

        private void endCycle(int path) {
            if (previous >= 0) {
                shortages[previous][path] += sinceArrival[path];
                ends[previous]++;
            }
            sinceArrival[path] = 0;
        }
    }

    void add(TargetTotals other) {
        for (int period = 0; period < byPeriod.length; period++) {
            byPeriod[period].add(other.byPeriod[period]);
            cycleEnds[period] += other.cycleEnds[period];
        }
        allPeriods.add(other.allPeriods);
    }

    ServiceReached reached() {
        if (target.measure() == ServiceTarget.Measure.NO_STOCK_OUT) {
            return worst(Stream.of(byPeriod)
                    .map(stockOuts -> new Share(stockOuts, 1))
                    .toList());
        }
        int paths = allPeriods.count();
        if (Arrays.stream(cycleEnds).anyMatch(count -> count > 0 && count < paths * (1 - 1e-9))) {
            return worst(List.of(new Share(allPeriods, expectedDemand(0, cycleEnds.length))));
        }
        int[] ends = IntStream.range(0, cycleEnds.length)
                .filter(period -> cycleEnds[period] > 0)
                .toArray();
        List<Share> cycles = new ArrayList<>();
        for (int i = 0; i < ends.length; i++) {
            // A finite horizon ends with a cycle. In the long run the first one starts in the pass before.
            double demand = i > 0
                    ? expectedDemand(ends[i - 1] + 1, ends[i] + 1)
                    : expectedDemand(0, ends[0] + 1) + expectedDemand(ends[ends.length - 1] + 1, cycleEnds.length);
            cycles.add(new Share(byPeriod[ends[i]], demand));
        }
        // A policy that never orders in the long run fills nothing.
        return cycles.isEmpty() ? new ServiceReached(target, 0, 0) : worst(cycles);
    }

    /** A shortage, and what it is a share of. */
    private record Share(Moments shortage, double whole) {}

    /** The least of many estimates is too low on average, so the interval is widened by Bonferroni's inequality. */
    private ServiceReached worst(List<Share> shares) {
        double confidence = 1 - 0.05 / shares.size();
        return shares.stream()
                .filter(share -> share.whole() > 0)
                .map(share -> new ServiceReached(
                        target,
                        1 - share.shortage().mean() / share.whole(),
                        share.shortage().halfWidth(confidence) / share.whole()))
                .min(Comparator.comparingDouble(ServiceReached::level))
                .orElse(new ServiceReached(target, 1, 0));
    }

    private double expectedDemand(int fromIndex, int toIndex) {
        return IntStream.range(fromIndex, toIndex)
                .mapToDouble(index -> instance.demand().mean(index + 1))
                .sum();
    }
}
