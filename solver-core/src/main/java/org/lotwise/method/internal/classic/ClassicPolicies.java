package org.lotwise.method.internal.classic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.lotwise.loss.DemandLaw;
import org.lotwise.method.Solution;
import org.lotwise.method.Status;
import org.lotwise.method.internal.rules.Approximations;
import org.lotwise.method.internal.rules.ExpiringOpening;
import org.lotwise.method.internal.rules.ParameterSearch;
import org.lotwise.method.internal.rules.ProtectionInterval;
import org.lotwise.method.internal.rules.SampleCosts;
import org.lotwise.method.internal.rules.WholeNumbers;
import org.lotwise.method.internal.service.TargetInSimulation;
import org.lotwise.method.internal.service.TargetUnderMaximum;
import org.lotwise.policy.BandPolicy;
import org.lotwise.policy.Policy;
import org.lotwise.policy.SsPolicy;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;
import org.lotwise.problem.Rule;
import org.lotwise.problem.internal.HorizonDemand;
import org.lotwise.problem.internal.ServiceFloor;
import org.lotwise.problem.internal.Stock;

/**
 * Finds the parameters of the base-stock, capped base-stock and constant-order policies. A search on a sample of paths
 * comes first. Where the {@linkplain MarkovCost exact cost} can be had, a second search finishes with that.
 */
public final class ClassicPolicies {
    /** Past so many periods the levels move only all together, each by its own standard deviation. */
    private static final int MOST_PERIODS_ONE_BY_ONE = 30;

    private static final int HALVINGS = 4;

    private final Instance instance;
    private final SampleCosts sample;
    /** The periods whose orders arrive in time. */
    private final int periods;

    /** 1 for whole-number demand, or the pack if that is a part of a unit; otherwise 0. */
    private final double unit;

    /** By period from 0, the demand of its {@link ProtectionInterval}. */
    private final List<DemandLaw> leadTimeDemand;

    /** By period from 0, the least level that meets the service target. */
    private final double[] floors;

    public ClassicPolicies(Instance instance) {
        this.instance = instance;
        sample = new SampleCosts(instance);
        periods = Stock.orderingPeriods(instance);
        double pack = instance.rules().orders().multiple();
        unit = !WholeNumbers.always(instance.demand()) ? 0 : pack > 0 ? Math.min(1, pack) : 1;
        leadTimeDemand = IntStream.rangeClosed(1, periods)
                .mapToObj(period ->
                        ProtectionInterval.demand(instance, period, ProtectionInterval.served(instance, period)))
                .toList();
        floors = IntStream.rangeClosed(1, periods).mapToDouble(this::floor).toArray();
    }

    /** The exact cost where it can be had, and otherwise a simulated one. */
    public static Solution priced(Instance instance, Policy policy) {
        try {
            if (MarkovCost.suits(instance)) {
                return Solution.of(Status.FEASIBLE, policy, MarkovCost.of(instance, policy));
            }
        } catch (MarkovCost.OutOfReach e) {
            return new SampleCosts(instance).solution(policy);
        }
        return new SampleCosts(instance).solution(policy);
    }

    public Solution baseStock() {
        if (TargetInSimulation.isNeeded(instance)) {
            return withTargetInSimulation();
        }
        Solution found = orNoOrders(finished(levelSearch(), sampledLevels(), levelDirections()));
        SsPolicy policy = (SsPolicy) found.policy().orElseThrow();
        if (!TargetUnderMaximum.isMissed(instance, policy)) {
            return found;
        }
        return new TargetUnderMaximum(instance)
                .of(distance -> raised(policy, distance))
                .map(raised -> priced(instance, raised))
                .orElseGet(() -> Approximations.ofMissedService(found));
    }

