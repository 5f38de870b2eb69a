package org.lotwise.bench.cli.flags;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.lotwise.InvalidInputException;
import org.lotwise.demand.Forecaster;
import org.lotwise.demand.MarkovDemand;
import org.lotwise.internal.Checks;
import org.lotwise.internal.Text;
import org.lotwise.loss.DemandLaw;
import org.lotwise.method.Method;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.problem.Rule;
import org.lotwise.problem.internal.HorizonDemand;
import org.lotwise.problem.internal.Inventory;
import org.lotwise.problem.internal.Supply;
import org.lotwise.sdp.SdpMethod;
import org.lotwise.simulation.OrderDecision;
import org.lotwise.simulation.internal.PathBatch;

/**
 * Demand so far, and the stock now if the user gave it.
 *
 * @param regimes those of the last periods, through the coming one; none if the user gave none
 */
public record ObservedState(List<Double> history, List<Integer> regimes, StatedStock stock) {
    public static final ObservedState NONE = new ObservedState(List.of(), List.of(), StatedStock.NONE);

    private static final double UNLIKELY = 1e-9;

    public double[] demands() {
        return history.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** By period from 0, through the coming one; 0 where it was not given. */
    public int[] regimesByPeriod() {
        int missing = history.size() + 1 - regimes.size();
        return IntStream.rangeClosed(0, history.size())
                .map(i -> i < missing ? 0 : regimes.get(i - missing))
                .toArray();
    }

    /** A sentence for the user, if the policy would be told a regime that was not given. */
    public Optional<String> unknownRegimeWarning(Instance instance) {
        return Optional.of("This demand's regime is observed, and --regimes does not give it,"
                        + " so the order goes by demand so far alone.")
                .filter(warning -> instance.demand().observedRegimes() > 0 && regimes.isEmpty());
    }

    /** A sentence for the user, if the demand model all but rules out one of the demands. */
    public Optional<String> unlikelyDemandWarning(Instance instance) {
        return history.isEmpty()
                ? Optional.empty()
                : HorizonDemand.forecaster(instance)
                        .flatMap(forecaster -> firstUnlikely(forecaster, instance.periods()));
    }

    private Optional<String> firstUnlikely(Forecaster forecaster, int periods) {
        Forecaster.Forecast forecast = forecaster.start();
        int[] known = regimesByPeriod();
        for (int period = 1; period <= history.size(); period++) {
            int listed = (period - 1) % periods + 1;
            if (known[period - 1] > 0) {
                forecast.observeRegime(known[period - 1]);
            }
            Optional<DemandLaw> exact = forecast.law(listed);
            DemandLaw law = exact.orElseGet(() -> forecaster.ahead(listed, listed));
            double seen = history.get(period - 1);
            double expected = law.mean() + (exact.isPresent() ? 0 : forecast.shift(listed));
            double comparable =
                    exact.isPresent() ? seen : law.mean() + (seen - expected) / forecast.spread(listed, listed);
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

    /** The reviews were fixed at the start. So for the periods that are left they are free, and no other pays. */
    private Instance withReviewsOf(Policy policy, Instance left) {
        return left.withCosts(left.costs()
                .withReview(IntStream.rangeClosed(history.size() + 1, policy.periods())
                        .mapToDouble(period -> policy.reviewsIn(period) ? 0 : Checks.MAX_MAGNITUDE)
                        .toArray()));
    }

    /** Follows the policy through the history, and asks it for the next period's order. */
    public OrderDecision decide(Instance instance, Method method, Policy policy) {
        Policy.Run run = policy.start();
        PathBatch path = new PathBatch(instance, 1);
        path.start(new StartedPolicy(policy, run), 1);
        int[] known = regimesByPeriod();
        for (int i = 0; i < known.length; i++) {
            path.show(known[i] > 0 ? new int[] {known[i]} : new int[0]);
            if (i < history.size()) {
                path.advance(new double[] {history.get(i)});
            }
        }
        int period = path.inventory().period();
        double now = stock.position(instance, path.inventory(), history.size());
        if (now < 0 && instance.rules().losesSales()) {
            throw new InvalidInputException("--stock is " + Text.number(now)
                    + ", a backlog, but the instance's shortage is lost; give 0 or more.");
        }
        Supply supply = new Supply(instance);
        boolean hasRest =
                !instance.rules().isLongRun() && period + instance.leadTime().periods() <= instance.periods();
        if (method instanceof SdpMethod && hasRest && !policy.dependsOnPipeline()) {
            // The SDP's grids cover only the stock that is likely from the start, so the rest is solved afresh.
            Instance left = instance.after(demands(), now);
            if (instance.rulesInForce().contains(Rule.REVIEW_COST)) {
                left = withReviewsOf(policy, left);
            }
            if (!regimes.isEmpty() && left.demand() instanceof MarkovDemand markov) {
                left = left.withDemand(markov.startingIn(known[history.size()]));
            }
            Policy rest = method.solve(left).policy().orElseThrow();
            return OrderDecision.of(
                    period, now, supply.allowed(period, now, rest.start().order(1, now)), Optional.of(rest));
        }

        double wanted = stock.needsDetail(instance, policy) && policy.reviewsIn(period)
                ? askInDetail(instance, run, path.inventory(), now)
                : path.ordersAt(new double[] {now})[0];
        return OrderDecision.of(period, now, supply.allowed(period, now, wanted), Optional.empty());
    }

    /** Shows the policy each open order and the stock of each age, as the simulator would. */
    private double askInDetail(Instance instance, Policy.Run run, Inventory left, double position) {
        double[] onOrder = stock.onOrder(instance, left, history.size());
        double onHand = position - StatUtils.sum(onOrder);
        if (onHand < -1e-9 * (1 + position) && instance.rules().losesSales()) {
            throw new InvalidInputException("--stock is " + Text.number(position) + ", less than the open orders of "
                    + Text.number(StatUtils.sum(onOrder))
                    + " that it counts; raise it, or correct them with --on-order.");
        }
        return PathBatch.ask(
                run, left.period(), position, onOrder, stock.byAge(instance, left, history.size(), onHand));
    }

    /** A policy whose one run is made already, so that it can still be asked after a simulated path has used it. */
    private record StartedPolicy(Policy policy, Policy.Run start) implements Policy {
        @Override
        public int periods() {
            return policy.periods();
        }

        @Override
        public boolean reviewsIn(int period) {
            return policy.reviewsIn(period);
        }
    }
}
