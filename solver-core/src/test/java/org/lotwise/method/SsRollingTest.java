package org.lotwise.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lotwise.demand.Correlation;
import org.lotwise.demand.DemandModel;
import org.lotwise.demand.NegativeBinomialDemand;
import org.lotwise.demand.NormalDemand;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;
import org.lotwise.problem.LeadTime;
import org.lotwise.problem.OrderLimits;
import org.lotwise.problem.Rules;
import org.lotwise.problem.ServiceTarget;
import org.lotwise.problem.Shortage;
import org.lotwise.simulation.Simulator;

class SsRollingTest {
    private static final NormalDistribution STANDARD = new NormalDistribution();
    private static final Rules LOST = Rules.NONE.withShortage(Shortage.LOST);

    /** With free orders the rule is a base stock S, and a period is short by loss(L + 1 periods) − loss(L periods). */
    @ParameterizedTest
    @CsvSource({"0, 0.95", "0, 0.99", "2, 0.9", "2, 0.98", "8, 0.95"})
    void aBaseStockHasTheFillRateOfTheFormula(int lead, double target) {
        double level = orderNow(with(normal(0, lead), ServiceTarget.fillRate(target)));

        assertThat(1 - (loss(level, lead + 1) - loss(level, lead)) / 100).isCloseTo(target, within(0.004));
    }

    @Test
    void aChanceOfNoStockOutGivesItsQuantile() {
        assertThat(orderNow(with(normal(0, 0), ServiceTarget.noStockOut(0.9)))).isBetween(132.0, 132.6);
    }

    /** The stock is kept here, by hand. Slow items move in whole units, so they may pass their target. */
    @ParameterizedTest
    @CsvSource({"100, 0, 0.95, 0.006", "100, 2, 0.98, 0.005", "2, 1, 0.95, 0.03"})
    void itsFirstRuleReachesTheTargetInTheLongRun(double mean, int lead, double target, double above) {
        Instance instance = with(mean > 10 ? normal(800, lead) : slow(mean, 16, lead), ServiceTarget.fillRate(target));
        Policy.Run first = policy(instance).start();
        DemandModel.Sampler sampler = instance.demand().sampler(RandomSource.XO_SHI_RO_256_PP.create(3L));
        Deque<Double> due = new ArrayDeque<>(Collections.nCopies(lead, 0.0));
        double[] path = new double[instance.periods()];
        double stock = 0;
        double position = 0;
        double late = 0;
        double wanted = 0;
        for (int pass = 0; pass < 5000; pass++) {
            sampler.next(path);
            for (double demand : path) {
                due.add(Math.max(0, first.order(1, position)));
                position += due.getLast() - demand;
                stock += due.remove() - demand;
                late += Math.max(0, Math.min(demand, -stock));
                wanted += Math.max(0, demand);
            }
        }

        assertThat(1 - late / wanted).isBetween(target - 0.005, target + above);
    }

    @Test
    void aTargetForEachCycleIsMetAsTheSimulatorMeasuresIt() {
        Instance instance = normal(400, 0).withRules(Rules.NONE.withService(ServiceTarget.noStockOut(0.9)));

        assertThat(new Simulator(20_000, 1, 1)
                        .evaluate(instance, policy(instance))
                        .service()
                        .orElseThrow()
                        .level())
                .isBetween(0.893, 0.92);
    }

    /** Period 6 sells 400, and at most 150 can be ordered in a period. */
    @Test
    void aMaximumMakesItBuyAheadOfAPeak() {
        double[] means = {100, 100, 100, 100, 100, 400, 100, 100};
        Instance free =
                with(instance(NormalDemand.withCv(means, 0.1, Correlation.NONE), 0, 0), ServiceTarget.fillRate(0.95));
        Instance limited = free.withRules(free.rules().withOrders(OrderLimits.NONE.withMaximum(150)));

        assertThat(new Simulator(10_000, 1, 1).evaluate(limited, policy(free)).fillRate())
                .isLessThan(0.8);
        assertThat(new Simulator(10_000, 1, 1)
                        .evaluate(limited, policy(limited))
                        .fillRate())
                .isGreaterThan(0.94);
    }

    /** Mean demand is 100. Every order must be the largest, or nearly, and the first ones must come at once. */
    @ParameterizedTest
    @ValueSource(doubles = {90, 100, 115})
    void aTightMaximumIsUsedInEveryPeriodThatNeedsIt(double maximum) {
        Instance free = with(normal(800, 2).withOpeningInventory(450), ServiceTarget.fillRate(0.95));
        Instance limited = free.withRules(free.rules().withOrders(OrderLimits.NONE.withMaximum(maximum)));
        Simulator simulator = new Simulator(10_000, 1, 1);

        assertThat(simulator.evaluate(limited, policy(limited)).fillRate())
                .isGreaterThan(
                        Math.min(0.95, simulator.evaluate(free, policy(free)).fillRate()) - 0.005)
                .isGreaterThan(0.93);
    }

