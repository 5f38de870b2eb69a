package org.lotwise.method.internal.replan;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.lotwise.demand.Forecaster;
import org.lotwise.dp.internal.shock.Innovation;
import org.lotwise.loss.internal.CountLaw;
import org.lotwise.method.internal.adaptive.ConditionalCosts;
import org.lotwise.method.internal.cycle.Cycle;
import org.lotwise.method.internal.cycle.CycleCosts;
import org.lotwise.method.internal.cycle.CycleProblem;
import org.lotwise.method.internal.cycle.LineSearch;
import org.lotwise.method.internal.cycle.PiecewiseLinear;

/**
 * The backward recursion behind {@code ss-replan}. For each period it finds the reorder point and the order-up-to level
 * that suit an average history, and the cost of the other orders that a different history might prefer.
 *
 * <p>The state is one number, y: the stock plus all expected demand so far (the <i>cumulative level</i>), less the
 * amount by which the demand seen so far has raised the forecast of the demand that this stock must cover. Ordering
 * raises y. Demand leaves y unchanged if it equals its forecast, and lowers it by the forecast revision R_t if it does
 * not:
 *
 * <pre>
 * G_t(y) = c_t(y) + E V_{t+1}(y − R_t)     the expected cost from period t on, at level y after ordering
 * S_t    = the level at which G_t is least
 * V_t(y) = K + G_t(S_t) if y is below s_t, and G_t(y) otherwise
 * s_t    = the lowest level at which G_t(y) ≤ K + G_t(S_t)
 * </pre>
 *
 * <p>Here c_t is the period's own expected cost. R_t has mean 0. It is the change that period t's demand makes to the
 * expected total demand of periods t to k, where k is the last period that the stock is expected to cover.
 *
 * <p>Under independent, lag-1 and MA(1) demand, R_t is the same for every k after t. Then y is the whole state, and
 * this is the exact dynamic program but for interpolating G_t between the {@linkplain LevelNodes nodes}. Under other
 * demand it is an approximation.
 */
public final class LotRecursion {
    private final CycleProblem problem;
    private final CycleCosts costs;
    private final Forecaster forecaster;
    private final boolean learns;
    private final LevelNodes nodes;
    private final IntFunction<List<Stage.Lot>> allowedLots;
    private final Period[] solved;

    /**
     * Solves the recursion, from the last period back to the first.
     *
     * @param problem its levels have no lower limit, since a policy may meet any stock
     * @param openingInventory it only sets the range of levels that is tabulated
     * @param allowedLots by period, the orders to choose among; an empty list allows any level
     */
    public LotRecursion(
            CycleProblem problem,
            CycleCosts costs,
            Forecaster forecaster,
            double openingInventory,
            IntFunction<List<Stage.Lot>> allowedLots) {
        this.allowedLots = allowedLots;
        this.problem = problem;
        this.costs = costs;
        this.forecaster = forecaster;
        learns = forecaster.learns();
        nodes = new LevelNodes(problem, costs, openingInventory);
        solved = new Period[problem.periods() + 1];
        for (int period = problem.periods(); period >= 1; period--) {
            solved[period] = new Period(period);
        }
    }

    public List<Stage> stages() {
        return Stream.of(solved).skip(1).map(period -> period.stage).toList();
    }

    /** V_1 at the given opening stock. It leaves out the problem's constant, the cost that no policy can change. */
    public double cost(double stock) {
        return stock < solved[1].reorderLevel
                ? solved[1].orderCost
                : solved[1].cost(stock, solved[1].lastCovered(stock));
    }

    /** The cost of ordering in period {@code last + 1} from level y: K + min of G over the levels at or above y. */
    private double costFromNextReview(int last, double level) {
        return last == problem.periods()
                ? 0
                : problem.costs().fixed(last + 1) + solved[last + 1].curve.leastAtOrAbove(level);
    }

    /** An order-up-to level, the last period that it is expected to cover, and G at that level. */
    private record Candidate(int last, double level, double cost) {}

    /** One step of the recursion: G, s and S of one period, given those of all later ones. */
    private final class Period {
        private final int period;
        private final Innovation innovation;
        private final PiecewiseLinear curve;
        private final double orderCost;
        private final double reorderLevel;
        private final Stage stage;

