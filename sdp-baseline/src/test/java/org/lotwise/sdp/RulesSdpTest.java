package org.lotwise.sdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lotwise.CannotSolveException;
import org.lotwise.demand.Correlation;
import org.lotwise.demand.DemandModel;
import org.lotwise.demand.DiscreteDemand;
import org.lotwise.demand.NegativeBinomialDemand;
import org.lotwise.demand.NormalDemand;
import org.lotwise.demand.PoissonDemand;
import org.lotwise.dp.internal.Effort;
import org.lotwise.dp.internal.Engine;
import org.lotwise.dp.internal.Optimum;
import org.lotwise.dp.internal.count.ZhengFedergruen;
import org.lotwise.dp.internal.grid.Workers;
import org.lotwise.fixtures.Enumeration;
import org.lotwise.fixtures.RandomRules;
import org.lotwise.io.InstanceFiles;
import org.lotwise.io.PolicyFiles;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Horizon;
import org.lotwise.problem.Instance;
import org.lotwise.problem.LeadTime;
import org.lotwise.problem.OrderLimits;
import org.lotwise.problem.Rules;
import org.lotwise.problem.Shortage;
import org.lotwise.simulation.Evaluation;
import org.lotwise.simulation.Simulator;

/** The SDP under rules, against reference values, enumeration and simulation. */
class RulesSdpTest {
    /** A longer search for faults takes -Dseeds=10, which runs so many times the seeds. */
    private static final int MORE = Integer.getInteger("seeds", 1);

    static LongStream seeds() {
        return LongStream.range(0, 24L * MORE);
    }

