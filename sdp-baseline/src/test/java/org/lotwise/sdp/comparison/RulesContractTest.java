package org.lotwise.sdp.comparison;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.lotwise.CannotSolveException;
import org.lotwise.demand.Correlation;
import org.lotwise.demand.DemandModel;
import org.lotwise.demand.GarchDemand;
import org.lotwise.demand.MarkovDemand;
import org.lotwise.demand.NormalDemand;
import org.lotwise.demand.PoissonDemand;
import org.lotwise.fixtures.RandomRules;
import org.lotwise.fixtures.RandomSupply;
import org.lotwise.method.ConstantOrder;
import org.lotwise.method.Formulation;
import org.lotwise.method.Method;
import org.lotwise.method.MethodOptions;
import org.lotwise.method.MilpMethod;
import org.lotwise.method.RqExact;
import org.lotwise.method.RqMilp;
import org.lotwise.method.RsAdaptive;
import org.lotwise.method.RsMilp;
import org.lotwise.method.RsRefined;
import org.lotwise.method.Solution;
import org.lotwise.method.SsReplan;
import org.lotwise.method.Status;
import org.lotwise.method.Support;
import org.lotwise.milp.Backend;
import org.lotwise.milp.LinearModel;
import org.lotwise.milp.SolverOptions;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Horizon;
import org.lotwise.problem.Instance;
import org.lotwise.problem.LeadTime;
import org.lotwise.problem.OrderLimits;
import org.lotwise.problem.Rules;
import org.lotwise.problem.Shortage;
import org.lotwise.sdp.Sdp;
import org.lotwise.sdp.SdpSolution;
import org.lotwise.simulation.Comparison;
import org.lotwise.simulation.Simulator;
import org.lotwise.simulation.internal.PathBatch;

/** What every method owes under random mixes of rules. */
class RulesContractTest {
    private static final int PATHS = 4000;

    static LongStream seeds() {
        return LongStream.range(100, 100 + 16L * Integer.getInteger("seeds", 1));
    }

    /** Half of the seeds are drawn a second time, with rules of stock and supply. */
    static Stream<Arguments> instances() {
        return Stream.concat(
                seeds().mapToObj(seed -> Arguments.of(seed, false)),
                seeds().filter(seed -> seed % 16 < 8).mapToObj(seed -> Arguments.of(seed, true)));
    }

    @ParameterizedTest
    @MethodSource("instances")
    @Tag("slow")
    void eachMethodRefusesByNameOrKeepsTheRulesAndNeverBeatsTheSdp(long seed, boolean withSupply) {
        Instance instance = withSupply ? RandomSupply.of(seed) : RandomRules.of(seed);
        SdpSolution optimum = new Sdp().solve(instance);
        Simulator.Baseline baseline = new Simulator(PATHS, seed, 1).baseline(instance, optimum.policy());

        Method.all().parallelStream()
                .filter(method -> !method.name().equals("sdp"))
                .forEach(method -> {
                    List<Support> support = instance.rulesInForce().stream()
                            .map(method::support)
                            .toList();
                    if (support.contains(Support.REFUSES) || isAnException(method, instance)) {
                        assertThatThrownBy(() -> method.solve(instance))
                                .isInstanceOf(CannotSolveException.class)
                                .hasMessageStartingWith(method.name());
                        return;
                    }
                    Solution solution = method.solve(instance);
                    Policy policy = solution.policy().orElseThrow();
                    Comparison beside = baseline.compare(policy);
                    assertThat(solution.remark().orElse("").contains("only approximates"))
                            .as(method.name())
                            .isEqualTo(support.contains(Support.APPROXIMATES));
                    assertThat(beside.excess())
                            .as(method.name())
                            .isGreaterThan(-2 * beside.halfWidth() - optimum.errorEstimate() - 1e-9);
                    assertKeepsTheRules(instance, policy);
                    if (method instanceof SsReplan) {
                        assertThat(beside.excess())
                                .as("the gap of ss-replan")
                                .isLessThan(0.01 * Math.abs(optimum.cost()) + 2 * beside.halfWidth());
                    }
                    if (Set.of("base-stock", "capped-base-stock", "constant-order", "myopic")
                                    .contains(method.name())
                            || (method instanceof RqExact
                                    && !support.contains(Support.APPROXIMATES)
                                    && !(instance.demand() instanceof GarchDemand))) {
                        assertThat(beside.evaluation().cost())
                                .as("the objective of %s", method.name())
                                .isCloseTo(
                                        solution.objective().orElseThrow(),
                                        within(2.5
                                                        * (beside.evaluation().halfWidth()
                                                                + solution.errorEstimate()
                                                                        .orElse(0))
                                                + 1e-6));
                    }
                });
        assertKeepsTheRules(instance, optimum.policy());
    }

