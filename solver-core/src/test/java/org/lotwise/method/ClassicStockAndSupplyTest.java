package org.lotwise.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lotwise.demand.Correlation;
import org.lotwise.demand.DemandModel;
import org.lotwise.demand.NormalDemand;
import org.lotwise.demand.PoissonDemand;
import org.lotwise.loss.DemandLaw;
import org.lotwise.policy.BandPolicy;
import org.lotwise.policy.Policy;
import org.lotwise.policy.RqPolicy;
import org.lotwise.policy.SsPolicy;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Horizon;
import org.lotwise.problem.Instance;
import org.lotwise.problem.LeadTime;
import org.lotwise.problem.OrderLimits;
import org.lotwise.problem.PriceBreak;
import org.lotwise.problem.Rules;
import org.lotwise.problem.ServiceTarget;
import org.lotwise.problem.ShelfLife;
import org.lotwise.problem.Shortage;
import org.lotwise.simulation.Evaluation;
import org.lotwise.simulation.Simulator;

/** The classic policies under shelf lives, uncertain lead times and suppliers' terms. */
class ClassicStockAndSupplyTest {
    private static final double OPEN = Double.POSITIVE_INFINITY;
    private static final Rules LOST = Rules.NONE.withShortage(Shortage.LOST);
    private static final Rules LONG_RUN = LOST.withHorizon(Horizon.LONG_RUN);
    private static final Simulator SIMULATOR = new Simulator(20_000, 3, 1);

    /** From the run log of Temizoz et al. (2025), Deep Controlled Learning for Inventory Control. */
    @ParameterizedTest
    @CsvSource({"3, 0, OLDEST_FIRST, 13.7918", "3, 2, NEWEST_FIRST, 106.447", "4, 1, OLDEST_FIRST, 9.65198"})
    void baseStockHasThePublishedCostOfPerishableStock(int life, int lead, ShelfLife.Issue issue, double published) {
        Solution solution = new BaseStock().solve(perishable(ShelfLife.of(life).withIssue(issue), lead));

        assertThat(solution.objective().orElseThrow())
                .isCloseTo(published, within(2 * solution.errorEstimate().orElseThrow()));
    }

    /** Their optimum for a life of 3 and a lead time of 2 is 29.02, and their base-stock policy costs 32.34. */
    @Test
    void myopicIsNearThePublishedOptimumOfPerishableStock() {
        assertThat(new Myopic()
                        .solve(perishable(ShelfLife.of(3), 2))
                        .objective()
                        .orElseThrow())
                .isBetween(28.8, 29.7);
    }

    /**
     * From the run log of Temizoz et al., Zero-shot Generalization in Inventory Management. An open order arrives at
     * ages 3 to 6 with chances of 0.3, 0.7, 0.9 and 1.
     */
    @Test
    void theLevelsAndCostsOfUncertainLeadTimesAreThePublishedOnes() {
        LeadTime lead = LeadTime.uncertain(new int[] {3, 4, 5, 6}, new double[] {0.3, 0.49, 0.189, 0.021})
                .withInOrder(true);
        Instance instance = new Instance("", Costs.constant(1, 0, 0, 1, 9), 0, PoissonDemand.of(5), lead, LONG_RUN);

        Solution plain = new BaseStock().solve(instance);
        Solution capped = new CappedBaseStock().solve(instance);

        assertThat(((SsPolicy) plain.policy().orElseThrow()).rules()).containsExactly(new SsPolicy.Rule(1, 30, 30));
        assertThat(plain.objective().orElseThrow()).isCloseTo(10.3315, within(0.04));
        assertThat(((BandPolicy) capped.policy().orElseThrow()).bands())
                .containsExactly(new BandPolicy.Band(1, Double.NEGATIVE_INFINITY, 30, 30, 6));
        assertThat(capped.objective().orElseThrow()).isCloseTo(10.1903, within(0.04));
    }

    @ParameterizedTest
    @ValueSource(strings = {"base-stock", "capped-base-stock", "constant-order", "myopic"})
    void theExactObjectiveUnderSuppliersTermsIsTheSimulatedCost(String method) {
        Costs costs = Costs.constant(5, 3, 2, 1, 9)
                .withPriceBreaks(List.of(new PriceBreak(7, 1)))
                .withReview(1);
        OrderLimits limits =
                OrderLimits.NONE.withMaximumByPeriod(OPEN, 0, 8, OPEN, 6).withMaximumPosition(15);
        Instance instance =
                new Instance("", costs, 4, PoissonDemand.of(4, 6, 3, 5, 4), LeadTime.of(1), LOST.withOrders(limits));

        Solution solution = Method.named(method).solve(instance);
        Evaluation simulated = SIMULATOR.evaluate(instance, solution.policy().orElseThrow());

        assertThat(solution.errorEstimate()).isEmpty();
        assertThat(solution.objective().orElseThrow()).isCloseTo(simulated.cost(), within(2 * simulated.halfWidth()));
        assertThat(solution.policy().orElseThrow().reviewsIn(2)).isFalse();
    }

    /** With one open period in three, and backlogs, the best level minimises the cost of those three periods. */
    @ParameterizedTest
    @ValueSource(strings = {"base-stock", "myopic"})
    void aLevelCoversTheClosedPeriods(String method) {
        Rules rules =
                Rules.NONE.withHorizon(Horizon.LONG_RUN).withOrders(OrderLimits.NONE.withMaximumByPeriod(OPEN, 0, 0));
        Instance instance =
                new Instance("", Costs.constant(3, 0, 0, 1, 9), 0, PoissonDemand.of(5, 5, 5), LeadTime.NONE, rules);
        double least = IntStream.range(0, 40)
                .mapToDouble(level -> DoubleStream.of(5, 10, 15)
                                .map(mean -> level
                                        - mean
                                        + 10 * DemandLaw.poisson(mean).loss(level))
                                .sum()
                        / 3)
                .min()
                .orElseThrow();

        assertThat(Method.named(method).solve(instance).objective().orElseThrow())
                .isCloseTo(least, within(1e-5));
    }

