package org.lotwise.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.lotwise.CannotSolveException;
import org.lotwise.demand.Correlation;
import org.lotwise.demand.DemandModel;
import org.lotwise.demand.NormalDemand;
import org.lotwise.demand.ScenarioDemand;
import org.lotwise.method.internal.milp.ExtendedModel;
import org.lotwise.milp.Backend;
import org.lotwise.milp.Installed;
import org.lotwise.milp.LinearModel;
import org.lotwise.milp.MilpResult;
import org.lotwise.milp.MilpResult.Ending;
import org.lotwise.milp.SolverOptions;
import org.lotwise.policy.Policy;
import org.lotwise.policy.RsPolicy;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;
import org.lotwise.simulation.Evaluation;
import org.lotwise.simulation.Simulator;

class RsMethodsTest {
    private static final Instance EXAMPLE = new Instance(
            "",
            Costs.constant(4, 100, 0, 1, 10),
            70,
            NormalDemand.withCv(new double[] {20, 40, 60, 40}, 0.25, Correlation.lag1(0.5)));

    @ParameterizedTest
    @EnumSource(Formulation.class)
    void thePapersViewGivesThePapersFigures(Formulation formulation) {
        Method method =
                new RsMilp(MethodOptions.DEFAULT.withFormulation(formulation).withVariance(VarianceView.PAPER));
        Solution solution = method.solve(EXAMPLE);
        // The paper prints 256.07; the further digits come by hand from the published ten-region table.
        assertThat(solution.objective().orElseThrow()).isCloseTo(256.0683, within(1e-4));
        assertThat(reviews(solution)).extracting(RsPolicy.Review::period).containsExactly(3);
        assertThat(reviews(solution).get(0).orderUpTo()).isCloseTo(114.335, within(1e-3));
        assertThat(reviews(method.solve(EXAMPLE.withOpeningInventory(0))).get(0).orderUpTo())
                .isCloseTo(69.182, within(1e-3));
    }

    /** The second review of the last case finds a surplus on about one path in 1,000. */
    @ParameterizedTest
    @CsvSource({"100, 100", "0, 100", "0, 75"})
    void theRefinedObjectiveIsTheTrueCostWhereASurplusIsRare(double fixed, double laterMean) {
        Instance instance = new Instance(
                "",
                Costs.constant(3, fixed, 0, 1, 10),
                0,
                NormalDemand.withCv(new double[] {100, laterMean, laterMean}, 0.22, Correlation.lag1(0.3)));
        Solution solution = new RsRefined().solve(instance);
        Evaluation simulated = new Simulator(2_000_000, 5, 1)
                .evaluate(instance, solution.policy().orElseThrow());
        double error = solution.errorEstimate().orElseThrow();
        assertThat(error).isPositive().isLessThan(simulated.halfWidth());
        assertThat(solution.objective().orElseThrow())
                .isCloseTo(simulated.cost(), within(error + 2 * simulated.halfWidth()));
    }

    @Test
    void theIndependentViewDropsTheCovariances() {
        Solution solution = new RsExact(MethodOptions.DEFAULT.withVariance(VarianceView.INDEPENDENT)).solve(EXAMPLE);
        assertThat(solution.objective().orElseThrow()).isCloseTo(264.846, within(1e-3));
    }

    @Test
    void onePeriodIsTheNewsvendor() {
        Instance instance = new Instance(
                "", Costs.constant(1, 5, 0, 1, 39), 0, NormalDemand.withCv(new double[] {100}, 0.1, Correlation.NONE));
        assertThat(reviews(new RsExact().solve(instance)).get(0).orderUpTo()).isCloseTo(119.59964, within(1e-5));
    }

