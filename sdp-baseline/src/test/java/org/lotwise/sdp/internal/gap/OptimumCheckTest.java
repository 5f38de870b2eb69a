package org.lotwise.sdp.internal.gap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.lotwise.CannotSolveException;
import org.lotwise.demand.PoissonDemand;
import org.lotwise.method.Solution;
import org.lotwise.method.Status;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;
import org.lotwise.sdp.Estimate;
import org.lotwise.sdp.SdpMethod;
import org.lotwise.simulation.Evaluation;
import org.lotwise.simulation.Simulator;

class OptimumCheckTest {
    private final Instance instance = new Instance("", Costs.constant(3, 20, 0, 1, 9), 0, PoissonDemand.of(4, 6, 5));

    @Test
    void anOptimumThatItsOwnPolicyBeatsIsAnError() {
        Solution right = new SdpMethod().solve(instance);
        Policy policy = right.policy().orElseThrow();
        Solution wrong =
                Solution.of(Status.OPTIMAL, policy, 1.1 * right.objective().orElseThrow());
        Evaluation cost = new Simulator(20_000, 1, 1).evaluate(instance, policy);
        GapMeter meter = new GapMeter(20_000, 1, 1);

        assertThat(meter.measure(instance, new SdpMethod(), right, cost, warning -> {})
                        .optimum())
                .isEqualTo(right.objective());
        assertThatThrownBy(() -> meter.measure(instance, new SdpMethod(), wrong, cost, warning -> {}))
                .isInstanceOf(CannotSolveException.class)
                .hasMessageContaining("is wrong: a policy beats it");
    }

    /** One path in a thousand sells a unit that costs 500 to miss, and the optimum holds no stock. */
    @Test
    void aSampleThatMetNoShortageProvesNothing() {
        Instance rare = new Instance("", Costs.constant(1, 0, 0, 1, 500), 0, PoissonDemand.of(0.001));
        Solution optimum = new SdpMethod().solve(rare);

        assertThat(optimum.objective().orElseThrow()).isCloseTo(0.5, within(1e-6));
        assertThatCode(() -> OptimumCheck.requireNotBeaten(rare, optimum, new Estimate(0, 0, 1000)))
                .doesNotThrowAnyException();
    }
}