    /** The parameters are the levels and then the cap. The base-stock policy is kept if no cap beats it. */
    public Solution cappedBaseStock() {
        double[] levels = sampledLevels();
        double sd = average(DemandLaw::sd);
        double[] raise = Arrays.copyOf(levelDirections().get(0), periods + 1);
        double[] widen = new double[periods + 1];
        widen[periods] = sd / 2;
        List<double[]> directions = new ArrayList<>(List.of(widen, raise, MathArrays.ebeSubtract(raise, widen)));
        levelDirections().stream().skip(1).forEach(direction -> directions.add(Arrays.copyOf(direction, periods + 1)));
        ParameterSearch search = new ParameterSearch(this::capped, unit, sample::of).within(this::withinRoom);
        // A tight cap, one that never binds, and one at each price break.
        double[] best = Stream.concat(
                        Stream.of(
                                average(DemandLaw::mean) + sd / 2,
                                Arrays.stream(levels).max().orElseThrow() + 4 * sd),
                        instance.costs().priceBreaks().stream().map(price -> price.from() + unit / 2 * (1 - 1e-9)))
                .map(cap -> DoubleStream.concat(Arrays.stream(levels), DoubleStream.of(rounded(cap)))
                        .toArray())
                .map(start -> search.improve(start, directions.subList(0, 3), HALVINGS))
                .min(Comparator.comparingDouble(search::cost))
                .orElseThrow();
        return orNoOrders(finished(search, search.improve(best, directions, HALVINGS), directions));
    }

    /** The best quantity at each price is sought apart, and the best of those is taken. */
    public Solution constantOrder() {
        ConstantOrders orders = new ConstantOrders(instance, unit);
        List<double[]> directions = List.of(orders.direction());
        List<Solution> byPrice = new ArrayList<>();
        for (ConstantOrders.Range range : orders.ranges()) {
            ParameterSearch search = new ParameterSearch(point -> orders.policy(point[0]), orders.step(), sample::of)
                    .within(range::nearest);
            byPrice.add(finished(
                    search, search.improve(range.nearest(orders.start()), directions, 2 * HALVINGS), directions));
        }
        Policy none = orders.policy(0);
        return byPrice.stream()
                .min(Comparator.comparingDouble(found -> found.objective().orElseThrow()))
                .filter(best -> orders.mustExceedDemand()
                        || !sample.cheaper(none, best.policy().orElseThrow()))
                .orElseGet(() -> priced(instance, none));
    }

    /** Where orders are dear, levels so low that nothing is ordered can be best, and far from the local search's. */
    private Solution orNoOrders(Solution found) {
        Policy none = new SsPolicy(instance.periods(), List.of());
        boolean allowed = instance.rules().service().isEmpty()
                && (instance.rules().losesSales() || !instance.rules().isLongRun());
        return allowed && sample.cheaper(none, found.policy().orElseThrow()) ? priced(instance, none) : found;
    }

    /** Single steps from the sample's best point, on exact costs. */
    private Solution finished(ParameterSearch search, double[] point, List<double[]> directions) {
        if (!MarkovCost.suits(instance)) {
            return sample.solution(search.policy(point));
        }
        ParameterSearch exact = search.withCosts(some -> some.stream()
                .mapToDouble(policy -> MarkovCost.of(instance, policy))
                .toArray());
        List<double[]> steps = directions.stream()
                .map(direction -> Arrays.stream(direction)
                        .map(move -> unit * Math.signum(move))
                        .toArray())
                .toList();
        try {
            double[] best = exact.improve(point, steps, 0);
            return Solution.of(Status.FEASIBLE, exact.policy(best), exact.cost(best));
        } catch (MarkovCost.OutOfReach e) {
            return sample.solution(search.policy(point));
        }
    }

    /** The best levels on the sample, sought from the newsvendor's. */
    private double[] sampledLevels() {
        return improved(levelSearch(), newsvendorLevels());
    }

    /** The floors only give the start here, since the rules move the service of a level either way. */
    private Solution withTargetInSimulation() {
        double[] start = newsvendorLevels();
        ParameterSearch search = new ParameterSearch(
                        this::baseStock, unit, new TargetInSimulation(instance, baseStock(start))::costs)
                .within(this::withinRoom);
        return TargetInSimulation.checked(instance, priced(instance, search.policy(improved(search, start))));
    }

    private double[] improved(ParameterSearch search, double[] levels) {
        return search.improve(
                search.improve(levels, levelDirections().subList(0, 1), HALVINGS), levelDirections(), HALVINGS);
    }

