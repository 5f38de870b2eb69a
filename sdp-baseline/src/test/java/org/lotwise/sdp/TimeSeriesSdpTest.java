package org.lotwise.sdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.lotwise.sdp.SdpTest.assertPolicyCostsTheOptimum;
import static org.lotwise.sdp.SdpTest.instance;

import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lotwise.CannotSolveException;
import org.lotwise.demand.Arma;
import org.lotwise.demand.Correlation;
import org.lotwise.demand.DemandModel;
import org.lotwise.demand.Garch;
import org.lotwise.demand.GarchDemand;
import org.lotwise.demand.NormalDemand;
import org.lotwise.demand.PoissonDemand;
import org.lotwise.demand.ScenarioDemand;
import org.lotwise.internal.StandardNormal;
import org.lotwise.policy.SsPolicy;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;

class TimeSeriesSdpTest {
    private static final double[] NONE = {};

    /** A newsvendor's cost for each unit of standard deviation, at h = 1 and b = 10. */
    private static final double PER_SD = 11 * StandardNormal.density(1.3351777361);

    /** With no fixed cost and little noise each period is a newsvendor on its own shock. */
    @Test
    void aStateOfTwoNumbersMatchesTheMyopicClosedForm() {
        Arma arma = Arma.of(new double[] {1.1, -0.4}, new double[] {0.5});
        NormalDemand demand = NormalDemand.withArma(new double[] {100, 100, 100, 100, 100}, arma, 3);
        SdpSolution solution = new Sdp().solve(instance(0, 0, demand));
        assertThat(solution.cost()).isCloseTo(5 * 3 * PER_SD, withinPercentage(0.02));
        assertThat(solution.policy().bandsAfter(104, 103, 97).get(0).orderUpTo())
                .isCloseTo(demand.after(104, 103, 97).total(1, 1).quantile(10 / 11.0), within(0.05));
    }

    @Test
    void aStateOfTwoNumbersGivesAPolicyThatCostsWhatItSays() {
        double[] mean = {50, 60, 80, 70, 40, 30};
        assertPolicyCostsTheOptimum(instance(
                120, 0, NormalDemand.withArma(mean, Arma.of(new double[] {0.5, 0.3}, NONE), 8)));
        double[][] skipping = {{25, 0, 30, 0}, {0, 100, 0, 40}, {30, 0, 225, 0}, {0, 40, 0, 100}};
        assertPolicyCostsTheOptimum(
                instance(100, 0, NormalDemand.withCovariance(new double[] {20, 40, 60, 40}, skipping)));
    }

    @Test
    void threeMovingAverageTermsFitInTwoNumbers() {
        Arma arma = Arma.of(NONE, new double[] {0.6, -0.4, 0.3});

        assertPolicyCostsTheOptimum(
                instance(120, 0, NormalDemand.withArma(new double[] {50, 60, 80, 70, 40, 30, 50}, arma, 8)));
    }

    /** With ar₁ = ma₂ every state's line of shocks starts at the same level, but for rounding. */
    @Test
    void coefficientsMayCancelInTheShear() {
        Arma arma = Arma.of(new double[] {0.5}, new double[] {0, 0.5});

        assertPolicyCostsTheOptimum(instance(100, 0, NormalDemand.withArma(new double[] {20, 20, 20, 20}, arma, 4)));
    }

    @Test
    void threadsChangeNoBitOfTheResult() {
        double[] mean = {50, 60, 80, 70, 40, 30};
        for (DemandModel demand : List.of(
                NormalDemand.withCv(mean, 0.2, Correlation.geometric(0.7)),
                NormalDemand.withArma(mean, Arma.of(new double[] {0.5, 0.3}, NONE), 8),
                GarchDemand.of(mean, Arma.NONE, Garch.of(30, new double[] {0.4}, NONE)))) {
            SdpSolution alone = new Sdp().solve(instance(120, 0, demand));
            SdpSolution shared = new Sdp().withThreads(3).solve(instance(120, 0, demand));

            assertThat(shared.cost()).isEqualTo(alone.cost());
            assertThat(shared.policy().bandsAfter(55, 41))
                    .isEqualTo(alone.policy().bandsAfter(55, 41));
        }
    }

