package org.lotwise.sdp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.lotwise.problem.Instance;
import org.lotwise.sdp.comparison.RandomSeries;

/** The SDP's error estimate, against solves with a tolerance a hundred times as fine. */
class ErrorEstimateTest {
    private record Check(String name, SdpSolution usual, SdpSolution fine) {
        double error() {
            return Math.abs(usual.cost() - fine.cost());
        }

        /** Less what may be the finer solve's own. */
        double certainError() {
            return error() - fine.errorEstimate();
        }

        @Override
        public String toString() {
            return String.format(
                    "%s: error %.2e, estimate %.2e, the finer solve's %.2e",
                    name,
                    error() / fine.cost(),
                    usual.errorEstimate() / fine.cost(),
                    fine.errorEstimate() / fine.cost());
        }
    }

    /** With -Dseeds=10 these are the 200 instances of docs/sdp.md. */
    @Test
    @Tag("slow")
    void theErrorIsWithinTheToleranceAndSeldomPassesItsEstimate() {
        List<Check> checks = LongStream.range(0, 20L * Integer.getInteger("seeds", 1))
                .parallel()
                .mapToObj(seed -> check(RandomSeries.of(Long.getLong("firstSeed", 7000) + seed, 12)))
                .toList();
        List<Check> missed = checks.stream()
                .filter(check -> !check.usual().withinTolerance())
                .toList();
        List<Check> understated = checks.stream()
                .filter(check -> check.certainError() > check.usual().errorEstimate())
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
                        .isLessThan(Math.max(
                                Sdp.DEFAULT_TOLERANCE * check.fine().cost(),
                                check.usual().errorEstimate())));
        assertThat(understated).hasSizeLessThanOrEqualTo(checks.size() / 20);
        assertThat(missed).hasSizeLessThanOrEqualTo(checks.size() / 50);
    }

    private static Check check(Instance instance) {
        return new Check(
                instance.name(), new Sdp().solve(instance), new Sdp(Sdp.DEFAULT_TOLERANCE / 100).solve(instance));
    }
}
