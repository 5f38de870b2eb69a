package org.lotwise.sdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lotwise.CannotSolveException;
import org.lotwise.demand.Arma;
import org.lotwise.demand.Correlation;
import org.lotwise.demand.NormalDemand;
import org.lotwise.demand.PoissonDemand;
import org.lotwise.fixtures.Enumeration;
import org.lotwise.fixtures.RandomRules;
import org.lotwise.fixtures.RandomSupply;
import org.lotwise.io.PolicyFiles;
import org.lotwise.loss.DemandLaw;
import org.lotwise.method.Solution;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Horizon;
import org.lotwise.problem.Instance;
import org.lotwise.problem.LeadTime;
import org.lotwise.problem.OrderLimits;
import org.lotwise.problem.PriceBreak;
import org.lotwise.problem.Rules;
import org.lotwise.problem.ShelfLife;
import org.lotwise.problem.Shortage;
import org.lotwise.simulation.Evaluation;
import org.lotwise.simulation.Simulator;

/** The SDP under a shelf life, uncertain lead times and suppliers' terms. */
class StockAndSupplySdpTest {
    private static final int MORE = Integer.getInteger("seeds", 1);
    private static final Rules LOST = Rules.NONE.withShortage(Shortage.LOST);

    static LongStream seeds() {
        return LongStream.range(0, 16L * MORE);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void itEqualsEnumerationAndItsPolicyCostsThat(long seed) {
        for (long draw = 6 * seed; draw < 6 * (seed + 1); draw++) {
            Instance plain =
                    draw % 3 == 0 ? RandomRules.speculative(draw) : RandomRules.finite(draw, RandomRules.Kind.DISCRETE);
            Instance drawn = RandomSupply.addedTo(plain, draw);
            // Enumeration tries every size of every open order.
            OrderLimits limits = drawn.rules().orders();
            boolean slow = drawn.leadTime().periods() > 1 && drawn.periods() > 3 && limits.maximum() > 8;
            Instance bounded = slow ? drawn.withRules(drawn.rules().withOrders(limits.withMaximum(8))) : drawn;
            Instance instance =
                    draw % 7 == 0 ? bounded.withCosts(bounded.costs().withReview(2)) : bounded;
            SdpSolution optimum = new Sdp().solve(instance);

            assertThat(optimum.cost()).as(instance.name()).isCloseTo(Enumeration.optimum(instance), within(1e-7));
            RulesSdpTest.assertSimulates(instance, optimum, 5000);
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    @Tag("slow")
    void underAnyDemandItsPolicyCostsWhatItClaims(long seed) {
        Instance instance = RandomSupply.of(seed);

        RulesSdpTest.assertSimulates(
                instance, new Sdp(2e-3).solve(instance), instance.rules().isLongRun() ? 3000 : 30_000);
    }

    /** With free holding, a unit that keeps longer costs nothing more, and can stand in for a fresher one. */
    @ParameterizedTest
    @MethodSource("seeds")
    void aLongerLifeNeverRaisesTheOptimumIfTheOldestAreSoldFirst(long seed) {
        Instance drawn = RandomRules.finite(seed, RandomRules.Kind.DISCRETE);
        Costs costs = drawn.costs();
        Instance keeps = drawn.withCosts(costs.withRates(costs::fixed, costs::unit, period -> 0, costs::penalty)
                .withWaste(2)
                .withSalvage(0));
        DoubleStream lives = IntStream.rangeClosed(1, 3)
                .mapToDouble(life -> new Sdp()
                        .solve(keeps.withRules(keeps.rules().withShelfLife(ShelfLife.of(life))))
                        .cost());

        double[] optima = DoubleStream.concat(
                        lives, DoubleStream.of(new Sdp().solve(keeps).cost()))
                .toArray();
        for (int life = 1; life < optima.length; life++) {
            assertThat(optima[life]).isLessThanOrEqualTo(optima[life - 1] + 1e-9);
        }
    }

    /** Nothing is carried over, so each period is a newsvendor's, given the demand before it. */
    @Test
    void aLifeOfOnePeriodUnderAutoregressiveDemandIsANewsvendor() {
        double sd = 4;
        Instance instance = new Instance(
                "",
                Costs.constant(4, 0, 0, 1, 9).withWaste(3),
                0,
                NormalDemand.withArma(new double[] {50, 60, 70, 50}, Arma.of(new double[] {0.6}, new double[0]), sd),
                LeadTime.NONE,
                LOST.withShelfLife(ShelfLife.of(1)));
        NormalDistribution normal = new NormalDistribution();
        double newsvendor = (9 + 3) * sd * normal.density(normal.inverseCumulativeProbability(9.0 / (9 + 3)));

        assertThat(new Sdp().solve(instance).cost()).isCloseTo(4 * newsvendor, withinPercentage(0.05));
    }

    /**
     * Kaplan (1970): with backlogs and orders that never cross, a base stock meets the demand of a random lead time.
     */
    @Test
    void ordersThatKeepTheirOrderHaveTheNewsvendorsCostOnAMixture() {
        double[] chances = {0.3, 0.4, 0.3};
        Instance instance = new Instance(
                "",
                Costs.constant(1, 0, 0, 1, 9),
                0,
                PoissonDemand.of(1),
                LeadTime.uncertain(new int[] {1, 2, 3}, chances).withInOrder(true),
                Rules.NONE.withHorizon(Horizon.LONG_RUN));
        double best = IntStream.range(0, 15)
                .mapToDouble(level -> IntStream.range(0, 3)
                        .mapToDouble(i -> chances[i]
                                * (level
                                        - (i + 2)
                                        + 10 * DemandLaw.poisson(i + 2).loss(level)))
                        .sum())
                .min()
                .orElseThrow();

        assertThat(new Sdp().solve(instance).cost()).isCloseTo(best, withinPercentage(0.01));
    }

    /** Each takes other lattices than the plain instance, and the storage limit puts the shift in the state. */
    @Test
    void termsThatNeverBindLeaveTheOptimumOfCorrelatedDemandAlone() {
        Instance plain = new Instance(
                "",
                Costs.constant(5, 60, 2, 1, 9),
                30,
                NormalDemand.withCv(new double[] {20, 40, 60, 40, 30}, 0.25, Correlation.geometric(0.6)),
                LeadTime.of(1));
        double optimum = new Sdp().solve(plain).cost();

        for (Instance instance : List.of(
                plain.withRules(Rules.NONE.withOrders(OrderLimits.NONE.withMaximumPosition(400))),
                plain.withRules(Rules.NONE.withOrders(OrderLimits.NONE.withMaximumByPeriod(400, 500, 400, 400, 0))),
                plain.withCosts(plain.costs().withPriceBreaks(List.of(new PriceBreak(70, 2)))))) {
            assertThat(new Sdp().solve(instance).cost()).isCloseTo(optimum, withinPercentage(0.04));
        }
    }

    @Test
    void aPriceBreakGivesBandsThatOrderJustEnoughAndAFileKeepsThem(@TempDir Path folder) {
        Instance instance = new Instance(
                "",
                Costs.constant(4, 0, 5, 1, 9).withPriceBreaks(List.of(new PriceBreak(50, 4))),
                0,
                NormalDemand.withCv(new double[] {20, 25, 20, 25}, 0.2, Correlation.NONE));
        Solution solution = new SdpMethod().solve(instance);
        Path file = folder.resolve("policy.json");
        PolicyFiles.write(solution.policy().orElseThrow(), file);
        Policy stored = PolicyFiles.read(file, 4);
        Evaluation simulated = new Simulator(200_000, 1).evaluate(instance, stored);

        assertThat(stored.start().order(1, 0)).isEqualTo(50);
        assertThat(simulated.cost())
                .isCloseTo(solution.objective().orElseThrow(), within(2 * simulated.halfWidth() + 0.1));
    }

    @Test
    void lostSalesOfCorrelatedNormalDemandMeetTheToleranceWithALeadTimeOfTwo() {
        Instance instance = new Instance(
                "",
                Costs.constant(8, 0, 0, 1, 9),
                45,
                NormalDemand.withCv(new double[] {10, 14, 20, 26, 22, 16, 12, 10}, 0.3, Correlation.geometric(0.7)),
                LeadTime.of(2),
                LOST);
        SdpSolution optimum = new Sdp().solve(instance);

        assertThat(optimum.withinTolerance()).isTrue();
        RulesSdpTest.assertSimulates(instance, optimum, 200_000);
    }

    @Test
    void threadsChangeNothingUnderAShelfLife() {
        Instance instance = new Instance(
                "",
                Costs.constant(1, 2, 1, 0.3, 8).withWaste(2),
                0,
                PoissonDemand.of(2),
                LeadTime.of(2),
                LOST.withHorizon(Horizon.LONG_RUN).withShelfLife(ShelfLife.of(3)));

        assertThat(new Sdp().withThreads(3).solve(instance).cost())
                .isEqualTo(new Sdp().solve(instance).cost());
    }

    @Test
    void tooManyAgesAreRefusedByTheirKey() {
        Instance instance = new Instance(
                "",
                Costs.constant(1, 0, 1, 0.1, 8).withWaste(2),
                0,
                PoissonDemand.of(40),
                LeadTime.of(1),
                LOST.withHorizon(Horizon.LONG_RUN).withShelfLife(ShelfLife.of(300)));

        assertThatThrownBy(() -> new Sdp().solve(instance))
                .isInstanceOf(CannotSolveException.class)
                .hasMessageContainingAll("shelfLife of 300", "ss-replan");
    }
}
