package org.lotwise.sdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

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
import org.lotwise.policy.SsPolicy;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;
import org.lotwise.simulation.Evaluation;
import org.lotwise.simulation.Simulator;

class SdpTest {
    private static final double[] MEAN = {20, 40, 60, 40};

    /** jsdp and stockpyl agree on these levels, which they give in whole units. */
    @Test
    void matchesOtherToolsOnIndependentDemand() {
        SdpSolution solution = new Sdp().solve(instance(100, 0, NormalDemand.withCv(MEAN, 0.25, Correlation.NONE)));
        List<SsPolicy.Rule> rules = solution.policy().asFixed().orElseThrow().rules();
        assertThat(solution.cost()).isCloseTo(362.58, withinPercentage(0.02));
        assertThat(rules.stream().mapToDouble(SsPolicy.Rule::reorderPoint).toArray())
                .containsExactly(new double[] {14, 29, 58, 28}, within(1.0));
        assertThat(rules.stream().mapToDouble(SsPolicy.Rule::orderUpTo).toArray())
                .containsExactly(new double[] {70, 141, 114, 53}, within(1.0));
    }

    /** With no fixed cost and little noise each period is a newsvendor on its conditional law. */
    @ParameterizedTest
    @ValueSource(doubles = {-0.9, -0.3, 1e-4, 0.6, 0.98})
    void matchesTheMyopicClosedForm(double rho) {
        double z = 1.3351777361;
        double perSd = 11 * Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
        double conditionalSd = 5 * Math.sqrt(1 - rho * rho);
        NormalDemand demand = NormalDemand.withCv(new double[] {100, 100, 100, 100}, 0.05, Correlation.geometric(rho));
        SdpSolution solution = new Sdp().solve(instance(0, 0, demand));
        assertThat(solution.cost()).isCloseTo(perSd * (5 + 3 * conditionalSd), withinPercentage(0.02));
        assertThat(solution.policy().bandsAfter(96, 107).get(0).orderUpTo())
                .isCloseTo(100 + 7 * rho + z * conditionalSd, within(0.05));
        assertThat(solution.policy().asFixed()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"0.5, 0.25", "-0.6, 0.25", "0.3, 0.02"})
    void theErrorEstimateCoversTheDistanceToAFarFinerSolution(double rho, double cv) {
        Instance instance = instance(100, 70, NormalDemand.withCv(MEAN, cv, Correlation.lag1(rho)));
        SdpSolution solution = new Sdp().solve(instance);
        assertThat(solution.withinTolerance()).isTrue();
        assertThat(solution.errorEstimate())
                .isBetween(
                        Math.abs(solution.cost() - new Sdp(1e-5).solve(instance).cost()), 2e-4 * solution.cost());
    }

    @Test
    void theStateCanSkipAPeriod() {
        double[][] covariance = {{25, 0, 60, 0}, {0, 100, 0, 0}, {60, 0, 225, 0}, {0, 0, 0, 100}};
        SdpPolicy policy = assertPolicyCostsTheOptimum(instance(20, 0, NormalDemand.withCovariance(MEAN, covariance)))
                .policy();
        assertThat(policy.bandsAfter(25, 40).get(0).orderUpTo()
                        - policy.bandsAfter(20, 55).get(0).orderUpTo())
                .isCloseTo(12, within(0.05));
    }

    /** Later periods have no noise to smooth their corners, so the grids stop short of the tolerance, and say so. */
    @Test
    void perfectCorrelationIsSolvedWithAnHonestErrorEstimate() {
        Instance instance = instance(100, 0, NormalDemand.withCv(MEAN, 0.25, Correlation.geometric(1)));
        SdpSolution solution = new Sdp().solve(instance);
        Evaluation simulated = new Simulator(400_000, 1).evaluate(instance, solution.policy());
        assertThat(solution.withinTolerance()).isEqualTo(solution.errorEstimate() <= 2e-4 * solution.cost());
        assertThat(solution.errorEstimate()).isLessThan(1e-3 * solution.cost());
        assertThat(simulated.cost())
                .isCloseTo(solution.cost(), within(2 * simulated.halfWidth() + solution.errorEstimate()));
    }

    @Test
    void aQuietPeriodAfterANoisyOneDoesNotSlipBetweenShocks() {
        assertPolicyCostsTheOptimum(
                instance(100, 0, NormalDemand.withCv(new double[] {200, 3, 0, 110, 2}, 0.2, Correlation.lag1(0.2))));
    }

