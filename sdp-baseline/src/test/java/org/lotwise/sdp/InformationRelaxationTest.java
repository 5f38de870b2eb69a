package org.lotwise.sdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lotwise.CannotSolveException;
import org.lotwise.InvalidInputException;
import org.lotwise.demand.Arma;
import org.lotwise.demand.Correlation;
import org.lotwise.demand.Garch;
import org.lotwise.demand.GarchDemand;
import org.lotwise.demand.NormalDemand;
import org.lotwise.demand.PoissonDemand;
import org.lotwise.fixtures.RandomRules;
import org.lotwise.fixtures.RandomSeries;
import org.lotwise.internal.StandardNormal;
import org.lotwise.method.Method;
import org.lotwise.method.MethodOptions;
import org.lotwise.method.RqExact;
import org.lotwise.method.RsExact;
import org.lotwise.method.Solution;
import org.lotwise.method.SsReplan;
import org.lotwise.method.Status;
import org.lotwise.method.internal.BuiltInOptions;
import org.lotwise.policy.Policy;
import org.lotwise.policy.RsPolicy;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;
import org.lotwise.problem.LeadTime;
import org.lotwise.problem.Rules;
import org.lotwise.problem.ServiceTarget;
import org.lotwise.sdp.comparison.RandomInstances;
import org.lotwise.simulation.Evaluation;
import org.lotwise.simulation.Simulator;

/** The lower bound, the control variate and sdp-projected, against exact optima and plain simulation. */
class InformationRelaxationTest {
    /** A longer search for faults takes -Dseeds=10, which runs so many times the seeds. */
    private static final int MORE = Integer.getInteger("seeds", 1);

    private static final double[] NONE = {};
    private static final Arma SEASONAL = Arma.of(new double[] {0.5, 0, 0, 0.7, -0.35}, NONE);

    static LongStream seeds() {
        return LongStream.range(0, 9L * MORE);
    }

    @Test
    void theSeasonalReferenceIsBracketedAsAnotherImplementationFound() {
        // A NumPy prototype had a bound of 4026.7 and a policy of 4039.3, each good to about a unit.
        Instance instance = seasonal(15);
        Policy policy = projected(instance, 2);
        InformationRelaxation relaxation = InformationRelaxation.about(instance, policy, 40_000, 1, 2);
        ControlledCost cost = relaxation.controlledCost(policy);

        assertThat(relaxation.lowerBound().mean())
                .isBetween(4025.0, cost.estimate().mean());
        assertThat(cost.estimate().mean()).isBetween(4026.7, 4040.5);
        assertThat(relaxation.gapAtMostPercent(cost).orElseThrow())
                .isBetween(
                        100 * (cost.estimate().mean() / relaxation.lowerBound().mean() - 1), 0.25);
    }

    @Test
    void withFreeOrdersTheBoundIsTheSumOfNewsvendorCosts() {
        // Means this high never leave more stock than the next period wants.
        Instance instance = seasonal(8)
                .withCosts(Costs.constant(8, 0, 0, 1, 10))
                .withDemand(NormalDemand.withArma(
                        IntStream.range(0, 8).mapToDouble(t -> 300).toArray(), SEASONAL, 15));
        double optimum = 8 * 11 * 15 * StandardNormal.density(StandardNormal.inverseTail(1.0 / 11));

        assertThat(InformationRelaxation.of(instance, 50_000, 1, 1).lowerBound().mean())
                .isCloseTo(optimum, within(4e-4 * optimum));
    }