    /** Whether it refuses a combination of rules that it takes one by one, as the manual lists. */
    private static boolean isAnException(Method method, Instance instance) {
        Rules rules = instance.rules();
        if (method instanceof ConstantOrder) {
            return rules.isLongRun()
                    && !rules.losesSales()
                    && instance.costs().discount() == 1
                    && rules.shelfLife().isEmpty()
                    && Double.isInfinite(rules.orders().maximumPosition());
        }
        return (method instanceof RsRefined || method instanceof RsAdaptive)
                && rules.orders().maximumByPeriod().stream()
                        .anyMatch(maximum -> maximum > 0 && Double.isFinite(maximum));
    }

    /** With the same loss bound, the two formulations are one model. */
    @ParameterizedTest
    @MethodSource("seeds")
    void theFormulationsAndTheExportedModelAgree(long seed) {
        Instance instance =
                seed % 2 == 0 ? RandomRules.withService(seed) : RandomRules.finite(seed, RandomRules.Kind.NORMAL);

        for (Function<MethodOptions, MilpMethod> milp :
                List.<Function<MethodOptions, MilpMethod>>of(RsMilp::new, RqMilp::new)) {
            Solution extended = milp.apply(MethodOptions.DEFAULT).solve(instance);
            double objective = extended.objective().orElseThrow();
            assertThat(extended.status()).isEqualTo(Status.OPTIMAL);
            for (Formulation formulation : Formulation.values()) {
                LinearModel model = milp.apply(MethodOptions.DEFAULT.withFormulation(formulation))
                        .model(instance);
                assertThat(Backend.named("scip")
                                .solve(model, SolverOptions.DEFAULT)
                                .objective()
                                .orElseThrow())
                        .as("%s", formulation)
                        .isCloseTo(objective, within(1e-6 + 3e-4 * Math.abs(objective)));
            }
        }
    }

    @Test
    void aMethodThatSaysNothingRefusesEveryRuleAndNamesThoseThatTakeIt() {
        Method old = new Method() {
            @Override
            public String name() {
                return "old";
            }

            @Override
            public Solution solve(Instance instance) {
                return Solution.none();
            }
        };
        Instance plain = Examples.read("poisson");

        old.checkRules(plain);
        assertThatThrownBy(() -> old.checkRules(plain.withCosts(plain.costs().withDiscount(0.9))
                        .withRules(Rules.NONE.withHorizon(Horizon.LONG_RUN))))
                .hasMessage("old does not take the instance's costs.discount, horizon; use one of: base-stock,"
                        + " capped-base-stock, constant-order, myopic, sdp, sdp-projected, ss-replan.");
    }

    /** A lead time of 8 has too many states, and the base-stock policy is the usual way out. */
    @Test
    void ssReplanProjectsTheStockWhereThePipelineIsTooLong() {
        Instance instance = new Instance(
                "",
                Costs.constant(1, 0, 0, 1, 9),
                0,
                PoissonDemand.of(5),
                LeadTime.of(8),
                Rules.NONE.withShortage(Shortage.LOST).withHorizon(Horizon.LONG_RUN));
        Solution solution = new SsReplan().solve(instance);

        assertThat(solution.remark().orElseThrow()).contains("approximates");
        // Temizöz et al. print 7.49 for their best learned policy, and 8.32 for the best base-stock policy.
        assertThat(new Simulator(10_000, 1)
                        .evaluate(instance, solution.policy().orElseThrow())
                        .cost())
                .isBetween(7.4, 1.005 * 7.49);
    }