    /** Under constant demand the best lot covers three periods in one state and four in the next. */
    @Test
    void thePolicyNeverOrdersBetweenTwoLotSizesThatTie() {
        NormalDemand demand = NormalDemand.withCv(repeat(15, 50), 0.1, Correlation.lag1(-0.25));
        assertPolicyCostsTheOptimum(new Instance("", Costs.constant(15, 400, 0, 1, 5), 0, demand));
    }

    @Test
    void knownPeriodsAmongUncertainOnesAreMetExactly() {
        NormalDemand demand = NormalDemand.withSd(MEAN, new double[] {0, 0, 15, 10}, Correlation.NONE);
        assertThat(assertPolicyCostsTheOptimum(instance(60, 0, demand))
                        .policy()
                        .bandsAfter()
                        .get(0)
                        .orderUpTo())
                .isEqualTo(60);
    }

    /** The first guess of the range is about one lot, and here it pays to buy the whole horizon at once. */
    @Test
    void widensItsGridWhenTheBestLevelLiesOutside() {
        double[] unit = IntStream.range(0, 12).mapToDouble(i -> i == 0 ? 0 : 50).toArray();
        Costs costs = Costs.perPeriod(repeat(12, 1), unit, repeat(12, 1), repeat(12, 100));
        Instance instance = new Instance("", costs, 0, NormalDemand.withCv(repeat(12, 100), 0.02, Correlation.NONE));
        assertThat(assertPolicyCostsTheOptimum(instance)
                        .policy()
                        .bandsAfter()
                        .get(0)
                        .orderUpTo())
                .isBetween(1200.0, 1220.0);
    }

    /** Low stock tops up for one period and orders again later; high stock does better to buy the rest now. */
    @Test
    void aRisingFixedCostCanBreakTheSsForm() {
        Costs rising = Costs.perPeriod(new double[] {1, 60, 500}, new double[3], repeat(3, 1), repeat(3, 20));
        SdpSolution solution = assertPolicyCostsTheOptimum(
                new Instance("", rising, 0, NormalDemand.withCv(new double[] {10, 10, 100}, 0.02, Correlation.NONE)));
        assertThat(solution.policy().bandsAfter()).hasSizeGreaterThan(1);
        assertThat(solution.policy().asFixed()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1e9, 1e9})
    void takesAnyOpeningInventory(double opening) {
        NormalDemand demand = NormalDemand.withCv(MEAN, 0.25, Correlation.NONE);
        double expected = opening < 0 ? 362.58 : 4 * opening - (20 + 60 + 120 + 160);
        assertThat(new Sdp().solve(instance(100, opening, demand)).cost()).isCloseTo(expected, within(0.07));
    }

    @Test
    void aHugePenaltyDoesNotLoosenTheTolerance() {
        NormalDemand demand = NormalDemand.withCv(MEAN, 0.25, Correlation.NONE);
        SdpSolution solution = new Sdp().solve(new Instance("", Costs.constant(4, 100, 0, 1, 1e9), 0, demand));
        assertThat(solution.errorEstimate()).isLessThan(2.001e-4 * solution.cost());
    }

    /** With no fixed cost, stock just under the best level still orders, so each period is close to a newsvendor. */
    @Test
    void aFreeOrderIsPlacedFromJustUnderTheBestLevel() {
        NormalDemand demand = NormalDemand.withCv(new double[] {130, 149, 84, 93}, 0.4, Correlation.NONE);
        Instance instance = new Instance("", Costs.constant(4, 0, 0, 1, 2), 150, demand);
        SdpSolution solution = new Sdp().solve(instance);

        assertThat(solution.cost()).isCloseTo(new Sdp(1e-7).solve(instance).cost(), within(solution.errorEstimate()));
    }

    static SdpSolution assertPolicyCostsTheOptimum(Instance instance) {
        SdpSolution solution = new Sdp().solve(instance);
        Evaluation simulated = new Simulator(400_000, 1).evaluate(instance, solution.policy());
        assertThat(solution.withinTolerance()).isTrue();
        assertThat(simulated.cost())
                .isCloseTo(solution.cost(), within(2 * simulated.halfWidth() + 2e-4 * solution.cost()));
        return solution;
    }

    static Instance instance(double fixedCost, double opening, DemandModel demand) {
        return new Instance("", Costs.constant(demand.periods(), fixedCost, 0, 1, 10), opening, demand);
    }

    private static double[] repeat(int periods, double value) {
        return DoubleStream.generate(() -> value).limit(periods).toArray();
    }
}