    /** The myopic cost is linear in the standard deviation, whose mean in period 2 is one integral. */
    @Test
    void garchMatchesTheMyopicIntegral() {
        Garch garch = Garch.of(9, new double[] {0.6}, new double[] {0.3}).withPastVariances(20);
        double second = IntStream.range(-800, 800)
                .mapToDouble(i -> i / 100.0)
                .map(z -> StandardNormal.density(z) / 100 * Math.sqrt(9 + (0.6 * z * z + 0.3) * 15))
                .sum();
        SdpSolution solution =
                new Sdp().solve(instance(0, 0, GarchDemand.of(new double[] {200, 200}, Arma.NONE, garch)));
        assertThat(solution.cost()).isCloseTo(PER_SD * (Math.sqrt(15) + second), withinPercentage(0.02));
        assertThat(solution.policy().bandsAfter(208).get(0).orderUpTo())
                .isCloseTo(200 + 1.3351777361 * Math.sqrt(9 + 0.6 * 64 + 4.5), within(0.05));
    }

    @Test
    void garchWithNoAlphaIsIndependentNormalDemand() {
        double[] mean = {20, 40, 60, 40};
        DemandModel garch = GarchDemand.of(
                mean, Arma.NONE, Garch.of(18, NONE, new double[] {0.5}).withPastVariances(164));
        double[] sd = DoubleStream.of(100, 68, 52, 44).map(Math::sqrt).toArray();
        SdpSolution solution = new Sdp().solve(instance(100, 35, garch));
        assertThat(solution.cost())
                .isCloseTo(
                        new Sdp()
                                .solve(instance(100, 35, NormalDemand.withSd(mean, sd, Correlation.NONE)))
                                .cost(),
                        withinPercentage(0.02));
        assertThat(solution.policy().asFixed()).isPresent();
    }

    @ParameterizedTest
    @CsvSource({"0.9, 0", "0.2, 0.7", "0.3, 0.7"})
    void aGarchPolicyCostsWhatItSays(double alpha, double beta) {
        Garch garch = Garch.of(30, new double[] {alpha}, new double[] {beta}).withPastVariances(100);
        assertPolicyCostsTheOptimum(
                instance(120, 20, GarchDemand.of(new double[] {60, 80, 100, 80, 60, 80}, Arma.NONE, garch)));
    }

    /** The levels are those of inventoryanalytics, which orders at or below its s. */
    @Test
    void poissonHasTheKnownWholeNumberLevels() {
        SdpSolution solution = new Sdp().solve(instance(100, 0, PoissonDemand.of(20, 40, 60, 40)));
        List<SsPolicy.Rule> rules = solution.policy().asFixed().orElseThrow().rules();
        assertThat(solution.cost()).isCloseTo(332.177, within(5e-4));
        assertThat(rules)
                .extracting(rule -> Math.ceil(rule.reorderPoint()) - 1)
                .containsExactly(15.0, 28.0, 55.0, 28.0);
        assertThat(rules).extracting(SsPolicy.Rule::orderUpTo).containsExactly(67.0, 49.0, 109.0, 49.0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1e6, -0.3, 2.5, 1e6})
    void poissonTakesAnyOpeningInventory(double opening) {
        assertPolicyCostsTheOptimum(instance(8, opening, PoissonDemand.of(0.4, 0, 3, 1.5)));
    }

    @Test
    void poissonDeepensItsRangeWhereBacklogIsCheap() {
        assertPolicyCostsTheOptimum(
                new Instance("", Costs.constant(6, 900, 0, 1, 1), 0, PoissonDemand.of(300, 100, 200, 300, 100, 200)));
    }

    @Test
    void refusesLargerStatesWithTheReason() {
        double[] mean = new double[8];
        Garch arch = Garch.of(1, new double[] {0.2}, NONE);
        Map<DemandModel, String> reasons = Map.of(
                NormalDemand.withArma(mean, Arma.of(new double[] {0.2, 0.2, 0.2}, NONE), 1),
                        "period 4 it takes more than two numbers",
                GarchDemand.of(mean, Arma.of(new double[] {0.5}, NONE), arch), "with no ar or ma",
                GarchDemand.of(mean, Arma.NONE, Garch.of(1, new double[] {0.2, 0.1}, NONE)), "ARCH(1) and GARCH(1,1)",
                ScenarioDemand.of(mean), "scenarios have none",
                PoissonDemand.of(DoubleStream.generate(() -> 1e6).limit(50).toArray()), "more than a few minutes");
        reasons.forEach((demand, reason) -> assertThatThrownBy(() -> new Sdp().solve(instance(100, 0, demand)))
                .isInstanceOf(CannotSolveException.class)
                .hasMessageContaining(reason));
    }
}
