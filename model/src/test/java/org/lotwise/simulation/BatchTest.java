package org.lotwise.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lotwise.demand.Arma;
import org.lotwise.demand.Correlation;
import org.lotwise.demand.DemandModel;
import org.lotwise.demand.NormalDemand;
import org.lotwise.policy.Policy;
import org.lotwise.policy.RqPolicy;
import org.lotwise.policy.RsPolicy;
import org.lotwise.policy.SsPolicy;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;

/** The routes that take many paths at once, against those that take one. */
class BatchTest {
    private static final double[] MEAN = {20, 40, 0, 60, 40, 30, 80};

    static List<NormalDemand> demands() {
        return List.of(
                NormalDemand.withCv(MEAN, 0.3, Correlation.lag1(-0.5)),
                NormalDemand.withCv(MEAN, 0.3, Correlation.geometric(0.8)),
                NormalDemand.withArma(MEAN, Arma.of(new double[] {1.1, -0.4}, new double[] {0.5}), 9));
    }

    @ParameterizedTest
    @MethodSource("demands")
    void pathsAreTheMeanPlusTheLoadedShocks(NormalDemand demand) {
        int count = 37;
        double[][] byPeriod = new double[MEAN.length][count];
        demand.sampler(RandomSource.SPLIT_MIX_64.create(5L)).next(byPeriod, count);
        DemandModel.Sampler single = demand.sampler(RandomSource.SPLIT_MIX_64.create(5L));
        var gaussian = ZigguratSampler.NormalizedGaussian.of(RandomSource.SPLIT_MIX_64.create(5L));
        double[] path = new double[MEAN.length];

        for (int i = 0; i < count; i++) {
            single.next(path);
            double[] shocks = gaussian.samples(MEAN.length).toArray();
            for (int t = 0; t < MEAN.length; t++) {
                double expected = MEAN[t];
                for (int earlier = 0; earlier <= t; earlier++) {
                    expected += demand.loading(t + 1, earlier + 1) * shocks[earlier];
                }
                assertThat(path[t]).isCloseTo(expected, within(1e-9));
                assertThat(byPeriod[t][i]).isCloseTo(expected, within(1e-9));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("demands")
    void aFixedPolicyCostsTheSameWhenItIsAskedPathByPath(NormalDemand demand) {
        Instance instance = new Instance("", Costs.constant(MEAN.length, 50, 2, 1, 10), 15, demand);
        List<Policy> policies = List.of(
                new RsPolicy(7, List.of(new RsPolicy.Review(2, 90), new RsPolicy.Review(3, 45))),
                new RqPolicy(7, List.of(new RqPolicy.Order(1, 70), new RqPolicy.Order(4, 0))),
                new SsPolicy(7, List.of(new SsPolicy.Rule(1, 15, 70), new SsPolicy.Rule(4, -30, 200))));

        for (Policy policy : policies) {
            Policy opaque = new Policy() {
                @Override
                public int periods() {
                    return policy.periods();
                }

                @Override
                public Run start() {
                    return policy.start();
                }
            };
            List<Comparison> both = new Simulator(1001, 3).compare(instance, List.of(policy, opaque));

            assertThat(both.get(1).evaluation().cost())
                    .isCloseTo(both.get(0).evaluation().cost(), within(1e-9));
            assertThat(both.get(1).evaluation().stockOutChances())
                    .containsExactly(both.get(0).evaluation().stockOutChances());
        }
    }
}
