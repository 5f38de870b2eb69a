package org.lotwise.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.lotwise.demand.Correlation;
import org.lotwise.demand.NegativeBinomialDemand;
import org.lotwise.demand.NormalDemand;
import org.lotwise.demand.PoissonDemand;
import org.lotwise.policy.Policy;
import org.lotwise.policy.RqPolicy;
import org.lotwise.policy.RsPolicy;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Horizon;
import org.lotwise.problem.Instance;
import org.lotwise.problem.LeadTime;
import org.lotwise.problem.Rules;
import org.lotwise.problem.ServiceTarget;
import org.lotwise.problem.Shortage;

class LongRunTest {
    private static final Rules LOST = Rules.NONE.withShortage(Shortage.LOST).withHorizon(Horizon.LONG_RUN);
    private static final Policy FOUR_A_PERIOD = new RqPolicy(1, List.of(new RqPolicy.Order(1, 4)));

    /**
     * A constant order of q under geometric demand with mean μ is a queue, whose stock is q·(q + 1) / (2·(μ − q)) on
     * average. It forgets its start slowly, so an interval that took its periods as independent would be far too
     * narrow.
     */
    @Test
    @Tag("slow")
    void theIntervalHoldsTheClosedFormAsOftenAsItSays() {
        Instance instance = new Instance(
                "",
                Costs.constant(1, 0, 0, 1, 9),
                300,
                NegativeBinomialDemand.of(new double[] {5}, 6),
                LeadTime.of(2),
                LOST);

        long held = LongStream.range(0, 60)
                .parallel()
                .mapToObj(seed -> new Simulator(100, seed, 1).evaluate(instance, FOUR_A_PERIOD))
                .filter(result -> Math.abs(result.cost() - (10 + 9)) <= result.halfWidth())
                .count();

        assertThat(held).isGreaterThanOrEqualTo(52);
    }

    @Test
    void aPolicyWhoseStockGrowsForEverDrifts() {
        Instance instance =
                new Instance("", Costs.constant(1, 0, 0, 1, 9), 0, PoissonDemand.of(3), LeadTime.NONE, LOST);
        Evaluation result = new Simulator(100, 1).evaluate(instance, FOUR_A_PERIOD);

        // The stock grows by a unit a period, and the halves are 4,000 periods apart.
        assertThat(result.drift()).isCloseTo(4000, withinPercentage(2));
        assertThat(result.halfWidth()).isGreaterThan(result.drift());
    }

    @Test
    void aDiscountedRunSumsTheGeometricSeries() {
        Instance instance = new Instance(
                "",
                Costs.constant(1, 7, 1, 1, 9).withDiscount(0.95),
                0,
                NormalDemand.withCv(new double[] {4}, 0, Correlation.NONE),
                LeadTime.NONE,
                LOST);

        assertThat(new Simulator(100, 1).evaluate(instance, FOUR_A_PERIOD).cost())
                .isCloseTo((7 + 4) / 0.05, withinPercentage(1e-4));
    }

    /**
     * A review in period 2 of 3 lifts the stock to 27. It lasts through period 1, which ends 3 short of the cycle's 30.
     */
    @ParameterizedTest
    @EnumSource(Shortage.class)
    void aCycleOfTheFillRateWrapsAround(Shortage shortage) {
        Instance instance = new Instance(
                "",
                Costs.constant(3, 0, 0, 1, 0),
                0,
                NormalDemand.withCv(new double[] {10, 10, 10}, 0, Correlation.NONE),
                LeadTime.NONE,
                LOST.withShortage(shortage).withService(ServiceTarget.fillRate(0.95)));
        ServiceReached service = new Simulator(2, 1)
                .evaluate(instance, new RsPolicy(3, List.of(new RsPolicy.Review(2, 27))))
                .service()
                .orElseThrow();

        assertThat(service.level()).isCloseTo(0.9, within(1e-9));
        assertThat(service.meetsTarget()).isFalse();
    }

    @Test
    void aPolicySeesEachOrderOnItsWay() {
        List<List<Double>> seen = new ArrayList<>();
        Policy policy = new Policy() {
            @Override
            public int periods() {
                return 4;
            }

            @Override
            public Run start() {
                return new Run() {
                    @Override
                    public double order(int period, double stock) {
                        return NO_ORDER;
                    }

                    @Override
                    public double order(int period, double position, double[] onOrder) {
                        seen.add(List.of(position, onOrder[0], onOrder[1]));
                        return 10 * period;
                    }
                };
            }
        };
        new Simulator(2, 1)
                .evaluate(
                        new Instance(
                                "",
                                Costs.constant(4, 0, 0, 1, 9),
                                0,
                                NormalDemand.withCv(new double[] {5, 5, 5, 5}, 0, Correlation.NONE),
                                LeadTime.of(2, 1, 2),
                                Rules.NONE.withShortage(Shortage.LOST)),
                        policy);

        assertThat(seen.stream().distinct())
                .containsExactly(
                        List.of(3.0, 1.0, 2.0),
                        List.of(12.0, 2.0, 10.0),
                        List.of(30.0, 10.0, 20.0),
                        List.of(55.0, 20.0, 30.0));
    }
}
