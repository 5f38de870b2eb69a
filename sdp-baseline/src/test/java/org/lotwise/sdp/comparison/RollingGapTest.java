package org.lotwise.sdp.comparison;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.lotwise.demand.Correlation;
import org.lotwise.demand.DemandModel;
import org.lotwise.demand.NegativeBinomialDemand;
import org.lotwise.demand.NormalDemand;
import org.lotwise.method.SsRolling;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;
import org.lotwise.problem.LeadTime;
import org.lotwise.problem.OrderLimits;
import org.lotwise.problem.Rules;
import org.lotwise.problem.Shortage;
import org.lotwise.sdp.Sdp;
import org.lotwise.simulation.Comparison;
import org.lotwise.simulation.Simulator;

/** The gap of ss-rolling on random instances with a buyer's rules. {@code -Dseeds=N} draws N times as many. */
class RollingGapTest {
    private static final int INSTANCES = 60 * Integer.getInteger("seeds", 1);

    @Test
    @Tag("slow")
    void itIsCloseToTheOptimum() {
        DoubleSummaryStatistics gaps = IntStream.range(1000, 1000 + INSTANCES)
                .parallel()
                .mapToDouble(seed -> gap(draw(new SplittableRandom(seed))))
                .summaryStatistics();

        assertThat(gaps.getAverage()).as("%s", gaps).isBetween(-0.1, 1.0);
        assertThat(gaps.getMax()).as("%s", gaps).isLessThan(25);
        if (INSTANCES > 60) {
            System.out.println("Gaps of ss-rolling, in %: " + gaps);
        }
    }

    /** With backlogs, no limits and free orders, both find the same base stocks. */
    @Test
    void itIsTheOptimumForIndependentCounts() {
        Instance instance = new Instance(
                "",
                Costs.constant(6, 0, 1, 1, 9).withDiscount(0.95).withSalvage(0.5),
                3,
                NegativeBinomialDemand.of(new double[] {2, 9, 4, 0, 12, 5}, 2),
                LeadTime.of(1, 4));

        assertThat(new SsRolling().solve(instance).objective().orElseThrow())
                .isCloseTo(new Sdp().solve(instance).cost(), within(1e-3));
    }

    /** In %, on the same paths. */
    private static double gap(Instance instance) {
        List<Comparison> costs = new Simulator(8000, 1, 1)
                .compare(
                        instance,
                        List.of(
                                new Sdp(1e-3).solve(instance).policy(),
                                new SsRolling().solve(instance).policy().orElseThrow()));
        return 100 * costs.get(1).excess() / costs.get(0).evaluation().cost();
    }

    private static Instance draw(SplittableRandom random) {
        int kind = random.nextInt(4);
        boolean lost = random.nextBoolean();
        int lead = random.nextInt(!lost ? 5 : kind < 2 ? 3 : 2);
        double mean = kind == 0 ? random.nextDouble(0.15, 1) : kind == 1 ? random.nextDouble(1, 4) : 50;
        double wave = random.nextBoolean() ? 0 : 0.5;
        double phase = random.nextDouble(6);
        double[] means = IntStream.range(0, lead + 12)
                .mapToDouble(t -> mean * (1 + wave * Math.sin(phase + 0.6 * t)))
                .toArray();
        DemandModel demand = kind < 2
                ? NegativeBinomialDemand.of(means, random.nextDouble(1.01, 3))
                : NormalDemand.withCv(means, random.nextDouble(0.1, 0.3), Correlation.geometric(kind == 2 ? 0 : 0.7));
        double life = random.nextBoolean() ? 0 : random.nextDouble(1, 5);
        OrderLimits limits = List.of(
                        OrderLimits.NONE,
                        OrderLimits.NONE,
                        OrderLimits.NONE.withMultiple(Math.ceil(1.5 * mean) + 1),
                        OrderLimits.NONE.withMinimum(Math.ceil(3 * mean) + 1),
                        OrderLimits.NONE.withMaximum(Math.ceil(1.6 * mean)))
                .get(random.nextInt(5));
        return new Instance(
                "",
                Costs.constant(
                        means.length,
                        mean * life * life / 2,
                        0,
                        1,
                        List.of(5, 10, 30).get(random.nextInt(3))),
                Math.rint(random.nextDouble(2 * mean)),
                demand,
                LeadTime.of(
                        lead, Arrays.stream(means).limit(lead).map(Math::rint).toArray()),
                Rules.NONE.withOrders(limits).withShortage(lost ? Shortage.LOST : Shortage.BACKLOG));
    }
}
