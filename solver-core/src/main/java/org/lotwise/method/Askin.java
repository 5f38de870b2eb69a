package org.lotwise.method;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.lotwise.method.internal.cycle.Cycle;
import org.lotwise.method.internal.cycle.CycleCosts;
import org.lotwise.method.internal.cycle.CycleProblem;
import org.lotwise.method.internal.cycle.LineSearch;
import org.lotwise.method.internal.replan.LevelNodes;
import org.lotwise.policy.SsPolicy;
import org.lotwise.problem.Instance;
import org.lotwise.problem.internal.Stock;

/**
 * {@code askin}: the least-cost-per-period (s,S) heuristic, after Askin (1981), a stochastic form of Silver and Meal's
 * rule.
 *
 * <p>In each period a lot grows by a period at a time for as long as its expected cost per period does not rise, and S
 * is the best level for that lot. s is the least stock that, with no order, can reach the same cost per period over
 * some run of periods no longer than the lot.
 *
 * <p>It takes periods as independent and ignores unit costs. It never prices the whole horizon, so it has no objective.
 */
public final class Askin implements Method {
    private record Lot(Cycle cycle, double level, double costPerPeriod) {}

    @Override
    public String name() {
        return "askin";
    }

    @Override
    public Solution solve(Instance instance) {
        checkRules(instance);
        CycleProblem problem = CycleProblem.ofLevels(VarianceView.INDEPENDENT.of(instance))
                .withUnitCosts(new double[Stock.orderingPeriods(instance)])
                .orderingIn(1);
        CycleCosts costs = CycleCosts.exact(problem);
        double bottom = LevelNodes.bottom(costs, instance.openingPosition());
        List<SsPolicy.Rule> rules = IntStream.rangeClosed(1, problem.periods())
                .mapToObj(period -> rule(costs, period, bottom))
                .flatMap(Optional::stream)
                .toList();
        return Solution.of(Status.FEASIBLE, new SsPolicy(instance.periods(), rules));
    }

    private static Optional<SsPolicy.Rule> rule(CycleCosts costs, int period, double bottom) {
        List<Lot> lots = new ArrayList<>();
        for (int last = period; last <= costs.periods(); last++) {
            Cycle cycle = new Cycle(period, last);
            double level = costs.bestLevel(List.of(cycle));
            double rate = costs.cost(cycle, level) / cycle.length();
            if (!lots.isEmpty() && !costs.atMost(rate, lots.get(lots.size() - 1).costPerPeriod())) {
                break;
            }
            lots.add(new Lot(cycle, level, rate));
        }
        Lot best = lots.get(lots.size() - 1);
        double reorderLevel = best.level();
        for (Lot lot : lots) {
            DoubleUnaryOperator waiting =
                    level -> costs.stockCost(lot.cycle(), level) / lot.cycle().length();
            if (costs.atMost(waiting.applyAsDouble(bottom), best.costPerPeriod())) {
                return Optional.empty();
            }
            if (costs.atMost(waiting.applyAsDouble(lot.level()), best.costPerPeriod())) {
                reorderLevel = Math.min(
                        reorderLevel,
                        LineSearch.crossing(waiting, best.costPerPeriod(), bottom, lot.level(), costs.resolution(0)));
            }
        }
        return Optional.of(new SsPolicy.Rule(
                period, costs.orderUpTo(period, reorderLevel), costs.orderUpTo(period, best.level())));
    }
}
