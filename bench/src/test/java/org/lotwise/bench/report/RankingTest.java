package org.lotwise.bench.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.lotwise.bench.sweep.store.Column;
import org.lotwise.bench.sweep.store.Row;
import org.lotwise.internal.Text;

/** The ways in which a table could mislead, on rows whose gaps are given. NaN stands for a run that failed. */
class RankingTest {
    private static final double FAILED = Double.NaN;

    @Test
    void aMethodGainsNothingByFailingTheHardInstances() {
        RunTable runs = runs(Map.of(
                "quitter", new double[] {2, 3, 4, 5, 6, 7, 8, FAILED, FAILED},
                "steady", new double[] {1, 1, 1, 1, 1, 1, 1, 40, 50}));
        assertThat(line(runs, "quitter"))
                .containsEntry("mean gap %", "5.00 [2]")
                .containsEntry("failed", "2");
        assertThat(line(runs, "steady"))
                .containsEntry("mean gap %", "**1.00**")
                .containsEntry("common instances", "7")
                .containsEntry("own runs' mean gap %", "10.78");
        assertThat(Pivots.of(runs).get(0).content().markdown()).contains("| all |  | 5.00 [2] | **1.00** | 2 | 7 |");
    }

    @Test
    void theWorstMethodIsNotTheBestBecauseTheOthersLackARun() {
        RunTable runs = runs(Map.of(
                "good", new double[] {FAILED, 1, 2, 1, 2, 1, 2, 1, 2, 1},
                "better", new double[] {0, FAILED, 0, 0, 0, 0, 0, 0, 0, 0},
                "worst", new double[] {9, 9, 9, 9, 9, 9, 9, 9, 9, 9}));
        assertThat(line(runs, "worst")).containsEntry("mean gap %", "9.00");
        assertThat(line(runs, "better")).containsEntry("mean gap %", "**0.00** [1]");
        assertThat(Latex.fragment(List.of(), MethodTables.gaps(runs).content()))
                .contains("\\textbf{0.00}\\textsuperscript{[1]}");
    }

    @Test
    void aLowerMeanIsNoLeadWithoutTheTest() {
        RunTable runs = runs(Map.of(
                "lucky", new double[] {3, 4, 3, 4, 3, 4, 3, 4},
                "other", new double[] {2.9, 4.2, 2.7, 3.6, 3.5, 3.4, 2.3, 16}));
        assertThat(MethodTables.gaps(runs).content().markdown())
                .contains("3.50", "4.83")
                .doesNotContain("**");
        assertThat(PairTables.of(runs).get(0).content().markdown()).contains("| none |");
    }

    @Test
    void aLeadMustSurviveTheNumberOfComparisons() {
        // Six wins of six have a p-value of 2/64.
        Map<String, double[]> gaps = new HashMap<>(Map.of("a", new double[6], "b", new double[] {1, 2, 3, 4, 5, 6}));
        assertThat(line(runs(gaps), "a")).containsEntry("mean gap %", "**0.00**");
        gaps.put("c", new double[] {7, 9, 11, 13, 15, 17});
        assertThat(line(runs(gaps), "a")).containsEntry("mean gap %", "0.00");
        assertThat(PairTables.of(runs(gaps)).get(0).content().csv())
                .contains("a,b,6,-3.5000,-5.4633,-1.5367,6,0,0.03125,0.09375,none");
    }

    @Test
    void aRoughOrAbsentOptimumIsMarked() {
        RunTable runs = RunTable.of(Stream.of(
                row(1, "m", 1),
                row(2, "m", 3).set(Column.OPTIMAL_ERROR, 2),
                row(3, "m", 50).set(Column.OPTIMAL_COST, "").set(Column.PAIRED_GAP_PERCENT, "")));
        assertThat(line(runs, "m"))
                .containsEntry("mean gap %", "2.00 †[1]")
                .containsEntry("no optimum", "1")
                .containsEntry("rough optimum", "1");
    }

    @Test
    void aProfileOfCostNeverCountsAFailure() {
        RunTable runs = runs(Map.of("a", new double[] {0, 0, 10, FAILED}, "b", new double[] {5, 0, 0, 30}));
        assertThat(Profiles.ofCost(runs.by(RunTable.Label.VARIANT).get("a"), 20))
                .extracting(point -> Text.number(point.x()) + ":" + Text.number(point.y()))
                .containsExactly("0:50", "10:75", "20:75");
    }

    /** The cells of the table of methods, as Markdown marks them. */
    private static Map<String, String> line(RunTable runs, String method) {
        TextTable table = MethodTables.gaps(runs).content();
        List<Cell> cells = table.rows().stream()
                .filter(row -> row.get(0).text().equals(method))
                .findFirst()
                .orElseThrow();
        return IntStream.range(0, cells.size())
                .boxed()
                .collect(Collectors.toMap(
                        table.header()::get,
                        column -> (cells.get(column).best() ? "**%s**%s" : "%s%s")
                                .formatted(
                                        cells.get(column).text(),
                                        cells.get(column).mark())));
    }

    @Test
    void theBoundsHaveALineForAMethodThatFailedAndNoneForTheSdp() {
        RunTable runs = RunTable.of(Stream.of("bounded", "broken", "sdp")
                .map(method -> new Row()
                        .set(Column.INSTANCE, 1)
                        .set(Column.VARIANT, method)
                        .set(Column.STATUS, method.equals("bounded") ? "feasible" : "error")
                        .set(Column.GAP_AT_MOST_PERCENT, 3)));
        assertThat(MethodTables.bounds(runs).content().csv().lines().skip(1))
                .containsExactly("bounded,1,3.00,3.00,3.00,1", "broken,0,,,,1");
        assertThat(Pivots.of(runs)).extracting(Exhibit::name).contains("mean-at-most");
    }

    private static RunTable runs(Map<String, double[]> gaps) {
        return RunTable.of(IntStream.range(0, gaps.values().iterator().next().length)
                .boxed()
                .flatMap(instance -> new TreeMap<>(gaps)
                        .entrySet().stream().map(own -> row(instance, own.getKey(), own.getValue()[instance]))));
    }

    private static Row row(int instance, String method, double gap) {
        return new Row()
                .set(Column.INSTANCE, instance)
                .set(Column.VARIANT, method)
                .set(Column.STATUS, Double.isNaN(gap) ? "error" : "feasible")
                .set(Column.OPTIMAL_COST, 100)
                .set(Column.SIMULATED_COST, 100 + gap)
                .set(Column.PAIRED_GAP_PERCENT, gap)
                .set(Column.PAIRED_HALF_WIDTH, 0.01);
    }
}
