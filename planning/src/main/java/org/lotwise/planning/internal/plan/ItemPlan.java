package org.lotwise.planning.internal.plan;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.lotwise.InvalidInputException;
import org.lotwise.method.Method;
import org.lotwise.planning.internal.forecast.Fit;
import org.lotwise.planning.internal.forecast.ItemForecast;
import org.lotwise.planning.internal.history.History;
import org.lotwise.planning.internal.plan.problem.ItemProblem;
import org.lotwise.planning.internal.plan.problem.WholeUnits;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.simulation.Evaluation;
import org.lotwise.simulation.internal.PathBatch;

/**
 * One item's plan.
 *
 * @param description what the sales file has beside its name, or empty
 * @param doubts what the buyer should look at in its terms and its plan, the most pressing first
 * @param forecastDoubts the same in its history and its forecast
 */
public record ItemPlan(
        String description,
        ItemProblem problem,
        ItemForecast forecast,
        Instance instance,
        Method method,
        PlanSolver.Solved solved,
        PlanMeasures measures,
        List<String> doubts,
        List<String> forecastDoubts) {

    ItemPlan withFirstDoubts(List<String> first) {
        return new ItemPlan(
                description,
                problem,
                forecast,
                instance,
                method,
                solved,
                measures,
                Stream.concat(first.stream(), doubts.stream()).toList(),
                forecastDoubts);
    }

    public History history() {
        return forecast.history();
    }

    public Fit fit() {
        return forecast.fit();
    }

    public Policy policy() {
        return solved.policy();
    }

    public Optional<Evaluation> trueCost() {
        return measures.trueCost();
    }

    public double orderNow() {
        return solved.now().quantity().orElse(0);
    }

    /** The name of the period in which an order placed in the given one arrives. */
    public String arrival(int period) {
        return history().ahead(period + instance.leadTime().periods());
    }

    /** The policy's rules if sales come as expected. */
    public ExpectedPath expectedPath() {
        return ExpectedPath.of(instance.demand(), policy());
    }

    /** By period from 1, what it orders if sales come as expected; 0 where it orders nothing. */
    public double[] expectedOrders() {
        PathBatch path = new PathBatch(instance, 1);
        path.start(policy(), 1);
        double[] orders = new double[instance.periods()];
        for (int t = 0; t < orders.length; t++) {
            path.advance(new double[] {instance.demand().mean(t + 1)});
            double quantity = t == 0 ? orderNow() : Math.max(0, path.lastOrder(0));
            orders[t] = problem.settings().whole() && t > 0 ? WholeUnits.up(quantity) : quantity;
        }
        return orders;
    }

    /** The sales that will be lost for want of stock before any order can arrive. */
    public double lostInLeadTime() {
        return LostInLeadTime.expected(instance);
    }

    public boolean hasCorrelation() {
        return PlanMeter.isCorrelated(instance);
    }

    /** The instance with its target as a rule, unless the opening stock or the maximum rules that out. */
    public Instance instanceWithTarget() {
        try {
            return problem.settings()
                    .target()
                    .map(target -> instance.withRules(instance.rules().withService(target)))
                    .orElse(instance);
        } catch (InvalidInputException e) {
            return instance;
        }
    }
}