        Period(int period) {
            this.period = period;
            innovation = new Innovation(
                    problem.periodLaw(period),
                    shock -> period < problem.periods() ? forecaster.spreadAfter(period, shock) : 1);
            double[] levels = nodes.of(period, later -> solved[later].reorderLevel);
            int[] covered = lastCovered(levels);
            double[] values = costs(levels, covered);
            curve = PiecewiseLinear.through(levels, values);
            List<Candidate> choices = allowedLots.apply(period).stream()
                    .map(lot ->
                            new Candidate(lot.cycle().last(), lot.level(), cost(lot.level(), lastCovered(lot.level()))))
                    .toList();
            List<Candidate> ranked = choices.isEmpty() ? anyLevel(levels, values, covered) : bestFirst(choices);
            Candidate best = ranked.get(0);
            orderCost = problem.costs().fixed(period) + best.cost();
            reorderLevel = reorderLevel(levels, values, best.level());
            List<Stage.Lot> lots = ranked.stream()
                    .map(lot -> new Stage.Lot(new Cycle(period, lot.last()), lot.level(), lot.cost() - best.cost()))
                    .toList();
            stage = Stage.of(
                    costs,
                    reorderLevel,
                    lots,
                    last -> costs.stockCost(new Cycle(period, last), reorderLevel)
                            + costFromNextReview(last, reorderLevel));
        }

        /**
         * V_t(level). Under GARCH demand the last shock multiplies this period's standard deviation by
         * {@code sdFactor}. G is tabulated for a factor of 1, so the period's own cost is corrected for the difference.
         */
        private double value(double level, double sdFactor) {
            if (level < reorderLevel) {
                return orderCost;
            }
            return curve.at(level)
                    + (sdFactor == 1
                            ? 0
                            : ConditionalCosts.stretchedCost(costs, period, period, level, sdFactor)
                                    - costs.periodCost(period, period, level));
        }

        /** G_t(level), for stock that is expected to cover the periods through {@code last}. */
        private double cost(double level, int last) {
            double own = costs.periodCost(period, period, level);
            if (period == problem.periods()) {
                return own;
            }
            return own + innovation.expect(solved[period + 1]::value, level, revisionSd(last));
        }

        private double revisionSd(int last) {
            return forecaster.surprise(period, Math.max(last, period + 1) + costs.lead());
        }

        /** G at each of some levels, which rise. Neighbours with the same revision are taken in one sweep. */
        private double[] costs(double[] levels, int[] covered) {
            double[] values = new double[levels.length];
            if (period == problem.periods() || innovation.movesVariance()) {
                Arrays.setAll(values, i -> cost(levels[i], covered[i]));
                return values;
            }
            for (int from = 0, to = 1; from < levels.length; from = to++) {
                double sd = revisionSd(covered[from]);
                while (to < levels.length && (covered[to] == covered[to - 1] || revisionSd(covered[to]) == sd)) {
                    to++;
                }
                addExpectation(levels, from, to, sd, values);
            }
            costs.addPeriodCosts(period, period, levels, values);
            return values;
        }

        /** The points of the innovation rise, so each leaves more of the levels below the next reorder point. */
        private void addExpectation(double[] levels, int from, int to, double sd, double[] values) {
            Period next = solved[period + 1];
            int waits = from;
            double ordering = 1;
            for (int k = 0; k < innovation.size(); k++) {
                double distance = sd * innovation.point(k);
                for (; waits < to && levels[waits] - distance < next.reorderLevel; waits++) {
                    values[waits] += ordering * next.orderCost;
                }
                next.curve.addShifted(levels, waits, to, distance, innovation.weight(k), values);
                ordering -= innovation.weight(k);
            }
        }

        /**
         * The last period that stock at this level is expected to cover: the k for which running on it through k, and
         * ordering in k + 1, costs least. It serves only to size the forecast revision, so independent demand skips it.
         */
        private int lastCovered(double level) {
            return lastCovered(new double[] {level})[0];
        }