    /**
     * The newsvendor's level for each protection interval, or its floor. A unit too many is held through the periods
     * that the order serves, and pays their share of the cost of buying and discarding it at the end of its life.
     */
    private double[] newsvendorLevels() {
        double[] levels = new double[periods];
        Costs costs = instance.costs();
        for (int period = 1; period <= periods; period++) {
            int arrival = Stock.arrival(instance, period);
            double waste = Stock.perishes(instance)
                    ? (costs.unit(period) + costs.waste(arrival)) / ProtectionInterval.life(instance)
                    : 0;
            double overage = ProtectionInterval.served(instance, period) * (costs.holding(arrival) + waste);
            double penalty = costs.penalty(arrival);
            double chance = penalty == 0 ? 0 : penalty / (penalty + overage);
            levels[period - 1] = rounded(Math.max(
                    floors[period - 1],
                    leadTimeDemand.get(period - 1).quantile(Math.max(0.01, Math.min(0.9999, chance)))));
        }
        return withinRoom(levels);
    }

    private ParameterSearch levelSearch() {
        return new ParameterSearch(levels -> baseStock(floored(levels)), unit, sample::of).within(this::withinRoom);
    }

    /**
     * All levels above the maximum position order the same, so a search that strayed there would not find its way back.
     */
    private double[] withinRoom(double[] point) {
        double[] within = point.clone();
        for (int i = 0; i < periods; i++) {
            within[i] = Math.min(point[i], instance.rules().orders().maximumPosition());
        }
        return within;
    }

    private double[] floored(double[] levels) {
        return IntStream.range(0, periods)
                .mapToDouble(i -> Math.max(floors[i], levels[i]))
                .toArray();
    }

    /** All the levels together, and then each alone. */
    private List<double[]> levelDirections() {
        double[] together = leadTimeDemand.stream()
                .mapToDouble(law -> law.sd() > 0 ? law.sd() : law.mean() / 4)
                .toArray();
        List<double[]> directions = new ArrayList<>(List.of(together));
        for (int i = 0; periods > 1 && periods <= MOST_PERIODS_ONE_BY_ONE && i < periods; i++) {
            if (ProtectionInterval.mayOrder(instance, i + 1)) {
                double[] alone = new double[periods];
                alone[i] = together[i];
                directions.add(alone);
            }
        }
        directions.addAll(ExpiringOpening.steps(
                instance, IntStream.rangeClosed(1, periods).boxed().toList(), together));
        return directions;
    }

    /** Every period is a cycle of its own. */
    private double floor(int period) {
        double least = instance.rules()
                .service()
                .filter(target -> orders(period))
                .map(target -> ServiceFloor.of(target, leadTimeDemand.get(period - 1), meanAtArrival(period)))
                .orElse(Double.NEGATIVE_INFINITY);
        return unit == 0 ? least : unit * Math.ceil(least / unit - 1e-9);
    }

    /** A fill rate allows no shortage at all in a cycle with no demand, so no order arrives to start one. */
    private boolean orders(int period) {
        return ProtectionInterval.mayOrder(instance, period)
                && (meanAtArrival(period) > 0 || !instance.rulesInForce().contains(Rule.FILL_RATE));
    }

    /** The mean demand of the periods that the order serves, if it comes at the soonest. */
    private double meanAtArrival(int period) {
        return IntStream.range(0, ProtectionInterval.served(instance, period))
                .mapToDouble(ahead -> HorizonDemand.mean(instance, Stock.arrival(instance, period + ahead)))
                .sum();
    }

    private Policy baseStock(double[] levels) {
        return new SsPolicy(
                instance.periods(),
                IntStream.range(0, periods)
                        .filter(i -> orders(i + 1))
                        .mapToObj(i -> new SsPolicy.Rule(i + 1, levels[i], levels[i]))
                        .toList());
    }

    private static Policy raised(SsPolicy policy, double distance) {
        List<SsPolicy.Rule> rules = policy.rules().stream()
                .map(rule ->
                        new SsPolicy.Rule(rule.period(), rule.reorderPoint() + distance, rule.orderUpTo() + distance))
                .toList();
        return new SsPolicy(policy.periods(), rules);
    }

    private Policy capped(double[] point) {
        double cap = point[periods];
        return new BandPolicy(
                instance.periods(),
                IntStream.range(0, cap > 0 ? periods : 0)
                        .filter(i -> ProtectionInterval.mayOrder(instance, i + 1))
                        .mapToObj(i -> new BandPolicy.Band(i + 1, Double.NEGATIVE_INFINITY, point[i], point[i], cap))
                        .toList());
    }

    private double average(ToDoubleFunction<DemandLaw> measure) {
        return HorizonDemand.average(instance, measure);
    }

    private double rounded(double quantity) {
        return unit == 0 ? quantity : unit * Math.rint(quantity / unit);
    }
}
