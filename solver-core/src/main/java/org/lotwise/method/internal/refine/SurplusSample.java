package org.lotwise.method.internal.refine;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.rng.simple.RandomSource;
import org.lotwise.internal.WeightedRows;
import org.lotwise.method.internal.cycle.CycleCosts;
import org.lotwise.method.internal.cycle.CycleProblem;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;
import org.lotwise.problem.internal.Inventory;
import org.lotwise.problem.internal.Stock;
import org.lotwise.simulation.internal.Moments;

/**
 * What surplus stock adds to the cost of an (R,S) plan, on a fixed sample of paths: the cost when a review cannot
 * return stock, less the cost when it can. The model has the second exactly, so sampling only that difference leaves
 * little noise, and none where no review ever finds too much stock.
 *
 * <p>A plan is an array of order-up-to levels by period, with minus infinity where there is no review.
 *
 * <p>The search asks for thousands of small changes, so this loop follows a path only where a change reaches. It takes
 * its costs from {@link Inventory}, and is tested against the simulator.
 */
final class SurplusSample {
    private static final int MOST_PATHS = 8192;
    private static final int MOST_VALUES = 2_000_000;
    private static final long SEED = 0x524546494E45L;

    private final int periods;
    private final int lead;
    private final Costs costs;
    private final double[] unitShare;

    /** By period and path: demand so far, all stock bought so far under the adopted plan, and what surplus adds. */
    private final double[][] demanded;

    private final double[][] supplied;
    private final double[][] excess;

    /** The paths on which some review of the adopted plan finds a surplus. */
    private final BitSet withSurplus = new BitSet();

    /** For runs of periods that have been asked for, by their two ends: the least demand on any path. */
    private final Map<Long, Double> leastDemand = new HashMap<>();

    SurplusSample(Instance instance, CycleProblem problem, double[] plan) {
        periods = problem.periods();
        lead = problem.lead().periods();
        int horizon = problem.horizon();
        costs = problem.costs();
        unitShare = new double[periods + 1];
        Arrays.setAll(unitShare, period -> period == 0 ? 0 : problem.unitShare(period));
        int paths = Math.min(MOST_PATHS, MOST_VALUES / horizon);
        demanded = new double[horizon + 1][paths];
        supplied = new double[periods + 1][paths];
        excess = new double[periods + 1][paths];
        instance.demand()
                .sampler(RandomSource.XO_SHI_RO_256_PP.create(SEED))
                .next(Arrays.copyOfRange(demanded, 1, horizon + 1), paths);
        for (int period = 2; period <= horizon; period++) {
            WeightedRows.addOne(1, demanded[period - 1], demanded[period], 0, paths);
        }
        Arrays.fill(supplied[0], problem.openingInventory());
        adopt(plan, 1, periods);
    }

    /**
     * How much more surplus costs under the plan than under the adopted one. They differ only from {@code from}, which
     * is a review or 1, through {@code to}, which ends a cycle of both.
     */
    double change(double[] plan, int from, int to) {
        double change = 0;
        BitSet paths = affected(plan, from, to);
        for (int path = paths.nextSetBit(0); path >= 0; path = paths.nextSetBit(path + 1)) {
            change += follow(path, plan, from, to, false);
        }
        return change / demanded[0].length;
    }

    /** What surplus adds to the adopted plan's cost; empty unless it is on fewer than one path in a hundred. */
    Optional<Moments> rareSurplus() {
        double[] totals = new double[demanded[0].length];
        for (double[] own : excess) {
            WeightedRows.addOne(1, own, totals, 0, totals.length);
        }
        Moments moments = new Moments();
        moments.add(totals, totals.length);
        return Optional.of(moments).filter(found -> withSurplus.cardinality() < totals.length / 100);
    }

    void adopt(double[] plan, int from, int to) {
        for (int path = 0; path < demanded[0].length; path++) {
            follow(path, plan, from, to, true);
        }

        withSurplus.clear();
        withSurplus.or(affected(plan, 1, periods));
    }

    /**
     * The paths with a surplus under the adopted plan, and those on which one of the changed cycles ends with more
     * stock than the next review's level. On any other path surplus costs nothing under either plan.
     */
    private BitSet affected(double[] plan, int from, int to) {
        BitSet paths = (BitSet) withSurplus.clone();
        int review = from - 1;
        while (review > 0 && plan[review] == Double.NEGATIVE_INFINITY) {
            review--;
        }
        for (int next = from; next <= Math.min(periods, to + 1); next++) {
            if (plan[next] > Double.NEGATIVE_INFINITY) {
                double level = review == 0 ? supplied[0][0] : plan[review];
                addWithDemandBelow(level - plan[next], Math.max(0, review - 1), next - 1, paths);
                review = next;
            }
        }
        return paths;
    }

    /**
     * Adds the paths whose demand after one period and through another is below the limit, or equals it but for
     * rounding.
     */
    private void addWithDemandBelow(double limit, int before, int last, BitSet paths) {
        double[] start = demanded[before];
        double[] end = demanded[last];
        double least = leastDemand.computeIfAbsent(before * (periods + 1L) + last, key -> leastDifference(start, end));
        double safeLimit = limit + 1e-12 * (Math.abs(limit) + Math.abs(end[0]));
        for (int path = 0; least < safeLimit && path < start.length; path++) {
            if (end[path] - start[path] < safeLimit) {
                paths.set(path);
            }
        }
    }

    private static double leastDifference(double[] start, double[] end) {
        double least = Double.POSITIVE_INFINITY;
        for (int path = 0; path < start.length; path++) {
            least = end[path] - start[path] < least ? end[path] - start[path] : least;
        }
        return least;
    }

    /** The path is followed only until its stock is back where the adopted plan has it. */
    private double follow(int path, double[] plan, int from, int to, boolean keep) {
        double change = 0;
        double real = supplied[from - 1][path];
        double modelled = real;
        for (int period = from; period <= periods; period++) {
            if (plan[period] > Double.NEGATIVE_INFINITY) {
                modelled = plan[period] + demanded[period - 1][path];
                real = real > modelled ? real : modelled;
            }
            if (period > to && real == supplied[period][path]) {
                break;
            }
            double demand = demanded[period + lead][path];
            double added = real == modelled ? 0 : cost(period, real - demand) - cost(period, modelled - demand);
            change += added - excess[period][path];
            if (keep) {
                supplied[period][path] = real;
                excess[period][path] = added;
            }
        }
        return change;
    }

    /** The cost of a closing stock, with the period's share of the unit costs: see {@link CycleCosts}. */
    private double cost(int period, double stock) {
        return Stock.holdingCost(costs.holding(period), stock)
                + Stock.penaltyCost(costs.penalty(period), stock)
                + unitShare[period] * stock;
    }
}
