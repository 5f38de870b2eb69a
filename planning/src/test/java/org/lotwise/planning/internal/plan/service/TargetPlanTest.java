package org.lotwise.planning.internal.plan.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lotwise.demand.Correlation;
import org.lotwise.demand.DemandModel;
import org.lotwise.demand.NegativeBinomialDemand;
import org.lotwise.demand.NormalDemand;
import org.lotwise.method.RsExact;
import org.lotwise.method.SsReplan;
import org.lotwise.planning.internal.plan.PlanSolver;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;
import org.lotwise.problem.LeadTime;
import org.lotwise.problem.OrderLimits;
import org.lotwise.problem.Rules;
import org.lotwise.problem.ServiceTarget;
import org.lotwise.problem.Shortage;
import org.lotwise.simulation.Evaluation;
import org.lotwise.simulation.Simulator;

class TargetPlanTest {
    private static final NormalDistribution STANDARD = new NormalDistribution();

    /** With free orders the rule is a base stock S, and a period is short by loss(L + 1 periods) − loss(L periods). */
    @ParameterizedTest
    @CsvSource({"0, 0.95", "0, 0.99", "2, 0.9", "2, 0.98"})
    void aBaseStockHasTheFillRateOfTheFormula(int lead, double target) {
        double level = plan(normal(0, lead), ServiceTarget.fillRate(target)).orderNow();

        assertThat(1 - (loss(level, lead + 1) - loss(level, lead)) / 100).isCloseTo(target, within(0.002));
    }

    /** The newsvendor's chance of no stock-out is b / (b + h). */
    @Test
    void aChanceOfNoStockOutGivesItsQuantileAndTheNewsvendorsPenalty() {
        TargetPlan plan = plan(normal(0, 0), ServiceTarget.noStockOut(0.9));

        assertThat(plan.orderNow()).isCloseTo(100 + 25 * 1.28155, within(0.2));
        assertThat(plan.impliedPenalty().orElseThrow()).isCloseTo(9, within(0.2));
    }

    /** A base stock holds S − μ + loss(S), so that is all that changes with the target. */
    @Test
    void aPointOfServiceCostsTheStockThatItTakes() {
        DoubleUnaryOperator held = target -> {
            double level = Bisection.least(0, 300, 40, tried -> loss(tried, 1) <= 100 * (1 - target));
            return level - 100 + loss(level, 1);
        };
        ServicePrice price = ServicePrice.of(normal(0, 0), ServiceTarget.Measure.FILL_RATE, 0.95)
                .orElseThrow();

        assertThat(price.more().orElseThrow().cost())
                .isCloseTo(held.applyAsDouble(0.96) - held.applyAsDouble(0.95), within(0.05));
        assertThat(price.less().orElseThrow().cost())
                .isCloseTo(held.applyAsDouble(0.94) - held.applyAsDouble(0.95), within(0.05));
    }

