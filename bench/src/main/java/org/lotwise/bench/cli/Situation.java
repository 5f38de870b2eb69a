package org.lotwise.bench.cli;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.lotwise.bench.sweep.SdpMethod;
import org.lotwise.demand.DemandModel;
import org.lotwise.demand.Forecaster;
import org.lotwise.internal.Checks;
import org.lotwise.internal.Text;
import org.lotwise.loss.DemandLaw;
import org.lotwise.method.Method;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.sdp.SdpPolicy;

/** Demand so far, and the stock now if the user gave it. */
record Situation(List<Double> history, OptionalDouble stock) {
    private static final double UNLIKELY = 1e-9;

    /**
     * What to do in a period.
     *
     * @param quantity empty for no order, and 0 for a review that finds enough stock
     * @param rest the policy from this period on, if it was solved afresh
     */
    record Decision(int period, double stock, OptionalDouble quantity, Optional<SdpPolicy> rest) {}

    /** A sentence for the user, if the demand model all but rules out one of the demands. */
    Optional<String> unlikelyDemandWarning(DemandModel demand) {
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

    Decision decide(Instance instance, Method method, Policy policy) {
        Policy.Run run = policy.start();
        double left = instance.openingPosition();
        for (int period = 1; period <= history.size(); period++) {
            left += Math.max(0, run.order(period, left)) - history.get(period - 1);
            run.observe(period, history.get(period - 1));
        }
        int period = history.size() + 1;
        double now = stock.orElse(left);
        Optional<SdpPolicy> rest = Optional.empty();
        if (method instanceof SdpMethod sdp && period + instance.leadTime().periods() <= instance.periods()) {
            // Its grids cover only what is likely from the start, and the optimum from here is the same policy.
            double[] seen = history.stream().mapToDouble(Double::doubleValue).toArray();
            rest = Optional.of(sdp.sdp().solve(instance.after(seen, now)).policy());
        }
        double quantity = rest.isPresent() ? rest.get().start().order(1, now) : run.order(period, now);
        return new Decision(
                period, now, quantity == Policy.NO_ORDER ? OptionalDouble.empty() : OptionalDouble.of(quantity), rest);
    }
}
