package org.lotwise.dp.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lotwise.demand.Arma;
import org.lotwise.demand.Correlation;
import org.lotwise.demand.Garch;
import org.lotwise.demand.GarchDemand;
import org.lotwise.demand.NormalDemand;
import org.lotwise.fixtures.RandomRules;
import org.lotwise.fixtures.RandomSeries;
import org.lotwise.internal.Tolerances;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;
import org.lotwise.problem.LeadTime;
import org.lotwise.problem.OrderLimits;
import org.lotwise.problem.Rules;
import org.lotwise.problem.Shortage;

/** The SDP's error estimate, against solves with a tolerance a hundred times as fine. */
class ErrorEstimateTest {
    private record Check(String name, Optimum usual, Optimum fine) {
        double error() {
            return Math.abs(usual.cost() - fine.cost());
        }

        /** Less what may be the finer solve's own. */
        double certainError() {
            return error() - fine.error();
        }

        @Override
        public String toString() {
            return String.format(
                    "%s: error %.2e, estimate %.2e, the finer solve's %.2e",
                    name, error() / fine.cost(), usual.error() / fine.cost(), fine.error() / fine.cost());
        }
    }

    /** With -Dseeds=10 these are the instances of docs/sdp.md. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    @Tag("slow")
    void theErrorIsWithinTheToleranceAndSeldomPassesItsEstimate(boolean withRules) {
        List<Check> checks = LongStream.range(0, 20L * Integer.getInteger("seeds", 1))
                .parallel()
                .map(seed -> Long.getLong("firstSeed", 7000) + seed)
                .mapToObj(seed -> check(withRules ? withRules(seed) : RandomSeries.of(seed, 12)))
                .toList();
        List<Check> missed = checks.stream()
                .filter(check -> !check.usual().withinTolerance())
                .toList();
        List<Check> understated = checks.stream()
                .filter(check -> check.certainError() > check.usual().error())
                .toList();

        System.out.printf(
                "# errors of the SDP, in %%: %s%n# past the estimate: %s%n# tolerance missed: %s%n",
                checks.stream()
                        .mapToDouble(check -> 100 * check.error() / check.fine().cost())
                        .summaryStatistics(),
                understated,
                missed);
        assertThat(checks)
                .allSatisfy(check -> assertThat(check.certainError())
                        .isLessThanOrEqualTo(Math.max(
                                Tolerances.DEFAULT_GRID_ERROR
                                        * Math.abs(check.fine().cost()),
                                check.usual().error())));
        assertThat(understated).hasSizeLessThanOrEqualTo(checks.size() / 20);
        assertThat(missed).hasSizeLessThanOrEqualTo(checks.size() / 50);
    }

    /** The value has a kink at each pack. Passes that miss those kinks alike can agree on a wrong cost. */
    @Test
    void largePacksOfQuietDemandDoNotHideTheError() {
        Check check = check(withRules(7144));

        assertThat(check.certainError()).isLessThan(check.usual().error());
    }

    /** The spare levels of a coarse lattice can hold the best level, when those of a finer one do not. */
    @Test
    void aTopThatWasHighEnoughOnACoarseLatticeStaysSo() {
        for (double mean = 58; mean <= 70; mean += 0.75) {
            double[] means = {mean, mean + 1, mean, mean - 3, mean - 6, mean - 10};
            Garch garch = Garch.of(43.3, new double[] {0.24}, new double[] {0.13});
            Instance backlog =
                    new Instance("garch", Costs.constant(6, 0, 0, 1, 10), 0, GarchDemand.of(means, Arma.NONE, garch));
            // Every period orders up to its own best level, so that a shortage costs the same whether or not it waits.
            double optimum = EngineTest.solve(backlog, 1e-5).cost();
            Instance lost = backlog.withRules(Rules.NONE.withShortage(Shortage.LOST));
            assertThat(EngineTest.solve(lost, Tolerances.DEFAULT_GRID_ERROR).cost())
                    .isCloseTo(optimum, withinPercentage(0.02));
        }
    }

    /** Under a tight maximum the reorder point moves fast with the state, and rare states cost much. */
    @Test
    void persistentDemandUnderATightMaximumDoesNotHideTheError() {
        double[] mean = {42, 31, 32, 44, 63, 82, 95, 97, 87, 70, 50, 35};
        Instance instance = new Instance(
                        "maximum",
                        Costs.constant(12, 182, 1, 1, 10),
                        0,
                        NormalDemand.withCv(mean, 0.2, Correlation.geometric(0.84)))
                .withRules(Rules.NONE.withOrders(OrderLimits.NONE.withMaximum(80)));
        Optimum usual = EngineTest.solve(instance, Tolerances.DEFAULT_GRID_ERROR);
        assertThat(usual.cost()).isCloseTo(EngineTest.solve(instance, 1e-5).cost(), within(usual.error()));
    }

    /** Correlated demand under a maximum, a minimum, packs, or lost sales with no lead time. */
    private static Instance withRules(long seed) {
        Instance instance = RandomRules.finite(seed, RandomRules.Kind.CORRELATED);
        return instance.rules().losesSales() ? instance.withLeadTime(LeadTime.NONE) : instance;
    }

    private static Check check(Instance instance) {
        return new Check(
                instance.name(),
                EngineTest.solve(instance, Tolerances.DEFAULT_GRID_ERROR),
                EngineTest.solve(instance, Tolerances.DEFAULT_GRID_ERROR / 100));
    }
}
