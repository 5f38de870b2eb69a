package org.lotwise.bench.report;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lotwise.bench.report.RunTable.Measure;
import org.lotwise.internal.Text;

/** Each pair of variants, compared instance by instance. */
final class PairTables {
    /** Past so many variants, only the one with the least mean is set against the others. */
    private static final int MOST_VARIANTS = 32;

    private static final List<String> HEADER = List.of(
            "method",
            "against",
            "instances",
            "mean difference",
            "95 % from",
            "95 % to",
            "lower on",
            "higher on",
            "p",
            "corrected p",
            "lead");

    private static final String CAPTION =
            " on all the instances that both have. Below 0 the first is better. The interval is"
                    + " Student's, for the mean of that pair alone. The p-value is that of Wilcoxon's two-sided"
                    + " signed-rank test, corrected for the number of pairs by Holm's method. A lead needs a"
                    + " corrected p below 0.05, and a mean difference of the same sign.";

    private PairTables() {}

    /** Of gaps; and of distances, for the instances with no optimum. One that has nothing to compare has no lines. */
    static List<Exhibit<TextTable>> of(RunTable runs) {
        return List.of(
                new Exhibit<>(
                        "pairs",
                        "Paired differences of the gap",
                        "The first method's gap less the second's, in points," + CAPTION,
                        table(runs, Measure.GAP)),
                new Exhibit<>(
                        "pairs-distance",
                        "Paired differences of the distance to the best method",
                        "Where there is no optimum: the first method's distance less the second's, in points,"
                                + CAPTION,
                        table(runs, Measure.DISTANCE)));
    }

    private static TextTable table(RunTable runs, Measure measure) {
        Ranking ranking = Ranking.ofVariants(runs, measure);
        List<String> variants = ranking.competitors();
        Stream<List<String>> candidates = variants.size() <= MOST_VARIANTS
                ? IntStream.range(0, variants.size())
                        .boxed()
                        .flatMap(first ->
                                variants.stream().skip(first + 1L).map(second -> List.of(variants.get(first), second)))
                : againstLeast(ranking, measure);
        List<List<String>> pairs = candidates
                .filter(pair -> ranking.test(pair.get(0), pair.get(1)).pairs() > 0)
                .toList();
        List<PairedTest> tests = pairs.stream()
                .map(pair -> ranking.test(pair.get(0), pair.get(1)))
                .toList();
        double[] corrected = PairedTest.holm(
                tests.stream().mapToDouble(PairedTest::p).toArray(),
                variants.size() <= MOST_VARIANTS ? tests.size() : ranking.numberOfPairs());
        return new TextTable(
                HEADER,
                2,
                IntStream.range(0, pairs.size())
                        .mapToObj(i -> line(pairs.get(i), tests.get(i), corrected[i]))
                        .toList());
    }

    private static Stream<List<String>> againstLeast(Ranking ranking, Measure measure) {
        String least = Collections.min(
                ranking.competitors(),
                Comparator.comparingDouble(
                        variant -> ranking.commonRuns(variant).values(measure).sum()));
        return ranking.competitors().stream()
                .filter(other -> !other.equals(least))
                .map(other -> List.of(least, other));
    }

    private static List<Cell> line(List<String> pair, PairedTest test, double corrected) {
        boolean lead = corrected < Ranking.LEVEL && test.leansLower() == (test.mean() < 0);
        return List.of(
                Cell.of(pair.get(0)),
                Cell.of(pair.get(1)),
                Cell.of(test.pairs()),
                Cell.of(points(test.mean())),
                Cell.of(points(test.mean() - test.halfWidth())),
                Cell.of(points(test.mean() + test.halfWidth())),
                Cell.of(test.lower()).dispensableIf(true),
                Cell.of(test.higher()).dispensableIf(true),
                Cell.of(chance(test.p())).dispensableIf(true),
                Cell.of(chance(corrected)),
                Cell.of(lead ? test.leansLower() ? "first" : "second" : "none"));
    }

    private static String points(double value) {
        return Double.isNaN(value) ? "" : Text.fixed(value, 4);
    }

    private static String chance(double p) {
        return String.format(Locale.ROOT, "%.4g", p);
    }
}