    /** Manaf, van Jaarsveld and Basten print 17.753 for their best policy, which does not see past demand. */
    @Test
    @Tag("slow")
    void ssReplanFollowsHiddenRegimesThroughALongLeadTime() {
        Instance instance = new Instance(
                "",
                Costs.constant(1, 25, 0, 1, 4),
                0,
                MarkovDemand.hidden(
                        List.of(PoissonDemand.of(3), PoissonDemand.of(7)),
                        new double[][] {{0.9, 0.1}, {0.1, 0.9}},
                        new double[] {0.5, 0.5}),
                LeadTime.of(8),
                Rules.NONE.withShortage(Shortage.LOST).withHorizon(Horizon.LONG_RUN));
        Solution solution = new SsReplan().solve(instance);

        assertThat(solution.objective().orElseThrow()
                        + 2 * solution.errorEstimate().orElseThrow())
                .isLessThan(17.753);
    }

    private static void assertKeepsTheRules(Instance instance, Policy policy) {
        int paths = 50;
        PathBatch batch = new PathBatch(instance, paths);
        double[][] demand = new double[instance.periods()][paths];
        DemandModel.Sampler sampler = instance.demand().sampler(RandomSource.SPLIT_MIX_64.create(1L));
        sampler.next(demand, paths);
        OrderLimits limits = instance.rules().orders();
        batch.start(policy, paths);
        for (double[] period : demand) {
            double[] before = batch.inventory().orderingCosts().clone();
            double[] positions = batch.inventory().position().clone();
            int now = batch.inventory().period();
            batch.show(sampler.regimes(now));
            batch.advance(period);
            for (int path = 0; path < paths; path++) {
                double order = batch.lastOrder(path);
                if (order > 0) {
                    assertThat(order).isBetween(limits.minimum(), limits.maximum(now));
                    assertThat(positions[path] + order).isLessThanOrEqualTo(limits.maximumPosition() + 1e-6);
                    assertThat(limits.multiple() == 0 ? 0 : Math.IEEEremainder(order, limits.multiple()))
                            .isCloseTo(0, within(1e-9));
                    assertThat(batch.inventory().orderingCosts()[path] - before[path])
                            .isCloseTo(
                                    instance.costs().weight(now)
                                            * (instance.costs().fixed(now)
                                                    + instance.costs().unit(now, order) * order),
                                    within(1e-9));
                }
                assertThat(batch.inventory().stock()[path] >= 0
                                || !instance.rules().losesSales())
                        .isTrue();
            }
        }
    }

    @Test
    void theLongRunWithNoHoldingCostIsRefused() {
        Instance instance = new Instance(
                "",
                Costs.constant(1, 5, 1, 0, 9),
                0,
                PoissonDemand.of(5),
                LeadTime.NONE,
                Rules.NONE.withHorizon(Horizon.LONG_RUN));

        for (String method : List.of("sdp", "ss-replan")) {
            assertThatThrownBy(() -> Method.named(method).solve(instance))
                    .hasMessageContainingAll("costs.holding", "horizon");
        }
    }

    /**
     * A lot of 600 lasts 60 periods, and costs √(2·K·d·h), less half a period's stock as it is counted at the close.
     */
    @Test
    void valueIterationSettlesOnALongCycle() {
        Instance instance = new Instance(
                "",
                Costs.constant(1, 18_000, 0, 1, 10_000),
                0,
                NormalDemand.withCv(new double[] {10}, 0, Correlation.NONE),
                LeadTime.NONE,
                Rules.NONE.withHorizon(Horizon.LONG_RUN).withShortage(Shortage.LOST));
        SdpSolution optimum = new Sdp().solve(instance);

        assertThat(optimum.withinTolerance()).isTrue();
        assertThat(optimum.cost()).isCloseTo(600 - 5, within(1e-3));
    }
}
