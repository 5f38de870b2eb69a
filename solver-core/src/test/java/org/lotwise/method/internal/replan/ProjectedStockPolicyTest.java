package org.lotwise.method.internal.replan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.lotwise.demand.Correlation;
import org.lotwise.demand.DemandModel;
import org.lotwise.demand.Forecaster;
import org.lotwise.demand.NormalDemand;
import org.lotwise.demand.PoissonDemand;
import org.lotwise.dp.internal.Effort;
import org.lotwise.dp.internal.Engine;
import org.lotwise.dp.internal.Optimum;
import org.lotwise.dp.internal.grid.Workers;
import org.lotwise.method.BaseStock;
import org.lotwise.method.SsReplan;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Horizon;
import org.lotwise.problem.Instance;
import org.lotwise.problem.LeadTime;
import org.lotwise.problem.Rules;
import org.lotwise.problem.ShelfLife;
import org.lotwise.problem.Shortage;
import org.lotwise.problem.internal.HorizonDemand;
import org.lotwise.simulation.Comparison;
import org.lotwise.simulation.Simulator;

/** The policy that serves where the exact program does not fit, on instances where it does. */
class ProjectedStockPolicyTest {
    private static final Rules LOST = Rules.NONE.withShortage(Shortage.LOST).withHorizon(Horizon.LONG_RUN);

    static Stream<Arguments> instances() {
        Costs costs = Costs.constant(1, 0, 0, 1, 19);
        LeadTime late = LeadTime.uncertain(new int[] {1, 2, 3, 4}, new double[] {0.2, 0.3, 0.3, 0.2});
        DemandModel demand = PoissonDemand.of(5);
        return Stream.of(
                Arguments.of(new Instance("lost sales", costs, 0, demand, LeadTime.of(4), LOST), 0.2),
                Arguments.of(new Instance("in order", costs, 0, demand, late.withInOrder(true), LOST), 0.3),
                Arguments.of(new Instance("crossing", costs, 0, demand, late, LOST), 1.0),
                Arguments.of(
                        new Instance(
                                "shelf life",
                                Costs.constant(1, 0, 1, 0, 19).withWaste(10),
                                0,
                                demand,
                                LeadTime.of(2),
                                LOST.withShelfLife(ShelfLife.of(3))),
                        0.5));
    }

    @ParameterizedTest
    @MethodSource("instances")
    @Tag("slow")
    void itIsNearTheOptimum(Instance instance, double mostPercent) {
        Optimum optimum = new Engine(instance, new Effort(2e-4, 1e11, 1e9), Workers.NONE).solve();
        Policy tuned = ReplanWithRules.tuned(
                instance, HorizonDemand.forecaster(instance).orElseThrow(), 2);

        Comparison paired = new Simulator(10_000, 1)
                .compare(instance, List.of(optimum.policy(), tuned))
                .get(1);

        assertThat(100 * paired.excess() / optimum.cost()).as(instance.name()).isLessThan(mostPercent);
    }

    /** Most orders take one period, so the last ones can still meet the peak; by the mean lead time they cannot. */
    @Test
    @Tag("slow")
    void whereOrdersCrossBeforeAPeakItIsNoWorseThanBaseStock() {
        Instance instance = new Instance(
                "",
                Costs.constant(10, 0, 2, 0.3, 8),
                50,
                PoissonDemand.of(20, 20, 20, 20, 20, 20, 20, 20, 90, 120),
                LeadTime.uncertain(new int[] {1, 6}, new double[] {0.7, 0.3}),
                Rules.NONE.withShortage(Shortage.LOST));
        List<Policy> policies = Stream.of(new BaseStock(), new SsReplan())
                .map(method -> method.solve(instance).policy().orElseThrow())
                .toList();

        Comparison paired = new Simulator(20_000, 1).compare(instance, policies).get(1);

        assertThat(paired.excess()).isLessThan(paired.halfWidth());
    }

    /** Demand is known, so the projection is exact: 2 units expire, and then 3 sales are lost. */
    @Test
    void knownDemandIsProjectedExactly() {
        Instance instance = new Instance(
                "",
                Costs.constant(4, 0, 0, 1, 9),
                0,
                NormalDemand.withCv(new double[] {3, 8, 1, 1}, 0, Correlation.NONE),
                LeadTime.of(2),
                Rules.NONE.withShortage(Shortage.LOST).withShelfLife(ShelfLife.of(2)));
        Forecaster forecaster = instance.demand().forecaster().orElseThrow();
        StockFeatures projection = new StockFeatures(
                instance, forecaster, new LeadTimeScenarios(instance, forecaster, StockFeatures.length(instance)));

        double[] features = projection.features(1, 10, new double[] {1, 4}, new double[] {0, 5}, forecaster.start());

        assertThat(features[StockFeatures.EXPIRED]).isCloseTo(2, within(1e-9));
        assertThat(features[StockFeatures.LOST]).isCloseTo(3, within(1e-9));
    }

    @Test
    void theScenariosDelayTheNewOrderByItsLaw() {
        for (boolean inOrder : List.of(false, true)) {
            LeadTime late = LeadTime.uncertain(new int[] {2, 3, 4}, new double[] {0.25, 0.5, 0.25})
                    .withInOrder(inOrder);
            Instance instance = new Instance("", Costs.constant(1, 0, 0, 1, 9), 0, PoissonDemand.of(5), late, LOST);

            int[] waiting = new LeadTimeScenarios(
                            instance, HorizonDemand.forecaster(instance).orElseThrow(), 4)
                    .waiting;

            assertThat(IntStream.of(waiting)
                            .mapToDouble(count -> (double) count / LeadTimeScenarios.COUNT)
                            .toArray())
                    .containsExactly(new double[] {1, 1, 0.75, 0.25}, within(0.05));
        }
    }
}