    /** The stock is kept here, by hand. Slow items move in whole units, so they may pass their target. */
    @ParameterizedTest
    @CsvSource({"100, 0, 0.95, 0.006", "100, 2, 0.98, 0.005", "2, 1, 0.95, 0.03"})
    void planningAgainInEveryPeriodReachesTheTarget(double mean, int lead, double target, double above) {
        Instance instance = mean > 10 ? normal(800, lead) : slow(mean, 16, lead);
        SplittableRandom seeds = new SplittableRandom(3);
        DemandModel.Sampler sampler = instance.demand().sampler(RandomSource.XO_SHI_RO_256_PP.create(seeds.nextLong()));
        double reorderPoint = plan(instance, ServiceTarget.fillRate(target)).reorderPoint();
        double orderUpTo = plan(instance, ServiceTarget.fillRate(target)).orderNow();
        Deque<Double> due = new ArrayDeque<>(Collections.nCopies(lead, 0.0));
        double[] path = new double[instance.periods()];
        double stock = orderUpTo;
        double position = orderUpTo;
        double late = 0;
        double wanted = 0;
        for (int pass = 0; pass < 5000; pass++) {
            sampler.next(path);
            for (double demand : path) {
                due.add(position < reorderPoint ? orderUpTo - position : 0);
                position += due.getLast() - demand;
                stock += due.remove() - demand;
                late += Math.max(0, Math.min(demand, -stock));
                wanted += Math.max(0, demand);
            }
        }

        assertThat(1 - late / wanted).isBetween(target - 0.005, target + above);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11})
    void thePlanAsPrintedMeetsTheTargetInTheSimulator(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double mean = seed % 2 == 0 ? 100 : random.nextDouble(0.3, 4);
        double fixed = mean * random.nextDouble(0, 12);
        OrderLimits limits = OrderLimits.NONE.withMultiple(seed % 3 == 0 ? Math.ceil(mean / 2) : 0);
        Instance instance = (mean > 10 ? normal(fixed, 0) : slow(mean, fixed, 0))
                .withRules(Rules.NONE
                        .withOrders(limits)
                        .withShortage(random.nextBoolean() ? Shortage.LOST : Shortage.BACKLOG));
        ServiceTarget target = seed % 4 < 2 ? ServiceTarget.fillRate(0.96) : ServiceTarget.noStockOut(0.9);
        Policy policy = TargetPlan.of(new RsExact(), instance, target, true)
                .orElseThrow()
                .policy();
        Evaluation found = new Simulator(20_000, 1, 1).evaluate(instance, policy);

        assertThat(
                        seed % 4 < 2
                                ? found.fillRate()
                                : 1
                                        - Arrays.stream(found.stockOutChances())
                                                .max()
                                                .orElseThrow())
                .isGreaterThan(target.level() - 0.005);
    }

    /** Period 6 sells 400, and at most 150 can be ordered in a period. */
    @Test
    void aMaximumMakesItBuyAheadOfAPeak() {
        double[] means = {100, 100, 100, 100, 100, 400, 100, 100};
        Instance free =
                new Instance("", Costs.constant(8, 0, 0, 1, 0), 0, NormalDemand.withCv(means, 0.1, Correlation.NONE));
        Instance limited = free.withRules(Rules.NONE.withOrders(OrderLimits.NONE.withMaximum(150)));
        TargetPlan plan = plan(limited, ServiceTarget.fillRate(0.95));

        assertThat(plan.orderNow())
                .isGreaterThan(plan(free, ServiceTarget.fillRate(0.95)).orderNow() + 40);
        assertThat(new Simulator(10_000, 1, 1).evaluate(limited, plan.policy()).fillRate())
                .isGreaterThan(0.945);
    }

    /** Mean demand is 100. Every order must be the largest, or nearly, and the first ones must come at once. */
    @ParameterizedTest
    @ValueSource(doubles = {90, 100, 115})
    void aTightMaximumIsUsedInEveryPeriodThatNeedsIt(double maximum) {
        Instance instance = normal(800, 2)
                .withOpeningInventory(450)
                .withRules(Rules.NONE.withOrders(OrderLimits.NONE.withMaximum(maximum)));

        assertThat(new Simulator(10_000, 1, 1)
                        .evaluate(
                                instance,
                                plan(instance, ServiceTarget.fillRate(0.95)).policy())
                        .fillRate())
                .isGreaterThan(0.945);
    }

    @Test
    void aLongLeadTimeHidesNoShortageAfterIt() {
        Instance instance = instance(
                        NormalDemand.withCv(
                                DoubleStream.generate(() -> 100).limit(42).toArray(), 0.1, Correlation.NONE),
                        800,
                        30)
                .withOpeningInventory(3000);
        Policy policy = plan(instance, ServiceTarget.fillRate(0.95)).policy();

        // The lead time ends short by 0.4 standard deviations, which is 22. The other periods may lose 5 % of 1200.
        assertThat(4200
                        * (1
                                - new Simulator(10_000, 1, 1)
                                        .evaluate(instance, policy)
                                        .fillRate()))
                .isLessThan(22 + 60 + 5);
    }

    @Test
    void anItemThatWillRunOutIsOrderedHoweverLargeItsLots() {
        Instance instance = normal(50, 2)
                .withOpeningInventory(50)
                .withRules(Rules.NONE.withOrders(OrderLimits.NONE.withMinimum(5000)));

        assertThat(plan(instance, ServiceTarget.fillRate(0.95)).orderNow()).isEqualTo(5000);
    }

    @Test
    void withLostSalesNothingIsOrderedForAfterTheSeason() {
        Instance instance = instance(
                        NormalDemand.withCv(new double[] {100, 100, 0, 0, 0}, 0.3, Correlation.NONE), 50, 2)
                .withOpeningInventory(150)
                .withRules(Rules.NONE.withShortage(Shortage.LOST));

        assertThat(plan(instance, ServiceTarget.fillRate(0.95)).orderNow()).isZero();
    }

    @Test
    void aMethodThatKnowsOnlyPenaltiesGetsTheLeastThatMeetsTheTarget() {
        Instance instance = normal(400, 0);
        PlanSolver.Solved solved =
                new PlanSolver(new SsReplan(), Optional.of(ServiceTarget.fillRate(0.97)), true, true).solve(instance);

        assertThat(new Simulator(20_000, 1, 1)
                        .evaluate(instance, solved.policy())
                        .fillRate())
                .isCloseTo(0.97, within(0.005));
    }

    private static TargetPlan plan(Instance instance, ServiceTarget target) {
        return TargetPlan.of(new RsExact(), instance, target, false).orElseThrow();
    }

    private static Instance normal(double fixed, int lead) {
        return instance(
                NormalDemand.withCv(DoubleStream.generate(() -> 100).limit(14).toArray(), 0.25, Correlation.NONE),
                fixed,
                lead);
    }

    private static Instance slow(double mean, double fixed, int lead) {
        return instance(
                NegativeBinomialDemand.of(
                        DoubleStream.generate(() -> mean).limit(14).toArray(), 1.5),
                fixed,
                lead);
    }

    private static Instance instance(DemandModel demand, double fixed, int lead) {
        return new Instance("", Costs.constant(demand.periods(), fixed, 0, 1, 0), 0, demand, LeadTime.of(lead));
    }

    /** Of so many periods with a mean of 100 and a standard deviation of 25. */
    private static double loss(double level, int periods) {
        double sd = 25 * Math.sqrt(periods);
        double z = (level - 100 * periods) / sd;
        return periods == 0 ? 0 : sd * (STANDARD.density(z) - z * STANDARD.cumulativeProbability(-z));
    }
}
