package org.lotwise.method.internal.replan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.lotwise.dp.internal.shock.Innovation;
import org.lotwise.loss.DemandLaw;
import org.lotwise.method.internal.cycle.Cycle;
import org.lotwise.method.internal.cycle.CycleCosts;
import org.lotwise.method.internal.cycle.CycleProblem;

/**
 * The grid of cumulative levels on which {@link LotRecursion} tabulates its cost function G_t. G_t is interpolated
 * linearly, so the nodes are dense where it curves and sparse where it is straight. It curves in two kinds of place:
 *
 * <ul>
 *   <li>near the total demand of periods t to k, for each k that the stock may cover, where holding turns into backlog;
 *   <li>near the reorder point of each later period, where waiting turns into ordering.
 * </ul>
 *
 * <p>Each such place gets nodes at the quantiles of that total demand. If the demand is known, the quantiles coincide,
 * and the single node lies exactly on the kink.
 */
public final class LevelNodes {
    /** The distance between neighbouring nodes, in standard deviations of the demand that they surround. */
    private static final double STEP_SDS = 0.125;

    /** Demand further than this many standard deviations from its mean is ignored. */
    private static final double TRUNCATION_SDS = 8;

    /**
     * The lowest node lies this many times the range of useful levels below that range. With a small penalty the
     * reorder point is a very large backlog, and it must still lie on the grid.
     */
    private static final double BACKLOG_RANGES = 1000;

    private final CycleProblem problem;
    private final CycleCosts costs;
    private final double openingInventory;
    private final int[] longestLot;
    private final int[] lastCoverable;

    /** By period: the highest level that the opening inventory or any sensible order can leave. */
    private final double[] top;

    /** Levels in rising order, and the distance between them; 0 for nodes that must be kept. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Group(double spacing, double... levels) {}

    LevelNodes(CycleProblem problem, CycleCosts costs, double openingInventory) {
        this.problem = problem;
        this.costs = costs;
        this.openingInventory = openingInventory;
        int periods = problem.periods();
        longestLot =
                longestLots(problem.withoutSpeculation().map(CycleCosts::exact).orElse(costs));
        lastCoverable = new int[periods + 1];
        top = new double[periods + 1];
        top[0] = openingInventory;
        for (int period = 1; period <= periods; period++) {
            top[period] = Math.max(
                    top[period - 1],
                    openingInventory + TRUNCATION_SDS * problem.law(1, period).sd());
            for (int last = period; last <= longestLot[period]; last++) {
                top[period] = Math.max(
                        top[period],
                        costs.cumulativeMean(last)
                                + TRUNCATION_SDS * problem.law(period, last).sd());
            }
            lastCoverable[period] = Math.max(lastCoverable[period - 1], longestLot[period]);
            while (lastCoverable[period] < periods && costs.cumulativeMean(lastCoverable[period]) <= top[period]) {
                lastCoverable[period]++;
            }
        }
    }

    /** A level below which no stock is expected, however long a policy waits. */
    public static double bottom(CycleCosts costs, double openingInventory) {
        double lowest = Math.min(openingInventory, costs.lowestLevel());
        return lowest - BACKLOG_RANGES * (costs.roughTop() - lowest) - costs.resolution(lowest);
    }

    /**
     * For each period j, the last period that an order placed in j may sensibly cover. Let C(j,k) be the least cost to
     * the end if the order covers j to k. The search stops at the first k for which C(j,k) − K_{k+1} is above the best
     * C(j,·) so far: even a free order in k + 1 would not rescue that lot, so no longer one is better.
     */
    static int[] longestLots(CycleCosts costs) {
        int periods = costs.periods();
        int[] longest = new int[periods + 1];
        double[] toEnd = new double[periods + 2];
        for (int first = periods; first >= 1; first--) {
            toEnd[first] = Double.POSITIVE_INFINITY;
            for (int last = first; last <= periods; last++) {
                Cycle cycle = new Cycle(first, last);
                double total = costs.cost(cycle, costs.bestLevel(List.of(cycle))) + toEnd[last + 1];
                toEnd[first] = Math.min(toEnd[first], total);
                longest[first] = last;
                if (last < periods && !costs.atMost(total - costs.fixedCost(last + 1), toEnd[first])) {
                    break;
                }
            }
        }
        return longest;
    }

    int longestLot(int period) {
        return longestLot[period];
    }

    /** The last period that any stock likely in the given one can cover. */
    int lastCoverable(int period) {
        return lastCoverable[period];
    }

    /** The nodes of a period in rising order, given the reorder points of the later periods as cumulative levels. */
    double[] of(int period, IntToDoubleFunction reorderLevel) {
        List<Group> groups = new ArrayList<>();
        // Past its last node, G is extended along its last segment. G may have a kink at the top level, so one more
        // node above it makes sure that this segment rises.
        double beyond = top[period] + (costs.roughTop() - costs.lowestLevel());
        double[] ends = {bottom(costs, openingInventory), openingInventory, costs.origin(period), top[period], beyond};
        for (double level : ends) {
            groups.add(new Group(0, level));
        }
        for (int last = period; last <= problem.periods(); last++) {
            double next = last < problem.periods() ? reorderLevel.applyAsDouble(last + 1) : Double.NEGATIVE_INFINITY;
            if (last <= lastCoverable[period]) {
                DemandLaw law = problem.law(period, last);
                double[] quantiles = Innovation.quantiles(law, STEP_SDS, TRUNCATION_SDS);
                double[] aboutDemand = new double[quantiles.length];
                double[] aboutReorderPoint = new double[quantiles.length];
                for (int i = 0; i < quantiles.length; i++) {
                    aboutDemand[i] = costs.origin(period) + quantiles[i];
                    aboutReorderPoint[i] = next + quantiles[i] - law.mean();
                }
                groups.add(new Group(STEP_SDS * law.sd(), aboutDemand));
                groups.add(new Group(2 * STEP_SDS * law.sd(), aboutReorderPoint));
            } else if (next < top[period] && Double.isFinite(next)) {
                groups.add(new Group(0, next));
            }
        }
        return withoutNearDuplicates(groups);
    }

    /**
     * Thins the nodes where groups overlap. Finer groups go first, and a node is dropped if one that is already kept
     * lies within 0.6 of its own spacing.
     */
    private double[] withoutNearDuplicates(List<Group> groups) {
        groups.sort(Comparator.comparingDouble(Group::spacing));
        double[] kept = {};
        for (Group group : groups) {
            kept = merged(kept, group);
        }
        return kept;
    }

    private double[] merged(double[] kept, Group group) {
        double[] all = new double[kept.length + group.levels().length];
        int count = 0;
        int next = 0;
        for (double level : group.levels()) {
            while (next < kept.length && kept[next] < level) {
                all[count++] = kept[next++];
            }
            double spacing = Math.max(0.6 * group.spacing(), costs.resolution(level));
            if (Double.isFinite(level)
                    && (count == 0 || all[count - 1] < level - spacing)
                    && (next == kept.length || kept[next] > level + spacing)) {
                all[count++] = level;
            }
        }
        System.arraycopy(kept, next, all, count, kept.length - next);
        return Arrays.copyOf(all, count + kept.length - next);
    }
}
