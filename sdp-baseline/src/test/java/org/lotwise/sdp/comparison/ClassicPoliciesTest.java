package org.lotwise.sdp.comparison;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lotwise.demand.PoissonDemand;
import org.lotwise.fixtures.RandomRules;
import org.lotwise.method.BaseStock;
import org.lotwise.method.CappedBaseStock;
import org.lotwise.method.ConstantOrder;
import org.lotwise.method.Method;
import org.lotwise.method.internal.classic.ClassicPolicies;
import org.lotwise.policy.RqPolicy;
import org.lotwise.policy.SsPolicy;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;
import org.lotwise.problem.LeadTime;
import org.lotwise.problem.Rules;
import org.lotwise.problem.ServiceTarget;
import org.lotwise.problem.Shortage;
import org.lotwise.simulation.Simulator;

/** The search for the parameters of the classic policies. */
class ClassicPoliciesTest {
    static LongStream seeds() {
        return LongStream.range(0, 20L * Integer.getInteger("seeds", 1));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void noOtherConstantOrderIsCheaper(long seed) {
        Instance instance = RandomRules.finite(seed, RandomRules.Kind.DISCRETE);
        int orders = instance.periods() - instance.leadTime().periods();
        double least = IntStream.rangeClosed(0, 20)
                .mapToObj(quantity -> new RqPolicy(
                        instance.periods(),
                        IntStream.rangeClosed(1, quantity > 0 ? orders : 0)
                                .mapToObj(period -> new RqPolicy.Order(period, quantity))
                                .toList()))
                .mapToDouble(policy ->
                        ClassicPolicies.priced(instance, policy).objective().orElseThrow())
                .min()
                .orElseThrow();

        assertThat(new ConstantOrder().solve(instance).objective().orElseThrow())
                .isCloseTo(least, within(1e-9));
    }

    @Test
    void whereOrdersAreTooDearNoneIsPlaced() {
        Instance instance = new Instance(
                "",
                Costs.constant(3, 500, 0, 1, 4),
                0,
                PoissonDemand.of(20, 20, 20),
                LeadTime.NONE,
                Rules.NONE.withShortage(Shortage.LOST));

        for (Method method : List.of(new BaseStock(), new CappedBaseStock(), new ConstantOrder())) {
            assertThat(method.solve(instance).objective().orElseThrow())
                    .as(method.name())
                    .isCloseTo(4 * 60, within(1e-6));
        }
    }

    @Test
    void aPeriodWithNoDemandDoesNotRaiseTheLevelsForAFillRate() {
        Instance instance = new Instance(
                "",
                Costs.constant(4, 0, 0, 1, 0),
                20,
                PoissonDemand.of(10, 10, 0, 10),
                LeadTime.of(1),
                Rules.NONE.withService(ServiceTarget.fillRate(0.9)));
        SsPolicy policy = (SsPolicy) new BaseStock().solve(instance).policy().orElseThrow();

        assertThat(policy.rules()).extracting(SsPolicy.Rule::period).containsExactly(1, 3);
        assertThat(new Simulator(20_000, 1)
                        .evaluate(instance, policy)
                        .service()
                        .orElseThrow()
                        .level())
                .isBetween(0.9, 0.98);
    }
}