    /** Thirty free reviews can share the first level in 2^30 ways, most of them equally good. */
    @Test
    void provesOptimalityWhereManyLevelsCollide() {
        double[] mean =
                IntStream.range(0, 31).mapToDouble(i -> i == 0 ? 5000 : 2).toArray();
        Instance instance = new Instance(
                "", Costs.constant(31, 0, 0, 1, 20), 0, NormalDemand.withCv(mean, 0.3, Correlation.geometric(0.5)));
        Solution solution = new RsExact().solve(instance);
        assertThat(solution.bestBound().orElseThrow())
                .isCloseTo(solution.objective().orElseThrow(), withinPercentage(1e-7));
        assertThat(reviews(solution).get(0).orderUpTo()
                        - reviews(solution).get(1).orderUpTo())
                .isCloseTo(5000, within(1e-6));
    }

    @Test
    void aSolverThatStopsEarlyOrErrsIsNotCalledOptimal() {
        Solution stopped = solveAltered(Ending.TIME_LIMIT, 1, OptionalDouble.of(0.5));
        assertThat(stopped.status()).isEqualTo(Status.TIME_LIMIT);
        assertThat(stopped.bestBound().orElseThrow()).isCloseTo(284.32 / 2, within(0.01));

        assertThat(stopped.mipGap().orElseThrow()).isCloseTo(0.5, within(1e-6));

        Solution unbounded = solveAltered(Ending.TIME_LIMIT, 1, OptionalDouble.empty());
        assertThat(unbounded.status()).isEqualTo(Status.TIME_LIMIT);
        assertThat(List.of(unbounded.bestBound(), unbounded.mipGap())).allMatch(OptionalDouble::isEmpty);

        Solution leaky = solveAltered(Ending.OPTIMAL, 0.5, OptionalDouble.of(0.5));
        assertThat(leaky.status()).isEqualTo(Status.FEASIBLE);
        assertThat(leaky.objective().orElseThrow()).isCloseTo(284.32, within(0.01));
        assertThat(leaky.remark().orElseThrow()).contains("not proved optimal");

        Solution known = solveAltered(Ending.NO_SOLUTION, 1, OptionalDouble.of(0.5));
        assertThat(known.status()).isEqualTo(Status.TIME_LIMIT);
        assertThat(known.objective().orElseThrow()).isCloseTo(284.32, within(0.01));

        Solution none = solveAltered(Ending.NO_SOLUTION, 1, OptionalDouble.of(0.5), Reductions.OFF);
        assertThat(none.bestBound().orElseThrow()).isCloseTo(284.32 / 2, within(0.01));
        assertThat(none.status()).isEqualTo(Status.NO_SOLUTION);
        assertThat(none.policy()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(Formulation.class)
    void refusesAMilpPastItsLimit(Formulation formulation) {
        Instance instance = new Instance(
                "", Costs.constant(201, 1, 0, 1, 1), 0, NormalDemand.withCv(new double[201], 0, Correlation.NONE));
        assertThatThrownBy(() -> new RsMilp(MethodOptions.DEFAULT
                                .withFormulation(formulation)
                                .withReductions(Reductions.OFF))
                        .solve(instance))
                .isInstanceOf(CannotSolveException.class)
                .hasMessageContaining("use rs-exact");
    }

    @Test
    void theMilpSaysWhenItsBoundIsTooCoarse() {
        Instance dear = new Instance("", Costs.constant(4, 100, 0, 1, 1000), 70, EXAMPLE.demand());
        assertThat(new RsMilp().solve(dear).remark().orElseThrow()).contains("too coarse");
        assertThat(new RsMilp().solve(EXAMPLE).remark()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(Pricing.class)
    void ssMilpPassesThatWarningOnFromAnyPeriod(Pricing pricing) {
        Costs costs =
                Costs.perPeriod(new double[] {5000, 5, 5, 5}, new double[4], new double[] {1, 1, 1, 1}, new double[] {
                    1000, 400, 400, 400
                });
        Instance instance =
                new Instance("", costs, 20, NormalDemand.withCv(new double[] {10, 10, 10, 100}, 0.3, Correlation.NONE));
        SsMilp method = new SsMilp(MethodOptions.DEFAULT.withPricing(pricing));

        assertThat(method.solve(instance).remark().orElseThrow()).containsOnlyOnce("too coarse");
        assertThat(method.solve(instance.withDemand(ScenarioDemand.of(sample(instance.demand()))))
                        .remark()
                        .orElseThrow())
                .contains("too coarse", "cannot be conditioned");
        assertThat(method.solve(EXAMPLE).remark()).isEmpty();
    }

    /** Ordering 2 in period 1 and the rest in period 3 costs 2K + h. A huge last demand makes the big-M leak. */
    @ParameterizedTest
    @CsvSource({"scip, 1e7", "scip, 1e9", "highs, 1e7", "highs, 1e11", "cbc, 1e9"})
    void theMilpIsNeverDearerThanAPlanThatIsAtHand(String backend, double peak) {
        Instance instance = new Instance(
                "",
                Costs.constant(3, 100, 0, 1, 1000),
                0,
                NormalDemand.withCv(new double[] {1, 1, peak}, 0, Correlation.NONE));
        for (Formulation formulation : Formulation.values()) {
            MethodOptions options = MethodOptions.DEFAULT
                    .withBackend(Installed.backend(backend))
                    .withFormulation(formulation)
                    .withReductions(Reductions.OFF);
            for (Method method : List.of(new RsMilp(options), new RqMilp(options), new SsMilp(options))) {
                Policy policy = method.solve(instance).policy().orElseThrow();
                assertThat(new Simulator(2, 1, 1).evaluate(instance, policy).cost())
                        .as("%s, %s", method.name(), formulation)
                        .isCloseTo(201, within(0.5));
            }
        }
    }

    @Test
    void aSolverThatFindsTheModelInfeasibleLeavesThePlanThatIsAtHand() {
        Solution solution = solveAltered(Ending.INFEASIBLE, 1, OptionalDouble.empty(), Reductions.OFF);
        assertThat(solution.status()).isEqualTo(Status.FEASIBLE);
        assertThat(solution.objective().orElseThrow()).isCloseTo(284.32, within(0.01));
        assertThat(solution.remark().orElseThrow()).contains("found no solution", "not proved optimal");
    }

    @Test
    void theSizeLimitCountsTheRowsThatAreBuilt() {
        assertThat(new RsMilp().model(EXAMPLE).constraints()).hasSize((int) ExtendedModel.rows(4, 10, 20, 10));
    }

    private static Solution solveAltered(Ending ending, double objective, OptionalDouble bound) {
        return solveAltered(ending, objective, bound, Reductions.ON);
    }

    /** The objective and the bound are shares of the true optimum. */
    private static Solution solveAltered(Ending ending, double objective, OptionalDouble bound, Reductions reductions) {
        Backend altered = new Backend() {
            @Override
            public String name() {
                return "altered";
            }

            @Override
            public String version() {
                return "1";
            }

            @Override
            public MilpResult solve(LinearModel model, SolverOptions options) {
                MilpResult real = Backend.named("scip").solve(model, options);
                double optimum = real.objective().orElseThrow();
                boolean solved = ending != Ending.NO_SOLUTION && ending != Ending.INFEASIBLE;
                return new MilpResult(
                        name(),
                        ending,
                        solved ? OptionalDouble.of(objective * optimum) : OptionalDouble.empty(),
                        bound.stream().map(share -> share * optimum).findFirst(),
                        real.nodes(),
                        real.seconds(),
                        solved ? real.values() : List.of());
            }
        };
        return new RsMilp(MethodOptions.DEFAULT.withBackend(altered).withReductions(reductions)).solve(EXAMPLE);
    }

    private static List<RsPolicy.Review> reviews(Solution solution) {
        return ((RsPolicy) solution.policy().orElseThrow()).reviews();
    }

    private static double[][] sample(DemandModel demand) {
        double[][] paths = new double[2000][demand.periods()];
        Stream.of(paths).forEach(demand.sampler(RandomSource.SPLIT_MIX_64.create(1L))::next);
        return paths;
    }
}
