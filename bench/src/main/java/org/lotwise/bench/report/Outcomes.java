package org.lotwise.bench.report;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.lotwise.bench.report.RunTable.Label;
import org.lotwise.bench.report.RunTable.Measure;
import org.lotwise.bench.sweep.store.Column;
import org.lotwise.bench.sweep.store.Row;
import org.lotwise.bench.sweep.store.RunStatus;
import org.lotwise.internal.Text;

/** How each variant's runs ended, and why some gave no policy. A refusal, or a run that is missing, is no failure. */
final class Outcomes {
    static final String FILE = "no-policy.csv";

    private static final int MOST_REASONS = 60;
    private static final int INSTANCES_NAMED = 3;
    private static final int LONGEST_REASON = 400;

    /** Runs of one variant that ended alike. It keeps the first few instances, and counts the rest. */
    private static final class Group {
        private final List<String> instances = new ArrayList<>();
        private int runs;

        void add(Row row) {
            if (runs++ < INSTANCES_NAMED) {
                instances.add(row.get(Column.INSTANCE));
            }
        }

        String names() {
            return String.join("; ", instances)
                    + (runs > instances.size() ? "; and " + (runs - instances.size()) + " more" : "");
        }
    }

    private record Reason(String variant, RunStatus status, String message) {}

    private Outcomes() {}

    /** The columns of counts by heading, each with a cell for each variant. */
    static Map<String, List<Cell>> counts(RunTable runs) {
        Collection<RunTable> variants = runs.by(Label.VARIANT).values();

        Map<String, List<Cell>> columns = new LinkedHashMap<>();
        BiConsumer<String, Function<RunTable, Cell>> add = (heading, cell) ->
                columns.put(heading, variants.stream().map(cell).toList());
        add.accept("method", own -> Cell.of(own.label(Label.VARIANT)));
        add.accept("runs", own -> Cell.of(own.size()));
        add.accept("optimal", own -> Cell.of(own.count(RunStatus.OPTIMAL::equals)));
        add.accept("at limit", own -> Cell.unlessZero(own.count(RunStatus.TIME_LIMIT::equals)));
        add.accept("failed", own -> Cell.of(own.count(RunStatus::isFailure)));
        add.accept("refused", own -> Cell.of(own.count(RunStatus.UNSUPPORTED::equals)));
        add.accept("missing", own -> Cell.of(own.count(RunStatus.MISSING::equals)));
        add.accept("with gap", own -> Cell.unlessZero(own.having(Measure.GAP).size()));
        int withoutOptimum = withoutOptimum(runs);
        add.accept("no optimum", own -> Cell.unlessZero(withoutOptimum));
        add.accept(
                "rough optimum",
                own -> Cell.unlessZero((int) own.values(Measure.ROUGH_OPTIMUM).sum()));
        return columns;
    }

    /** The number of instances that were run, and have no optimum. */
    static int withoutOptimum(RunTable runs) {
        return runs.withStatus(status -> status != RunStatus.MISSING)
                .lacking(Measure.ROUGH_OPTIMUM)
                .instances();
    }

    static Exhibit<TextTable> table(RunTable runs) {
        return new Exhibit<>(
                "outcomes",
                "Runs by outcome",
                "Optimal means that the method solved its own model. A run failed if it ended in an error, a crash or a"
                        + " timeout, or found no plan. It was refused if the method or a licence does not take the"
                        + " instance. A rough optimum is one whose grids reached their size limit before the"
                        + " tolerance.",
                TextTable.ofColumns(counts(runs)));
    }

    /** The table has no lines if every run gave a policy. */
    static Exhibit<TextTable> reasons(Stream<Row> rows) {
        Map<Reason, Group> groups = new LinkedHashMap<>();
        rows.filter(row -> !row.status().gavePolicy())
                .forEachOrdered(row -> groups.computeIfAbsent(
                                new Reason(row.get(Column.VARIANT), row.status(), row.get(Column.MESSAGE)),
                                reason -> new Group())
                        .add(row));
        List<List<Cell>> lines = groups.entrySet().stream()
                .sorted(Comparator.comparing((Map.Entry<Reason, Group> group) ->
                                !group.getKey().status().isFailure())
                        .thenComparing(group -> group.getKey().variant()))
                .limit(MOST_REASONS)
                .map(group -> line(group.getKey(), group.getValue()))
                .toList();
        return new Exhibit<>(
                "reasons",
                "Runs with no policy",
                (groups.size() > lines.size()
                                ? "These are " + lines.size() + " of " + groups.size() + " reasons. "
                                : "")
                        + "The report's " + FILE + " has the whole row of every such run.",
                new TextTable(List.of("method", "outcome", "runs", "where and why"), 3, lines));
    }

    private static List<Cell> line(Reason reason, Group group) {
        RunStatus status = reason.status();
        String outcome = status.isFailure()
                ? "failed: " + Text.label(status)
                : status == RunStatus.MISSING ? "missing" : "refused";
        String message = status == RunStatus.MISSING ? "Run the sweep again." : reason.message();
        return Stream.of(
                        reason.variant(),
                        outcome,
                        group.runs,
                        "On " + group.names() + ". " + StringUtils.abbreviateMiddle(message, " ... ", LONGEST_REASON))
                .map(Cell::of)
                .toList();
    }
}
