package org.lotwise.bench.cli.flags;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.lotwise.InvalidInputException;
import org.lotwise.demand.DemandModel;
import org.lotwise.demand.Forecaster;
import org.lotwise.internal.Checks;
import org.lotwise.internal.Text;
import org.lotwise.loss.DemandLaw;
import org.lotwise.method.Method;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.problem.OrderLimits;
import org.lotwise.sdp.SdpMethod;
import org.lotwise.simulation.OrderDecision;
import org.lotwise.simulation.internal.PathBatch;

/** Demand so far, and the stock now if the user gave it. */
public record ObservedState(List<Double> history, OptionalDouble stock) {
    private static final double UNLIKELY = 1e-9;

    /** A sentence for the user, if the demand model all but rules out one of the demands. */
    public Optional<String> unlikelyDemandWarning(DemandModel demand) {
        return history.isEmpty() ? Optional.empty() : demand.forecaster().flatMap(this::firstUnlikely);
    }

    private Optional<String> firstUnlikely(Forecaster forecaster) {
        Forecaster.Forecast forecast = forecaster.start();
        for (int period = 1; period <= history.size(); period++) {
            DemandLaw law = forecaster.ahead(period, period);
            double seen = history.get(period - 1);
            double expected = law.mean() + forecast.shift(period);
            double comparable = law.mean() + (seen - expected) / forecast.spread(period, period);
            double rounding = 1e-9 * (Math.abs(seen) + law.sd()) + Double.MIN_NORMAL;
            if (law.tail(comparable - rounding) < UNLIKELY || law.tail(comparable + rounding) > 1 - UNLIKELY) {
                return Optional.of(Checks.inPeriod("--observed", period) + " is " + Text.number(seen)
                        + ", which the demand model all but rules out: it expects " + Text.amount(expected)
                        + ". Check the number, or the model.");
            }
            forecast.observe(seen);
        }
        return Optional.empty();
    }

    /** Follows the policy through the history, and asks it for the next period's order. */
    public OrderDecision decide(Instance instance, Method method, Policy policy) {
        PathBatch path = new PathBatch(instance, 1);
        path.start(policy, 1);
        history.forEach(demand -> path.advance(new double[] {demand}));
        int period = history.size() + 1;
        double now = stock.orElse(path.inventory().position()[0]);
        if (now < 0 && instance.rules().losesSales()) {
            throw new InvalidInputException("--stock is " + Text.number(now)
                    + ", a backlog, but the instance's shortage is lost; give 0 or more.");
        }
        OrderLimits limits = instance.rules().orders();
        boolean hasRest =
                !instance.rules().isLongRun() && period + instance.leadTime().periods() <= instance.periods();
        if (method instanceof SdpMethod && hasRest && !policy.dependsOnPipeline()) {
            // The SDP's grids cover only the stock that is likely from the start, so the rest is solved afresh.
            double[] seen = history.stream().mapToDouble(Double::doubleValue).toArray();
            Policy rest = method.solve(instance.after(seen, now)).policy().orElseThrow();
            return OrderDecision.of(period, now, limits.allowed(rest.start().order(1, now)), Optional.of(rest));
        }
        return OrderDecision.of(period, now, limits.allowed(path.ordersAt(new double[] {now})[0]), Optional.empty());
    }
}
