package org.lotwise.bench.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lotwise.bench.report.plot.Series;
import org.lotwise.bench.sweep.store.Column;
import org.lotwise.bench.sweep.store.CsvLine;
import org.lotwise.bench.sweep.store.Row;

/** The backend table and the performance profiles, on rows whose figures can be worked out by hand. */
class BackendTableTest {
    private static final RunTable RUNS = RunTable.of(Stream.of(
            row("a", "one", "optimal", "0", "0", "0"), row("a", "two", "optimal", "0.004", "0", "0"),
            row("b", "one", "time-limit", "7", "990", "0.2"), row("b", "two", "gap-limit", "1", "0", "0"),
            row("c", "one", "no-solution", "26", "", ""), row("c", "two", "optimal", "2", "0", "0"),
            row("d", "one", "unsupported", "", "", ""), row("d", "two", "optimal", "3", "0", "0")));

    @Test
    void countsEveryRunAndAveragesThoseThatRan() {
        List<List<Cell>> lines = BackendTable.of(RUNS).orElseThrow().content().rows();
        // The cube root of 1 × 8 × 27 is 6, and the square root of 10 × 1000 is 100.
        assertThat(lines.get(0).subList(0, 15))
                .extracting(Cell::text)
                .containsExactly(
                        "m", "compact", "8", "one", "4", "1", "1", "1", "5.000", "26.000", "90", "40.00", "0", "1",
                        "3");
        // The other backend's time leaves out the instance that this one refused: the cube root of 1.004 × 2 × 3.
        assertThat(lines.get(1).get(8).text()).isEqualTo("0.820");
        assertThat(lines).extracting(line -> line.get(8).best()).containsExactly(false, false);
        assertThat(BackendTable.of(RUNS.where(RunTable.Label.BACKEND, "one"::equals)))
                .isEmpty();
    }

    @Test
    void aBackendIsJudgedByItsOwnIncumbentAndNotByTheRepairedPlan() {
        Function<String, Row> repaired = backend -> row("a", backend, "time-limit", "9", "50", "0.1")
                .set(Column.OBJECTIVE, 100)
                .set(Column.VARIABLES, 61);
        RunTable runs = RunTable.of(Stream.of(
                repaired.apply("poor")
                        .set(Column.SOLVER_INCUMBENT, 125)
                        .set(Column.SOLVER_GAP, 0.28)
                        .set(Column.ROOT_BOUND, 60),
                repaired.apply("none")));
        TextTable table = BackendTable.of(runs).orElseThrow().content();
        int first = table.header().indexOf("solver gap %");
        assertThat(table.rows())
                .extracting(line ->
                        line.subList(first, first + 4).stream().map(Cell::text).toList())
                .containsExactly(List.of("28.00", "25.00", "40.00", "61"), List.of("100.00", "", "", "61"));
    }

    @ParameterizedTest
    @CsvSource({"2, 5, false", "10, 1, true", "10, 5, true"})
    void onlyInstancesCountForALeadAndNotTheirSeeds(int instances, int seeds, boolean leads) {
        Stream<Row> rows = IntStream.range(0, instances * seeds)
                .boxed()
                .flatMap(run -> Stream.of(1, 2)
                        .map(backend -> row("i" + run / seeds, "b" + backend, "optimal", backend + "." + run, "0", "0")
                                .set(
                                        Column.SETTINGS,
                                        "formulation=compact backend=b" + backend + " solver-seed=" + run % seeds)));
        assertThat(BackendTable.of(RunTable.of(rows)).orElseThrow().content().rows())
                .extracting(line -> line.get(8).best())
                .containsExactly(leads, false);
    }

    @Test
    void aProfileIsTheShareSolvedWithinAFactorOfTheQuickest() {
        List<Series> profiles = Profiles.of(RUNS, List.of("one", "two"));
        assertThat(profiles.get(0).points()).containsExactly(new Series.Point(1, 25), new Series.Point(6, 25));
        assertThat(profiles.get(1).points())
                .containsExactly(new Series.Point(1, 75), new Series.Point(4, 100), new Series.Point(6, 100));
    }

    private static Row row(String instance, String backend, String status, String seconds, String nodes, String gap) {
        Map<Column, String> cells = Map.of(
                Column.INSTANCE,
                instance,
                Column.VARIANT,
                "m backend=" + backend,
                Column.SETTINGS,
                "backend=" + backend + " formulation=compact",
                Column.STATUS,
                status,
                Column.SECONDS,
                seconds,
                Column.SOLVER_SECONDS,
                seconds,
                Column.NODES,
                nodes,
                Column.MIP_GAP,
                gap,
                Column.PERIODS,
                "8");
        return Row.parse(CsvLine.format(Stream.of(Column.values())
                .map(column -> cells.getOrDefault(column, ""))
                .toList()));
    }
}
