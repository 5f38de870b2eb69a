package org.lotwise.sdp.internal.gap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.lotwise.demand.Correlation;
import org.lotwise.demand.NormalDemand;
import org.lotwise.demand.PoissonDemand;
import org.lotwise.fixtures.RandomSeries;
import org.lotwise.method.Method;
import org.lotwise.method.Solution;
import org.lotwise.policy.Policy;
import org.lotwise.policy.SsPolicy;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;
import org.lotwise.sdp.Estimate;
import org.lotwise.sdp.SdpMethod;
import org.lotwise.simulation.Comparison;
import org.lotwise.simulation.Evaluation;
import org.lotwise.simulation.Simulator;

/** Estimates to a precision, against the plain simulator on other paths. */
class SequentialSamplingTest {
    private static final double PRECISION = 1e-3;

    @Test
    void theRecursionGivesTheSimulatedCostOfRandomPolicies() {
        for (int seed = 0; seed < 12; seed++) {
            Random random = new Random(1000L * seed);
            double[] mean = random.doubles(2 + seed % 7, 20, 100).toArray();
            NormalDemand demand = NormalDemand.withCv(mean, 0.3, Correlation.lag1(seed % 3 * 0.5 - 0.5));
            Costs costs = Costs.constant(mean.length, 80, seed % 2, 1, 9);
            Instance instance = new Instance("", costs, random.nextDouble(-50, 250), demand);
            Policy policy = new SsPolicy(
                    mean.length,
                    IntStream.rangeClosed(1, mean.length)
                            .filter(period -> random.nextInt(5) > 0)
                            .mapToObj(period ->
                                    new SsPolicy.Rule(period, random.nextDouble(-20, 80), random.nextDouble(80, 250)))
                            .toList());

            Estimate cost = PolicyRecursion.of(instance, policy)
                    .orElseThrow()
                    .cost(0.02)
                    .orElseThrow();

            Evaluation simulated = new Simulator(400_000, seed).evaluate(instance, policy);
            assertThat(cost.mean()).as("seed %d", seed).isCloseTo(simulated.cost(), within(2 * simulated.halfWidth()));
        }
    }

    @Test
    void countsGetAsManyPlainPathsAsThePrecisionTakes() {
        Instance instance = new Instance("", Costs.constant(4, 100, 0, 1, 10), 0, PoissonDemand.of(20, 40, 60, 40));
        Solution optimum = new SdpMethod().solve(instance);

        List<Estimate> costs = DoubleStream.of(1e-2, 1e-3)
                .mapToObj(share -> new SequentialSampling(instance, Optional.of(optimum), share, 0, 1)
                        .measure(optimum.policy().orElseThrow())
                        .cost())
                .toList();

        assertThat(costs.get(1).paths()).isGreaterThan(10 * costs.get(0).paths());
        assertThat(costs.get(1).halfWidth()).isLessThan(0.3322);
        assertThat(costs.get(1).mean())
                .isCloseTo(332.177, within(2 * costs.get(1).halfWidth()));
    }

    /** The optimal policy orders again in period 2 on about one path in a thousand, and the plan does not. */
    @Test
    void aRareDepartureFromTheOptimalPolicyIsWithinTheInterval() {
        NormalDemand demand = NormalDemand.withCv(new double[] {150, 50}, 0.1, Correlation.lag1(-0.25));
        Instance instance = new Instance("", Costs.constant(2, 250, 0, 1, 10), 0, demand);
        Solution optimum = new SdpMethod().solve(instance);
        Policy plan = Method.named("rs-adaptive").solve(instance).policy().orElseThrow();
        Comparison plain = new Simulator(1_000_000, 0)
                .compare(instance, List.of(optimum.policy().orElseThrow(), plan))
                .get(1);

        assertThat(plain.excess()).isGreaterThan(3 * plain.halfWidth());
        for (int seed = 1; seed <= 10; seed++) {
            Estimate excess = new SequentialSampling(instance, Optional.of(optimum), PRECISION, 0, seed)
                    .measure(plan)
                    .excess()
                    .orElseThrow();
            assertThat(excess.mean())
                    .isCloseTo(plain.excess(), within(2 * Math.hypot(excess.halfWidth(), plain.halfWidth())));
        }
    }

    @Test
    void aPrecisionOutOfReachIsSaidToBeMissed() {
        Instance instance = new Instance("", Costs.constant(1, 0, 0, 1, 10), 0, PoissonDemand.of(5));
        Policy policy = new SdpMethod().solve(instance).policy().orElseThrow();

        assertThat(new SequentialSampling(instance, Optional.empty(), 1e-6, 0, 1)
                        .measure(policy)
                        .precise())
                .isFalse();
    }

    /** With -Dseeds=10 these are the runs of docs/commands.md. */
    @Test
    @Tag("slow")
    void gapsHaveThePrecisionAskedForAndTheirIntervalsHold() {
        List<Double> misses = IntStream.range(0, 6 * Integer.getInteger("seeds", 1))
                .parallel()
                .mapToObj(SequentialSamplingTest::missesInHalfWidths)
                .flatMap(List::stream)
                .toList();
        long outside = misses.stream().filter(miss -> Math.abs(miss) > 1).count();

        System.out.printf("# %d of %d gaps differ at the 95 %% level%n", outside, misses.size());
        assertThat(misses).allSatisfy(miss -> assertThat(miss).isBetween(-2.2, 2.2));
        assertThat((double) outside).isLessThan(0.05 * misses.size() + 3 * Math.sqrt(0.05 * misses.size()));
    }

    private static List<Double> missesInHalfWidths(int seed) {
        Instance instance = RandomSeries.of(300 + seed, 10);
        Solution optimum = new SdpMethod().solve(instance);
        double least = optimum.objective().orElseThrow();
        SequentialSampling sampling = new SequentialSampling(instance, Optional.of(optimum), PRECISION, 0, seed);
        Simulator.Baseline plain = new Simulator(200_000, -1 - seed, 1)
                .baseline(instance, optimum.policy().orElseThrow());
        List<Double> misses = new ArrayList<>();
        for (String method : List.of("rs-exact", "rs-adaptive", "rq-exact", "askin", "myopic")) {
            Policy policy = Method.named(method).solve(instance).policy().orElseThrow();
            SequentialSampling.Result found = sampling.measure(policy);
            Estimate excess = found.excess().orElseThrow();
            Comparison other = plain.compare(policy);
            assertThat(found.precise()).isEqualTo(excess.halfWidth() <= 1.000001 * PRECISION * least);
            misses.add((excess.mean() - other.excess())
                    / (Math.hypot(excess.halfWidth(), other.halfWidth()) + 1e-6 * least));
        }
        return misses;
    }
}