    static Stream<Arguments> referenceCases() throws IOException {
        List<Arguments> cases = new ArrayList<>();
        for (String file : List.of(
                "/reference/rules.json", "/reference/correlated-counts.json", "/reference/stock-and-supply.json")) {
            for (JsonNode entry : new JsonMapper().readTree(RulesSdpTest.class.getResource(file))) {
                if (entry.get("expected").has("sdp")) {
                    Instance instance =
                            InstanceFiles.parse(entry.get("instance").toString(), "");
                    cases.add(Arguments.of(
                            Named.of(instance.name(), instance),
                            entry.at("/expected/sdp").asDouble()));
                }
            }
        }
        assertThat(cases).hasSize(23);
        return cases.stream();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("referenceCases")
    void aReferenceCaseHoldsAndItsPolicyCostsThat(Instance instance, double expected) {
        SdpSolution optimum = new Sdp().solve(instance);

        assertThat(optimum.withinTolerance()).isTrue();
        DemandModel demand = instance.demand();
        boolean continuous =
                demand instanceof NormalDemand || (!demand.isIndependent() && demand.observedRegimes() == 0);
        assertThat(optimum.cost()).isCloseTo(expected, withinPercentage(continuous ? 0.1 : 0.01));
        assertSimulates(instance, optimum, 200_000);
    }

    @Test
    void splitRegionOrdersOnTwoRangesAndItsFileSaysSo(@TempDir Path folder) throws IOException {
        Instance instance =
                (Instance) ((Named<?>) referenceCases().toList().get(1).get()[0]).getPayload();
        Path file = folder.resolve("policy.json");
        PolicyFiles.write(new SdpMethod().solve(instance).policy().orElseThrow(), file);
        Policy.Run run = PolicyFiles.read(file, 4).start();

        assertThat(IntStream.range(-500, 900).filter(stock -> run.order(1, stock) > 0))
                .containsExactlyElementsOf(
                        IntStream.concat(IntStream.rangeClosed(-500, 601), IntStream.rangeClosed(616, 618))
                                .boxed()
                                .toList());
        assertThat(new Sdp().solve(instance).policy().asFixed()).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void itEqualsEnumeration(long seed) {
        Instance instance = RandomRules.finite(seed, RandomRules.Kind.DISCRETE);

        assertThat(new Sdp().solve(instance).cost()).isCloseTo(Enumeration.optimum(instance), within(1e-7));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void itEqualsEnumerationWhereBuyingAheadOrForSalvagePays(long seed) {
        for (long draw = 10 * seed; draw < 10 * (seed + 1); draw++) {
            Instance instance = RandomRules.speculative(draw);
            assertThat(new Sdp().solve(instance).cost())
                    .as(instance.name())
                    .isCloseTo(Enumeration.optimum(instance), within(1e-7));
        }
    }

    /** In the last period a unit costs 1 + 0.5 and is salvaged for 3, so only an order of over 80 repays its 120. */
    @Test
    void anOrderForSalvageAloneIsFoundFarAboveAnyDemand() {
        Costs costs = Costs.perPeriod(
                new double[] {120, 120, 120}, new double[] {1, 1, 1}, new double[] {5, 5, 0.5}, new double[] {20, 20, 20
                });
        Instance instance = new Instance(
                "",
                costs.withSalvage(3),
                10,
                PoissonDemand.of(4, 4, 4),
                LeadTime.NONE,
                Rules.NONE.withShortage(Shortage.LOST).withOrders(OrderLimits.NONE.withMaximum(100)));

        assertThat(new Sdp().solve(instance).cost()).isCloseTo(24.603, within(5e-4));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void itsPolicyCostsWhatItSays(long seed) {
        Instance instance = RandomRules.of(seed);

        assertSimulates(instance, new Sdp().solve(instance), 20_000);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aTighterLimitNeverLowersTheOptimum(long seed) {
        Instance instance = RandomRules.of(seed);
        OrderLimits limits = instance.rules().orders();
        SdpSolution tight = new Sdp(1e-3).solve(instance);

        for (OrderLimits looser : List.of(
                limits.withMinimum(limits.minimum() / 2),
                limits.withMaximum(limits.maximum() + 2),
                limits.withMultiple(0))) {
            SdpSolution loose = looser.equals(limits)
                    ? tight
                    : new Sdp(1e-3).solve(instance.withRules(instance.rules().withOrders(looser)));
            assertThat(loose.cost())
                    .isLessThanOrEqualTo(tight.cost() + 1e-7 + tight.errorEstimate() + loose.errorEstimate());
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5})
    void zhengAndFedergruenAgreeWithValueIteration(int seed) {
        DemandModel demand = List.of(
                        PoissonDemand.of(0.4 + 3 * seed),
                        NegativeBinomialDemand.of(new double[] {6}, 4),
                        DiscreteDemand.of(new int[][] {{6, 7}}, new double[][] {{0.95, 0.05}}))
                .get(seed % 3);
        Instance instance = new Instance(
                "",
                Costs.constant(1, 20.0 * seed, seed % 2, 1, 9),
                0,
                demand,
                LeadTime.of(seed / 2),
                Rules.NONE.withHorizon(Horizon.LONG_RUN));
        Optimum iterated = new Engine(instance, new Effort(Sdp.DEFAULT_TOLERANCE, 1e11, 1e10), Workers.NONE).solve();

        assertThat(ZhengFedergruen.applies(instance)).isTrue();
        assertThat(iterated.error()).isLessThan(1e-4);
        assertThat(new Sdp().solve(instance).cost()).isCloseTo(iterated.cost(), within(iterated.error() + 1e-9));
    }

    @ParameterizedTest
    @EnumSource(Shortage.class)
    void theLongRunIsTheLimitOfAFiniteHorizon(Shortage shortage) {
        Rules rules = Rules.NONE.withShortage(shortage).withOrders(new OrderLimits(3, 8, 0));
        BiFunction<Integer, Double, Instance> repeated = (passes, discount) -> new Instance(
                "",
                Costs.constant(2 * passes, 6, 1, 1, 9).withDiscount(discount),
                2,
                PoissonDemand.of(IntStream.range(0, 2 * passes)
                        .mapToDouble(i -> 2 + 3 * (i % 2))
                        .toArray()),
                LeadTime.of(1, 4),
                rules);
        ToDoubleFunction<Instance> optimum =
                instance -> new Sdp().solve(instance).cost();
        Rules longRun = rules.withHorizon(Horizon.LONG_RUN);

        assertThat(optimum.applyAsDouble(repeated.apply(1, 1.0).withRules(longRun)))
                .isCloseTo(
                        (optimum.applyAsDouble(repeated.apply(80, 1.0))
                                        - optimum.applyAsDouble(repeated.apply(40, 1.0)))
                                / 80,
                        within(1e-4));
        assertThat(optimum.applyAsDouble(repeated.apply(1, 0.9).withRules(longRun)))
                .isCloseTo(optimum.applyAsDouble(repeated.apply(100, 0.9)), within(1e-3));
    }

    /** Known demand of 10 with K 100 and h 1 is best ordered for 4 or 5 periods at a time, at 40 a period. */
    @Test
    void aRegularCycleOfOrdersDoesNotKeepTheBoundsApart() {
        SdpSolution optimum = new Sdp()
                .solve(new Instance(
                        "",
                        Costs.constant(1, 100, 0, 1, 50),
                        0,
                        NormalDemand.withCv(new double[] {10}, 0, Correlation.NONE),
                        LeadTime.NONE,
                        Rules.NONE.withHorizon(Horizon.LONG_RUN)));

        assertThat(optimum.withinTolerance()).isTrue();
        assertThat(optimum.cost()).isCloseTo(40, within(1e-4));
    }

    @Test
    void aFractionOfStockCountsInFull() {
        Instance instance = new Instance(
                "",
                Costs.constant(3, 10, 1, 1, 9),
                0,
                PoissonDemand.of(4, 6, 3),
                LeadTime.NONE,
                Rules.NONE.withShortage(Shortage.LOST));
        DoubleUnaryOperator optimum =
                stock -> new Sdp().solve(instance.withOpeningInventory(stock)).cost();

        // Such a stock orders, so each unit of it saves the unit cost.
        assertThat(optimum.applyAsDouble(0.5)).isCloseTo(optimum.applyAsDouble(0) - 0.5, within(1e-9));
        assertThat(optimum.applyAsDouble(1 / 3.0)).isCloseTo(optimum.applyAsDouble(0) - 1 / 3.0, within(1e-3));
    }

    @Test
    void aPipelineThatDoesNotFitIsRefusedWithItsSize() {
        Instance instance = new Instance(
                "",
                Costs.constant(1, 0, 0, 1, 9),
                0,
                PoissonDemand.of(50),
                LeadTime.of(8),
                Rules.NONE.withShortage(Shortage.LOST).withHorizon(Horizon.LONG_RUN));

        assertThatThrownBy(() -> new Sdp().solve(instance))
                .isInstanceOf(CannotSolveException.class)
                .hasMessageMatching(".*about \\d.\\de\\+1\\d states.*leadTime of 8.*MB.*ss-replan.");
    }

    static void assertSimulates(Instance instance, SdpSolution optimum, int paths) {
        Evaluation simulated = new Simulator(paths, 1).evaluate(instance, optimum.policy());

        assertThat(simulated.cost())
                .as("%s", instance.rules())
                .isCloseTo(optimum.cost(), within(2 * simulated.halfWidth() + optimum.errorEstimate() + 1e-9));
    }
}