        private int[] lastCovered(double[] levels) {
            int[] best = new int[levels.length];
            double[] least = new double[levels.length];
            double[] cycleCosts = new double[levels.length];
            double[] later = new double[levels.length];
            Arrays.fill(best, period);
            Arrays.fill(least, Double.POSITIVE_INFINITY);
            for (int last = period; learns && last <= nodes.lastCoverable(period); last++) {
                costs.addPeriodCosts(period, last, levels, cycleCosts);
                boolean ends = last == problem.periods();
                if (!ends) {
                    solved[last + 1].curve.leastAtOrAbove(levels, later);
                }
                double fixedCost = ends ? 0 : problem.costs().fixed(last + 1);
                for (int i = 0; i < levels.length; i++) {
                    double total = cycleCosts[i] + (ends ? 0 : fixedCost + later[i]);
                    if (costs.atMost(total, least[i])) {
                        least[i] = total < least[i] ? total : least[i];
                        best[i] = last;
                    }
                }
            }
            return best;
        }

        /**
         * For each last period covered, the node with the least G; the best of these comes first. That one is S_t, so
         * it is refined by a line search between its neighbours.
         */
        private List<Candidate> anyLevel(double[] levels, double[] values, int[] covered) {
            Map<Integer, Candidate> byLast = new TreeMap<>();
            for (int i = 0, cheapest = 0; i < values.length; i++) {
                cheapest = costs.atMost(values[cheapest], values[i]) ? cheapest : i;
                if (i + 1 == values.length || covered[i + 1] != covered[i]) {
                    byLast.merge(
                            covered[i], new Candidate(covered[i], levels[cheapest], values[cheapest]), this::cheaper);
                    cheapest = i + 1;
                }
            }
            List<Candidate> ranked = bestFirst(byLast.values());
            Candidate best = ranked.get(0);
            LineSearch.Point least = minimumNear(levels, Arrays.binarySearch(levels, best.level()), best.last());
            return Stream.concat(
                            Stream.of(new Candidate(best.last(), least.level(), least.cost())),
                            ranked.stream().skip(1).filter(lot -> lot.last() <= nodes.longestLot(period)))
                    .toList();
        }

        private List<Candidate> bestFirst(Collection<Candidate> lots) {
            Candidate best = lots.stream()
                    .sorted(Comparator.comparingDouble(Candidate::level))
                    .reduce(this::cheaper)
                    .orElseThrow();
            return Stream.concat(Stream.of(best), lots.stream().filter(lot -> !lot.equals(best)))
                    .toList();
        }

        /** A tie goes to the lower level. */
        private Candidate cheaper(Candidate lower, Candidate higher) {
            return costs.atMost(lower.cost(), higher.cost()) ? lower : higher;
        }

        /**
         * The minimum of G between a node's two neighbours. With whole-number or known demand it lies at a kink of G,
         * which a line search only approaches, so the nearest kink is tried too. The node itself wins a tie.
         */
        private LineSearch.Point minimumNear(double[] levels, int node, int last) {
            LineSearch.Point start = new LineSearch.Point(levels[node], cost(levels[node], last));
            if (node < 2 || node + 1 == levels.length) {
                return start;
            }
            LineSearch.Point found = LineSearch.minimum(
                    level -> cost(level, last), levels[node - 1], levels[node], levels[node + 1], 1e-3);
            double before = costs.origin(period);
            double kink = before
                    + problem.law(period, Math.max(last, nodes.lastCoverable(period)))
                            .nearestKink(found.level() - before);
            if (kink >= levels[node - 1]
                    && kink <= levels[node + 1]
                    && (isCount() || cost(kink, last) <= found.cost())) {
                found = new LineSearch.Point(kink, cost(kink, last));
            }
            return costs.atMost(start.cost(), found.cost()) ? start : found;
        }

        private boolean isCount() {
            return problem.periodLaw(period) instanceof CountLaw;
        }

        /**
         * s_t, where G falls to K + G(S_t); or minus infinity if even the lowest node is better off without an order.
         */
        private double reorderLevel(double[] levels, double[] values, double bestLevel) {
            int waits = 0;
            while (levels[waits] < bestLevel && !costs.atMost(values[waits], orderCost)) {
                waits++;
            }
            return waits == 0
                    ? Double.NEGATIVE_INFINITY
                    : LineSearch.crossing(
                            level -> cost(level, lastCovered(level)),
                            orderCost,
                            levels[waits - 1],
                            Math.min(levels[waits], bestLevel),
                            costs.resolution(0));
        }
    }
}