    @Test
    void whereTheProjectionLosesNothingItIsTheExactSdp() {
        Instance instance =
                seasonal(6).withDemand(NormalDemand.withArma(means(6), Arma.of(new double[] {0.6, 0.2}, NONE), 15));
        Solution solution = new ProjectedSdpMethod().solve(instance);

        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.objective()).hasValue(new Sdp().solve(instance).cost());
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theBoundHoldsHoweverPoorTheProjection(long seed) {
        Instance instance = withOptimum(seed);
        SdpSolution optimum = new Sdp().solve(instance);
        Estimate bound = bound(instance, (int) (seed / 3 % 3), seed);

        assertThat(bound.mean())
                .isLessThanOrEqualTo(optimum.cost() + optimum.errorEstimate() + 2 * bound.halfWidth() + 1e-7);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theControlledCostAgreesWithPlainSimulation(long seed) {
        Instance instance = withOptimum(seed);
        InformationRelaxation relaxation =
                InformationRelaxation.about(instance, projected(instance, (int) (seed / 3 % 2)), 40_000, seed, 2);
        for (Method method : List.of(new SsReplan(), new RsExact(), new RqExact())) {
            Policy policy = method.solve(instance).policy().orElseThrow();
            Estimate controlled = relaxation.controlledCost(policy).estimate();
            Evaluation plain = new Simulator(40_000, seed).evaluate(instance, policy);

            assertThat(controlled.mean())
                    .as(method.name())
                    .isCloseTo(
                            plain.cost(), within(1e-6 + 2.2 * Math.hypot(controlled.halfWidth(), plain.halfWidth())));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void armaWithGarchShocksHasAPolicyAndABound(int lead) {
        Instance instance = new Instance(
                "garch",
                Costs.constant(6, 200, 0, 1, 10),
                120 * lead,
                GarchDemand.of(
                        means(6),
                        Arma.of(new double[] {0.6}, new double[] {0.2}),
                        Garch.of(30, new double[] {0.25}, new double[] {0.6})),
                LeadTime.of(lead));
        Policy policy = projected(instance, 2);
        InformationRelaxation relaxation = InformationRelaxation.about(instance, policy, 20_000, 1, 2);
        ControlledCost cost = relaxation.controlledCost(policy);
        Evaluation plain = new Simulator(40_000, 1).evaluate(instance, policy);

        assertThat(cost.estimate().mean())
                .isCloseTo(
                        plain.cost(),
                        within(2 * Math.hypot(plain.halfWidth(), cost.estimate().halfWidth())));
        assertThat(relaxation.gapAtMostPercent(cost).orElseThrow()).isBetween(0.0, lead == 0 ? 0.1 : 25);
        assertThat(relaxation.remark().isPresent()).isEqualTo(lead > 0);
    }

    @Test
    void threadsChangeNothing() {
        Instance instance = seasonal(8);

        assertThat(InformationRelaxation.of(instance, 5000, 3, 2).lowerBound())
                .isEqualTo(InformationRelaxation.of(instance, 5000, 3, 1).lowerBound());
    }

    @Test
    void poolingIsNeverLessPreciseThanThePlainSimulation() {
        Instance instance = seasonal(6).withDemand(NormalDemand.withCv(means(6), 0.3, Correlation.lag1(0.5)));
        Policy never = new SsReplan()
                .solve(instance.withCosts(Costs.constant(6, 5000, 0, 1, 1)))
                .policy()
                .orElseThrow();
        Policy poor = new SsReplan()
                .solve(instance.withCosts(Costs.constant(6, 400, 0, 1, 1)))
                .policy()
                .orElseThrow();
        InformationRelaxation relaxation = InformationRelaxation.of(instance, 10_000, 1, 1);
        for (Policy policy : List.of(never, poor)) {
            Evaluation plain = new Simulator(10_000, 1).evaluate(instance, policy);

            assertThat(relaxation
                            .controlledCost(policy)
                            .pooledWith(plain)
                            .estimate()
                            .halfWidth())
                    .isLessThan(plain.halfWidth());
        }
    }

    @Test
    void itSaysWhatItCannotTake() {
        Instance instance = seasonal(4);
        Policy policy = new RsExact().solve(instance).policy().orElseThrow();

        assertThatThrownBy(() -> InformationRelaxation.of(instance.withDemand(PoissonDemand.of(means(4))), 100, 1, 1))
                .isInstanceOf(CannotSolveException.class)
                .hasMessageContaining("normal, arma or garch");
        assertThatThrownBy(() -> InformationRelaxation.of(
                        instance.withRules(Rules.NONE.withService(ServiceTarget.fillRate(0.9))), 100, 1, 1))
                .hasMessageContaining("no service target");
        assertThatThrownBy(
                        () -> InformationRelaxation.of(seasonal(3), 100, 1, 1).controlledCost(policy))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("covers 4 periods");
        assertThatThrownBy(() -> InformationRelaxation.of(instance, 100, 1, 1)
                        .controlledCost(policy)
                        .excessOver(
                                InformationRelaxation.of(instance, 100, 2, 1).controlledCost(policy)))
                .hasMessageContaining("different paths");
    }

    /** With -Dseeds=20 these are the 200 instances of docs/gaps.md. */
    @Tag("slow")
    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void theBoundPassesTheOptimumNoMoreOftenThanChanceAllows(int dimensions) {
        int count = 10 * MORE;
        long passes = LongStream.range(1000, 1000 + count)
                .filter(seed -> {
                    Instance instance = withOptimum(seed);
                    SdpSolution optimum = new Sdp().solve(instance);
                    Estimate bound = bound(instance, dimensions, seed);
                    return bound.mean() - bound.halfWidth() > optimum.cost() + optimum.errorEstimate() + 1e-7;
                })
                .count();

        System.out.println(
                "# dimensions " + dimensions + ": the bound passed the optimum " + passes + " times in " + count);
        assertThat(passes).isLessThanOrEqualTo((long) (0.025 * count + 2 * Math.sqrt(0.025 * count)));
    }

    /** In turn a time series, a mix of rules, and an awkward instance. */
    private static Instance withOptimum(long seed) {
        return switch ((int) (seed % 3)) {
            case 0 -> RandomSeries.of(seed, 8);
            case 1 -> RandomRules.finite(seed, RandomRules.Kind.CORRELATED);
            default -> RandomInstances.oneState(seed, 6);
        };
    }

    private static Estimate bound(Instance instance, int dimensions, long seed) {
        return InformationRelaxation.about(instance, projected(instance, dimensions), 20_000, seed, 2)
                .lowerBound();
    }

    private static Policy projected(Instance instance, int dimensions) {
        return new ProjectedSdpMethod(
                        MethodOptions.DEFAULT.with(BuiltInOptions.DIMENSIONS, Integer.toString(dimensions)))
                .solve(instance)
                .policy()
                .orElseThrow();
    }

    private static Instance seasonal(int periods) {
        return new Instance(
                "seasonal",
                Costs.constant(periods, 400, 0, 1, 10),
                0,
                NormalDemand.withArma(means(periods), SEASONAL, 15));
    }

    private static double[] means(int periods) {
        return IntStream.range(0, periods)
                .mapToDouble(t -> 100 + 40 * Math.sin(t))
                .toArray();
    }

    @Test
    void aRareSurplusThatNoPathMeetsIsInTheHalfWidth() {
        // The second review finds a surplus if the first period's demand is below 70, with a chance of 0.13 %.
        Instance instance = seasonal(2).withDemand(NormalDemand.withCv(new double[] {100, 100}, 0.1, Correlation.NONE));
        Policy plan = new RsPolicy(2, List.of(new RsPolicy.Review(1, 270), new RsPolicy.Review(2, 200)));
        double exact = 800 + 170 + 100 + StandardNormal.loss(30, 10);
        Estimate estimate =
                InformationRelaxation.of(instance, 2, 1, 1).controlledCost(plan).estimate();

        assertThat(estimate.halfWidth()).isLessThan(0.1);
        assertThat(estimate.mean()).isCloseTo(exact, within(estimate.halfWidth()));
    }

    @Test
    void gridsThatAreTooCoarseGiveWayToABetterPolicyAndSaySo() {
        // With no unit cost, the first order clears any backlog.
        Instance instance = seasonal(7).withOpeningInventory(-1e6);
        Solution solution = new ProjectedSdpMethod().solve(instance);
        Simulator simulator = new Simulator(5000, 1);

        assertThat(solution.remark().orElseThrow()).contains("coarse");
        assertThat(simulator.evaluate(instance, solution.policy().orElseThrow()).cost())
                .isLessThan(1.01
                        * simulator
                                .evaluate(seasonal(7), projected(seasonal(7), 1))
                                .cost());
    }
}
