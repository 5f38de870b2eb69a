package org.lotwise.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lotwise.CannotSolveException;
import org.lotwise.demand.Correlation;
import org.lotwise.demand.DemandModel;
import org.lotwise.demand.NormalDemand;
import org.lotwise.demand.PoissonDemand;
import org.lotwise.loss.Bound;
import org.lotwise.loss.DemandLaw;
import org.lotwise.method.internal.refine.PlanTuning;
import org.lotwise.policy.Policy;
import org.lotwise.policy.RqPolicy;
import org.lotwise.policy.RsPolicy;
import org.lotwise.policy.Schedule;
import org.lotwise.problem.Costs;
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

/** The (R,S) and (R,Q) methods under shelf lives, uncertain lead times and suppliers' terms. */
class PlansStockAndSupplyTest {
    private static final double OPEN = Double.POSITIVE_INFINITY;
    private static final int LARGEST_TRIED = 20;
    private static final Simulator SIMULATOR = new Simulator(20_000, 3, 1);
    private static final DemandModel NORMAL =
            NormalDemand.withCv(new double[] {40, 60, 50, 30, 70, 50}, 0.25, Correlation.NONE);

    static LongStream seeds() {
        return LongStream.range(0, 8);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void rqExactIsTheBestOfAllQuantities(long seed) {
        Instance instance = withTerms(seed);

        Solution solution = new RqExact().solve(instance);
        double[] quantities = quantities(solution);

        assertThat(solution.objective().orElseThrow())
                .isCloseTo(leastCost(instance, new double[4], 0), within(1e-6))
                .isCloseTo(cost(instance, quantities), within(1e-6));
        assertThat(solution.bestBound().orElseThrow())
                .isLessThanOrEqualTo(solution.objective().orElseThrow());
    }

    @ParameterizedTest
    @CsvSource({"0, COMPACT", "1, EXTENDED", "2, COMPACT", "3, EXTENDED"})
    void theMilpsBoundsEncloseThatOptimum(long seed, Formulation formulation) {
        Instance instance = withTerms(seed);
        MethodOptions options =
                MethodOptions.DEFAULT.withFormulation(formulation).withReductions(Reductions.OFF);
        double optimum = new RqExact().solve(instance).objective().orElseThrow();

        Solution lower = new RqMilp(options.withBound(Bound.LOWER)).solve(instance);
        Solution upper = new RqMilp(options.withBound(Bound.UPPER)).solve(instance);

        assertThat(List.of(lower.status(), upper.status())).containsOnly(Status.OPTIMAL);
        assertThat(optimum)
                .isBetween(
                        lower.objective().orElseThrow() - 1e-6,
                        upper.objective().orElseThrow() + 1e-6);
        assertThat(cost(instance, quantities(lower))).isBetween(optimum - 1e-6, 1.03 * optimum);
    }

    @ParameterizedTest
    @ValueSource(strings = {"rs-exact", "rs-milp", "rq-exact", "rs-refined", "rs-adaptive"})
    void aClosedPeriodIsOneWhoseOrdersCostTooMuch(String name) {
        Costs dear = Costs.constant(6, 0, 1, 1, 10);
        Instance priced = new Instance(
                "",
                dear.withRates(
                        period -> period == 2 || period == 5 ? 1e5 : 40, dear::unit, dear::holding, dear::penalty),
                0,
                NORMAL);
        Instance closed = new Instance("", Costs.constant(6, 40, 1, 1, 10), 0, NORMAL)
                .withRules(Rules.NONE.withOrders(OrderLimits.NONE.withMaximumByPeriod(OPEN, 0, OPEN, OPEN, 0, OPEN)));

        Solution solution = Method.named(name).solve(closed);

        assertThat(PlanTuning.reviews(solution.policy().orElseThrow())).doesNotContain(2, 5);
        assertThat(solution.objective().orElseThrow())
                .isCloseTo(Method.named(name).solve(priced).objective().orElseThrow(), withinPercentage(0.3));
    }

    @Test
    void aMethodThatOnlyPassesOverClosedPeriodsRefusesOtherMaxima() {
        Instance instance = new Instance("", Costs.constant(6, 40, 1, 1, 10), 0, NORMAL)
                .withRules(Rules.NONE.withOrders(OrderLimits.NONE.withMaximumByPeriod(OPEN, 0, 90, OPEN, 0, OPEN)));

        assertThatThrownBy(() -> new RsAdaptive().solve(instance))
                .isInstanceOf(CannotSolveException.class)
                .hasMessageContaining("orders.maximum");
    }

    @ParameterizedTest
    @EnumSource(Formulation.class)
    void levelsStayWithinTheMaximumPosition(Formulation formulation) {
        Instance instance = new Instance("", Costs.constant(6, 200, 1, 1, 10), 0, NORMAL)
                .withRules(Rules.NONE.withOrders(OrderLimits.NONE.withMaximumPosition(120)));

        Solution exact = new RsExact().solve(instance);
        Solution milp = new RsMilp(MethodOptions.DEFAULT.withFormulation(formulation)).solve(instance);

        assertThat(((RsPolicy) exact.policy().orElseThrow()).reviews())
                .extracting(RsPolicy.Review::orderUpTo)
                .contains(120.0)
                .allMatch(level -> level <= 120);
        assertThat(exact.objective().orElseThrow()).isCloseTo(trueCost(instance, exact), withinPercentage(0.5));
        assertThat(milp.status()).isEqualTo(Status.OPTIMAL);
        assertThat(milp.objective().orElseThrow()).isCloseTo(exact.objective().orElseThrow(), withinPercentage(1));
    }

    /** Kaplan's mixture is exact for fixed quantities with backlogs, so the simulation finds nothing to improve. */
    @Test
    void theModelOfOrdersThatNeverCrossGivesTheTrueCost() {
        LeadTime lead = LeadTime.uncertain(new int[] {1, 2, 3}, new double[] {0.5, 0.3, 0.2})
                .withInOrder(true);
        Instance instance = new Instance("", Costs.constant(6, 60, 2, 1, 10), 90, NORMAL, lead);

        Solution solution = new RqExact().solve(instance);
        Evaluation simulated = new Simulator(100_000, 3, 1)
                .evaluate(instance, solution.policy().orElseThrow());

        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.objective().orElseThrow()).isCloseTo(simulated.cost(), within(2 * simulated.halfWidth()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"rs-exact", "rq-milp"})
    void lotsSuitTheShelfLifeUnderADiscount(String name) {
        Costs costs = Costs.constant(6, 300, 2, 0.2, 12).withDiscount(0.98).withSalvage(1);
        Instance keeps = new Instance("", costs, 0, NORMAL).withRules(Rules.NONE.withShortage(Shortage.LOST));
        Instance instance =
                keeps.withCosts(costs.withWaste(2)).withRules(keeps.rules().withShelfLife(ShelfLife.of(3)));
        Method method = Method.named(name);

        Solution solution = method.solve(instance);

        assertThat(PlanTuning.reviews(solution.policy().orElseThrow())).containsExactly(1, 4);
        assertThat(solution.objective().orElseThrow())
                .isCloseTo(trueCost(instance, solution), withinPercentage(0.5))
                .isLessThan(0.7 * trueCost(instance, method.solve(keeps)));
        assertThat(solution.remark().orElseThrow()).contains("simulated cost", "approximates", "shelfLife");
    }

    @ParameterizedTest
    @CsvSource({"rs-exact, NO_STOCK_OUT", "rq-exact, FILL_RATE"})
    void aTargetIsMetUnderAllTheRulesTogether(String name, ServiceTarget.Measure measure) {
        Rules rules = Rules.NONE
                .withShelfLife(ShelfLife.of(4))
                .withService(new ServiceTarget(measure, 0.95))
                .withOrders(OrderLimits.NONE
                        .withMaximumByPeriod(OPEN, OPEN, 0, 200, OPEN, OPEN)
                        .withMaximumPosition(330));
        Costs costs = Costs.constant(6, 100, 2, 1, 0).withWaste(1).withPriceBreaks(List.of(new PriceBreak(120, 1.5)));
        Instance instance = new Instance(
                "", costs, 140, NORMAL, LeadTime.uncertain(new int[] {1, 2}, new double[] {0.7, 0.3}), rules);

        Policy plan = Method.named(name).solve(instance).policy().orElseThrow();

        assertThat(SIMULATOR.evaluate(instance, plan).service().orElseThrow().level())
                .isBetween(0.947, 0.97);
    }

    @ParameterizedTest
    @ValueSource(strings = {"rs-exact", "rq-milp", "base-stock"})
    void aTargetIsMetAfterALargeOpeningStockExpires(String name) {
        Rules rules = Rules.NONE.withShelfLife(ShelfLife.of(2)).withService(ServiceTarget.noStockOut(0.9));
        Instance instance =
                new Instance("", Costs.constant(3, 5, 1, 1, 0), 60, PoissonDemand.of(3, 3, 0.3), LeadTime.of(1), rules);

        Policy plan = Method.named(name).solve(instance).policy().orElseThrow();

        assertThat(SIMULATOR.evaluate(instance, plan).service().orElseThrow().level())
                .isGreaterThan(0.9);
    }

    @Test
    void tuningAddsAnOrderThatThePlanLacks() {
        Rules rules = Rules.NONE.withShortage(Shortage.LOST).withOrders(new OrderLimits(42, 60, 0));
        Instance instance = new Instance(
                "",
                Costs.constant(4, 30, 0, 1, 22),
                0,
                NormalDemand.withCv(new double[] {45, 47, 32, 31}, 0.25, Correlation.NONE),
                LeadTime.uncertain(new int[] {1, 3}, new double[] {0.6, 0.4}).withOnOrder(39),
                rules);
        Policy twoOrders = new RqPolicy(4, List.of(new RqPolicy.Order(1, 60), new RqPolicy.Order(3, 42)));

        Policy tuned = new PlanTuning(instance, twoOrders).best(List.of()).orElseThrow();

        assertThat(PlanTuning.reviews(tuned)).containsExactly(1, 2, 3);
    }

    private static double trueCost(Instance instance, Solution solution) {
        return SIMULATOR.evaluate(instance, solution.policy().orElseThrow()).cost();
    }

    /** Four periods with price breaks and a maximum for each, and for odd seeds a discount and a salvage value. */
    private static Instance withTerms(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Costs costs = Costs.constant(4, random.nextInt(12), 4, 0.5, 9)
                .withPriceBreaks(
                        List.of(new PriceBreak(5 + random.nextInt(4), 3), new PriceBreak(11 + random.nextInt(8), 2)));
        double[] maxima = random.ints(4, 0, 4)
                .mapToDouble(kind -> kind == 0 ? 0 : kind == 1 ? 6 : LARGEST_TRIED)
                .toArray();
        maxima[random.nextInt(2)] = LARGEST_TRIED;
        return new Instance(
                        "",
                        seed % 2 == 0 ? costs : costs.withDiscount(0.9).withSalvage(1),
                        random.nextInt(3),
                        PoissonDemand.of(random.doubles(4, 1, 5).toArray()))
                .withRules(Rules.NONE.withOrders(OrderLimits.NONE.withMaximumByPeriod(maxima)));
    }

    private static double[] quantities(Solution solution) {
        Schedule plan = solution.policy().flatMap(Policy::schedule).orElseThrow();
        return IntStream.rangeClosed(1, 4)
                .mapToDouble(period -> plan.quantity(period).orElse(0))
                .toArray();
    }

    /** Over all whole quantities of the periods after so many. */
    private static double leastCost(Instance instance, double[] quantities, int fixed) {
        if (fixed == quantities.length) {
            return cost(instance, quantities);
        }
        double least = Double.POSITIVE_INFINITY;
        double before = Arrays.stream(quantities, 0, fixed).sum();
        for (int quantity = 0;
                quantity <= instance.rules().orders().maximum(fixed + 1) && before + quantity <= 30;
                quantity++) {
            quantities[fixed] = quantity;
            least = Math.min(least, leastCost(instance, quantities, fixed + 1));
        }
        return least;
    }

    /** From the definition; infinite if an order passes its maximum. */
    private static double cost(Instance instance, double[] quantities) {
        Costs costs = instance.costs();
        double supply = instance.openingInventory();
        double cost = 0;
        for (int period = 1; period <= 4; period++) {
            double quantity = quantities[period - 1];
            if (quantity > instance.rules().orders().maximum(period)) {
                return Double.POSITIVE_INFINITY;
            }
            supply += quantity;
            DemandLaw demand = instance.demand().total(1, period);
            double ordering = quantity > 0 ? costs.fixed(period) + costs.unit(period, quantity) * quantity : 0;
            cost += costs.weight(period)
                    * (ordering
                            + costs.holding(period) * (supply - demand.mean())
                            + (costs.holding(period) + costs.penalty(period)) * demand.loss(supply));
        }
        return cost
                - costs.weight(5)
                        * costs.salvage()
                        * (supply - instance.demand().total(1, 4).mean());
    }
}
