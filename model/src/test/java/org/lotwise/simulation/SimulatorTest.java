package org.lotwise.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lotwise.InvalidInputException;
import org.lotwise.demand.Correlation;
import org.lotwise.demand.NormalDemand;
import org.lotwise.policy.Policy;
import org.lotwise.policy.RqPolicy;
import org.lotwise.policy.RsPolicy;
import org.lotwise.policy.SsPolicy;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;

class SimulatorTest {
    private static final Instance NEWSVENDOR = new Instance(
            "", Costs.constant(1, 7, 2, 1, 10), 20, NormalDemand.withCv(new double[] {100}, 0.2, Correlation.NONE));
    private static final Policy UP_TO_120 = new RsPolicy(1, List.of(new RsPolicy.Review(1, 120)));
    private static final double STANDARD_LOSS_AT_1 = 0.0833154706;
    private static final double NEWSVENDOR_COST = 207 + 20 + 11 * 20 * STANDARD_LOSS_AT_1;

    @Test
    void aKeptBaselineComparesExactlyAsRunningSideBySideDoes() {
        Instance instance = new Instance(
                "",
                Costs.constant(2, 10, 0, 1, 5),
                0,
                NormalDemand.withCv(new double[] {20, 40}, 0.25, Correlation.NONE));
        Policy first = new RsPolicy(2, List.of(new RsPolicy.Review(1, 70)));
        Policy second = new RsPolicy(2, List.of(new RsPolicy.Review(1, 25), new RsPolicy.Review(2, 50)));
        for (int paths : new int[] {10_001, 4_000_001}) {
            Simulator simulator = new Simulator(paths, 3);
            List<Comparison> together = simulator.compare(instance, List.of(first, second));
            Simulator.Baseline baseline = simulator.baseline(instance, first);
            assertThat(baseline.evaluation().cost())
                    .isEqualTo(together.get(0).evaluation().cost());
            assertThat(baseline.compare(second))
                    .extracting(Comparison::excess, Comparison::halfWidth)
                    .containsExactly(together.get(1).excess(), together.get(1).halfWidth());
        }
    }

    @Test
    void matchesTheNewsvendorsClosedForm() {
        Evaluation result = new Simulator(1_000_000, 1).evaluate(NEWSVENDOR, UP_TO_120);
        double backlog = 20 * STANDARD_LOSS_AT_1;
        assertThat(result.cost()).isCloseTo(NEWSVENDOR_COST, within(2 * result.halfWidth()));
        assertThat(result.orderingCost()).isEqualTo(207);
        assertThat(result.holdingCost()).isCloseTo(20 + backlog, within(0.07));
        assertThat(result.penaltyCost()).isCloseTo(10 * backlog, within(0.2));
        assertThat(result.orderingCost() + result.holdingCost() + result.penaltyCost())
                .isCloseTo(result.cost(), within(1e-9));
        assertThat(result.fillRate()).isCloseTo(1 - backlog / 100, within(2e-4));
        assertThat(result.stockOutChances()[0]).isCloseTo(0.158655, within(0.0015));
    }

    @Test
    void theIntervalHoldsTheTrueCostNineteenTimesInTwenty() {
        long held = IntStream.range(0, 1000)
                .mapToObj(seed -> new Simulator(5000, seed, 1).evaluate(NEWSVENDOR, UP_TO_120))
                .filter(result -> Math.abs(result.cost() - NEWSVENDOR_COST) <= result.halfWidth())
                .count();
        assertThat(held).isBetween(930L, 970L);
    }

    @Test
    void threadsDoNotChangeOneBit() {
        Evaluation alone = new Simulator(50_001, 9, 1).evaluate(NEWSVENDOR, UP_TO_120);
        assertThat(alone.paths()).isEqualTo(50_001);
        for (int threads : new int[] {2, 7}) {
            assertThat(new Simulator(50_001, 9, threads).evaluate(NEWSVENDOR, UP_TO_120))
                    .usingRecursiveComparison()
                    .isEqualTo(alone);
        }
        assertThat(new Simulator(50_001, 10, 1).evaluate(NEWSVENDOR, UP_TO_120).cost())
                .isNotEqualTo(alone.cost());
    }

    @Test
    void differentPoliciesMeetTheSamePaths() {
        Simulator simulator = new Simulator(1000, 4);
        Evaluation ordering = simulator.evaluate(NEWSVENDOR, UP_TO_120);
        Evaluation idle = simulator.evaluate(NEWSVENDOR, new RsPolicy(1, List.of()));
        ToDoubleFunction<Evaluation> closingStock = result -> result.holdingCost() - result.penaltyCost() / 10;
        assertThat(closingStock.applyAsDouble(ordering) - closingStock.applyAsDouble(idle))
                .isCloseTo(100, within(1e-9));
    }

    @Test
    void eachKindOfPolicyCostsWhatItDoesByHand() {
        Instance instance = known(-5, 10, 20, 30);
        Simulator simulator = new Simulator(2, 1);
        // The second review finds 30 in stock: it pays K, orders nothing and returns nothing.
        Evaluation reviews = simulator.evaluate(
                instance, new RsPolicy(3, List.of(new RsPolicy.Review(2, 25), new RsPolicy.Review(1, 40))));
        assertThat(reviews.cost()).isEqualTo(200 + 2 * 45 + 30 + 10 + 10 * 20);
        assertThat(reviews.stockOutChances()).containsExactly(0, 0, 1);
        assertThat(reviews.fillRate()).isCloseTo(40 / 60.0, within(1e-12));
        Evaluation quantities = simulator.evaluate(instance, new RqPolicy(3, List.of(new RqPolicy.Order(2, 65))));
        assertThat(quantities.cost()).isEqualTo(10 * 15 + 100 + 2 * 65 + 30);
        assertThat(quantities.fillRate()).isCloseTo(50 / 60.0, within(1e-12));
        // Period 2 opens at exactly its reorder point, and does not order.
        Evaluation rules = simulator.evaluate(
                instance,
                new SsPolicy(
                        3,
                        List.of(
                                new SsPolicy.Rule(1, 0, 30),
                                new SsPolicy.Rule(2, 20, 99),
                                new SsPolicy.Rule(3, 1, 30))));
        assertThat(rules.cost()).isEqualTo(200 + 2 * 65 + 20);
        assertThat(rules.halfWidth()).isZero();
    }

    @Test
    void roundingIsNoStockOut() {
        Evaluation result = new Simulator(2, 1).evaluate(known(0.3, 0.1, 0.2), new RsPolicy(2, List.of()));
        assertThat(result.stockOutChances()).containsOnly(0);
    }

    @Test
    void refusesAPolicyThatDoesNotFit() {
        Simulator simulator = new Simulator(10, 1, 2);
        assertThatThrownBy(() -> simulator.evaluate(known(0, 1, 2), UP_TO_120))
                .hasMessageContaining("covers 1 periods");
        Policy broken = new Policy() {
            @Override
            public int periods() {
                return 1;
            }

            @Override
            public Run start() {
                return (period, stock) -> Double.NaN;
            }
        };
        assertThatThrownBy(() -> simulator.evaluate(NEWSVENDOR, broken))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("ordered NaN in period 1");
    }

    private static Instance known(double opening, double... demand) {
        return new Instance(
                "",
                Costs.constant(demand.length, 100, 2, 1, 10),
                opening,
                NormalDemand.withCv(demand, 0, Correlation.NONE));
    }
}