    @ParameterizedTest
    @EnumSource(Shortage.class)
    void noTargetOrLargeLotExcusesAnEmptyShelf(Shortage shortage) {
        Rules rules = Rules.NONE.withShortage(shortage);
        for (int lead : new int[] {0, 2, 9}) {
            Instance dear = normal(500_000, lead).withRules(rules).withOpeningInventory(50 * lead);
            Instance large = dear.withCosts(Costs.constant(14, 0, 0, 1, 0))
                    .withRules(rules.withOrders(OrderLimits.NONE.withMinimum(5000)));

            assertThat(orderNow(with(dear, ServiceTarget.fillRate(0.6)))).isGreaterThan(300);
            assertThat(orderNow(with(large, ServiceTarget.fillRate(0.6)))).isEqualTo(5000);
        }
    }

    /** An order waits for an empty shelf here, and sales that run low must not put it off past that. */
    @Test
    void aLowForecastNeverPutsOffAnOrderForAnEmptyShelf() {
        double[] means = DoubleStream.generate(() -> 100).limit(30).toArray();
        Instance instance = with(
                instance(NormalDemand.withCv(means, 0.2, Correlation.geometric(0.9)), 20_000, 0)
                        .withRules(LOST),
                ServiceTarget.fillRate(0.8));
        Policy.Run run = policy(instance).start();
        run.observe(1, 60);

        assertThat(run.order(2, 0)).isGreaterThan(600);
    }

    /** With a minimum of six periods' demand, the optimum lets a backlog build up first. */
    @Test
    void onlyAPenaltyTooLowToPayForStockLeavesAShelfEmpty() {
        Instance instance = normal(0, 0).withRules(Rules.NONE.withOrders(OrderLimits.NONE.withMinimum(600)));
        Instance slow = slow(0.1, 0, 0).withRules(LOST);

        assertThat(orderNow(instance.withCosts(Costs.constant(14, 0, 0, 1, 2)))).isGreaterThanOrEqualTo(600);
        assertThat(orderNow(instance.withCosts(Costs.constant(14, 0, 0, 1, 0.2))))
                .isZero();
        assertThat(orderNow(slow.withCosts(Costs.constant(14, 0, 0, 1, 30)))).isOne();
        assertThat(orderNow(slow.withCosts(Costs.constant(14, 0, 0, 1, 5)))).isZero();
    }

    @Test
    void withLostSalesNothingIsOrderedForAfterTheSeason() {
        Instance instance = instance(
                        NormalDemand.withCv(new double[] {100, 100, 0, 0, 0}, 0.3, Correlation.NONE), 50, 2)
                .withOpeningInventory(150)
                .withRules(LOST);

        assertThat(orderNow(with(instance, ServiceTarget.fillRate(0.95)))).isZero();
    }

    /** Demand is exactly 100 a period, so the plan buys what is needed until the open order comes, and no more. */
    @ParameterizedTest
    @CsvSource({"BACKLOG, 0", "BACKLOG, 2", "LOST, 0", "LOST, 2"})
    void anOpenOrderThatIsDueLaterArrivesWhenItIsDue(Shortage shortage, int lead) {
        double[] means = DoubleStream.generate(() -> 100).limit(10).toArray();
        Instance instance = new Instance(
                "",
                Costs.constant(10, 5000, 0, 1, 100),
                100 * lead,
                NormalDemand.withCv(means, 0, Correlation.NONE),
                new LeadTime(lead, List.of(), new TreeMap<>(Map.of(7, 400.0))),
                Rules.NONE.withShortage(shortage));
        double holding = IntStream.of(lead, 6 - lead, 4)
                .map(periods -> 50 * periods * (periods - 1))
                .sum();

        assertThat(orderNow(instance)).isCloseTo(600 - 100 * lead, within(1e-6));
        assertThat(new Simulator(2, 1, 1).evaluate(instance, policy(instance)).cost())
                .isCloseTo(5000 + holding, within(1e-3));
        assertThatThrownBy(() -> new RsExact().solve(instance))
                .hasMessageContaining("dueLater; use one of: ss-rolling");
    }

    private static Policy policy(Instance instance) {
        return new SsRolling().solve(instance).policy().orElseThrow();
    }

    private static double orderNow(Instance instance) {
        double wanted = policy(instance)
                .start()
                .order(
                        1,
                        instance.openingPosition(),
                        new double[instance.leadTime().periods()]);
        return instance.rules().orders().allowed(Math.max(0, wanted));
    }

    private static Instance with(Instance instance, ServiceTarget target) {
        return instance.withRules(instance.rules().withService(target.withWindow(ServiceTarget.Window.OVERALL)));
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