    @Test
    void aConstantOrderSitsOnAPriceBreakThatPays() {
        Costs costs = Costs.constant(4, 0, 5, 0.5, 8)
                .withPriceBreaks(List.of(new PriceBreak(13, 2), new PriceBreak(90, 1.9)));
        Instance instance = new Instance("", costs, 0, PoissonDemand.of(8, 8, 8, 8), LeadTime.NONE, LOST);

        RqPolicy policy =
                (RqPolicy) new ConstantOrder().solve(instance).policy().orElseThrow();

        assertThat(policy.orders()).extracting(RqPolicy.Order::quantity).containsExactly(13.0, 13.0, 13.0, 13.0);
    }

    @Test
    void aShelfLifeGivesAConstantOrderAnAverageCostWithBacklogs() {
        Instance instance = perishable(ShelfLife.of(2), 0);

        Solution solution =
                new ConstantOrder().solve(instance.withRules(instance.rules().withShortage(Shortage.BACKLOG)));

        assertThat(solution.policy()
                        .flatMap(Policy::schedule)
                        .orElseThrow()
                        .quantity(1)
                        .orElseThrow())
                .isBetween(5.0, 6.0);
        assertThat(solution.errorEstimate().orElseThrow())
                .isLessThan(0.02 * solution.objective().orElseThrow());
    }

    /** A unit too many costs 2 + 3, and one too few 17 − 2. Holding is free, and must not matter. */
    @Test
    void withALifeOfOnePeriodMyopicIsTheNewsvendor() {
        DemandModel demand = NormalDemand.withCv(new double[] {100, 100}, 0.2, Correlation.NONE);
        Instance instance = new Instance(
                "",
                Costs.constant(2, 0, 2, 0, 17).withWaste(3),
                0,
                demand,
                LeadTime.NONE,
                LOST.withShelfLife(ShelfLife.of(1)));

        double order =
                new Myopic().solve(instance).policy().orElseThrow().start().order(1, 0);

        assertThat(order).isCloseTo(demand.total(1, 1).quantile(0.75), within(1e-5));
    }

    @Test
    void withFreeHoldingMyopicBuysUpToABreakButNoMoreThanCanBeSold() {
        Costs costs =
                Costs.constant(3, 0, 5, 0, 20).withPriceBreaks(List.of(new PriceBreak(25, 3), new PriceBreak(500, 2)));
        Instance instance = new Instance("", costs, 0, PoissonDemand.of(10, 10, 10));

        assertThat(new Myopic().solve(instance).policy().orElseThrow().start().order(1, 0))
                .isBetween(25.0, 60.0);
    }

    @Test
    void myopicReplacesStockThatExpiresBeforeItsOrderArrives() {
        Policy.Run run = new Myopic()
                .solve(perishable(ShelfLife.of(3), 1))
                .policy()
                .orElseThrow()
                .start();
        double[] nothing = {0};

        assertThat(run.order(1, 20, nothing, new double[] {0, 0, 20}))
                .isEqualTo(run.order(1, 0, nothing, new double[3]))
                .isPositive();
        assertThat(run.order(1, 20, nothing, new double[] {0, 20, 0})).isEqualTo(Policy.NO_ORDER);
    }

    @ParameterizedTest
    @CsvSource({"NO_STOCK_OUT, false", "FILL_RATE, true"})
    void baseStockMeetsItsTargetWhenDeliveriesAreLate(ServiceTarget.Measure measure, boolean perishes) {
        Rules rules = (perishes ? LOST.withShelfLife(ShelfLife.of(4)) : Rules.NONE)
                .withHorizon(Horizon.LONG_RUN)
                .withService(new ServiceTarget(measure, 0.95));
        Instance instance = new Instance(
                "",
                Costs.constant(1, 0, 0, 1, 0),
                0,
                NormalDemand.withCv(new double[] {100}, 0.25, Correlation.NONE),
                LeadTime.uncertain(new int[] {1, 2, 3}, new double[] {0.6, 0.25, 0.15}),
                rules);

        Solution solution = new BaseStock().solve(instance);

        assertThat(solution.remark()).isEmpty();
        assertThat(SIMULATOR
                        .evaluate(instance, solution.policy().orElseThrow())
                        .service()
                        .orElseThrow()
                        .level())
                .isBetween(0.949, 0.96);
    }

    @Test
    void baseStockSaysSoIfStockCannotLastThroughTheClosedPeriods() {
        Rules rules = LOST.withShelfLife(ShelfLife.of(2))
                .withOrders(OrderLimits.NONE.withMaximumByPeriod(OPEN, 0, 0))
                .withService(ServiceTarget.noStockOut(0.9));
        Instance instance =
                new Instance("", Costs.constant(3, 0, 0, 1, 0), 0, PoissonDemand.of(5, 5, 5), LeadTime.NONE, rules);

        assertThat(new BaseStock().solve(instance).remark().orElseThrow())
                .contains("shelfLife", "no levels were found");
    }

    private static Instance perishable(ShelfLife life, int lead) {
        return new Instance(
                "",
                Costs.constant(1, 0, 0, 0, 100).withWaste(100),
                0,
                PoissonDemand.of(4),
                LeadTime.of(lead),
                LONG_RUN.withShelfLife(life));
    }
}
