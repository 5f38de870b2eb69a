package org.lotwise.sdp.internal.bound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lotwise.fixtures.RandomRules;
import org.lotwise.internal.StandardNormal;
import org.lotwise.method.Method;
import org.lotwise.method.RsExact;
import org.lotwise.method.SsReplan;
import org.lotwise.problem.Instance;
import org.lotwise.sdp.comparison.RandomInstances;

/**
 * The two things that make the bound a bound: penalties with a mean of 0, and an inner minimum that is not too high.
 */
class RelaxationTest {
    static LongStream seeds() {
        return LongStream.range(0, 8L * Integer.getInteger("seeds", 1));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 5, 24})
    void aPenaltyHasAMeanOfZeroHoweverFewTheNodes(int count) {
        ShockNodes nodes = new ShockNodes(count);
        double step = 1e-4;
        double mean = 0;
        double size = 0;
        for (double shock = -7 + step / 2; shock < 7; shock += step) {
            double penalty = 0;
            boolean placed = nodes.placeAbout(shock);
            for (int k = 0; placed && k < count; k++) {
                penalty += nodes.weight(k) * Math.min(30, 50 * Math.max(0, nodes.shock(k) - 0.3));
            }
            mean += step * StandardNormal.density(shock) * penalty;
            size += step * StandardNormal.density(shock) * Math.abs(penalty);
        }

        assertThat(size).isGreaterThan(1);
        assertThat(mean).isCloseTo(0, within(1e-3));
    }

    /** A policy's orders are a solution of the inner problem, and lie between the points of its grid. */
    @ParameterizedTest
    @MethodSource("seeds")
    void onNoPathDoesAPolicyBeatTheInnerProblem(long seed) {
        Instance instance =
                seed % 4 == 3 ? RandomInstances.any(seed, 6) : RandomRules.finite(seed, RandomRules.Kind.CORRELATED);
        Relaxation relaxation = Relaxation.of(
                instance, Optional.empty(), new PathSample(instance.demand(), 2, seed, 2), new HashMap<>());
        for (Method method : List.of(new SsReplan(), new RsExact())) {
            double[] savings =
                    relaxation.savings(method.solve(instance).policy().orElseThrow());

            assertThat(Arrays.stream(savings).min().orElseThrow())
                    .as(method.name())
                    .isGreaterThan(-1e-6);
        }
    }
}
