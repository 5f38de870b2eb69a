package org.lotwise.bench.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.WordUtils;
import org.lotwise.bench.sweep.store.Results;
import org.lotwise.internal.Text;
import org.lotwise.io.internal.OutputFiles;

/** Every table of a set of results, and how the results were made. */
public final class Summary {
    private static final int LINE = 120;
    private static final int REASONS_IN_WARNINGS = 10;

    private final String title;
    private final RunTable runs;
    private final Provenance provenance;
    private final Exhibit<TextTable> reasons;
    private final List<Exhibit<TextTable>> overview;
    private final List<Exhibit<TextTable>> tables;

    public Summary(Results results) {
        title = results.name();
        runs = RunTable.of(results.rows());
        provenance = Provenance.of(results, runs);
        reasons = Outcomes.reasons(results.rows());
        List<Exhibit<TextTable>> shown = new ArrayList<>(List.of(MethodTables.gaps(runs), Outcomes.table(runs)));
        BackendTable.of(runs).ifPresent(shown::add);
        Stream.of(MethodTables.bounds(runs), MethodTables.distances(runs), ServiceTable.of(runs))
                .filter(Summary::hasLines)
                .forEach(shown::add);
        overview = List.copyOf(shown);
        Stream.of(reasons).filter(Summary::hasLines).forEach(table -> shown.add(2, table));
        PairTables.of(runs).stream().filter(Summary::hasLines).forEach(shown::add);
        shown.addAll(Pivots.of(runs));
        NervousnessTable.of(runs).ifPresent(shown::add);
        WasteTable.of(runs).ifPresent(shown::add);
        tables = List.copyOf(shown);
    }

    private static boolean hasLines(Exhibit<TextTable> table) {
        return !table.content().rows().isEmpty();
    }

    /** For a terminal, which is not shown the table of the runs that failed or were refused. */
    public List<String> warnings() {
        List<List<Cell>> lines = reasons.content().rows().stream()
                .filter(line -> !line.get(1).text().equals("missing"))
                .toList();
        Stream<String> named = lines.stream()
                .limit(REASONS_IN_WARNINGS)
                .map(line -> line.get(0).text() + ", "
                        + Text.count(Integer.parseInt(line.get(2).text()), "run") + " "
                        + line.get(1).text() + ". " + line.get(3).text());
        Stream<String> more = Stream.of("More runs gave no policy; the column message of runs.csv says why.")
                .filter(text -> lines.size() > REASONS_IN_WARNINGS);
        return Stream.of(provenance.warnings().stream(), named, more)
                .flatMap(part -> part)
                .toList();
    }

    /** For a terminal: the tables with a line for each method. */
    public String plain() {
        if (runs.size() == 0) {
            return "This shard has no runs: the grid has fewer instances than shards.\n";
        }
        return overview.stream()
                .map(table -> table.content().withoutEmptyColumns().plain())
                .collect(Collectors.joining("\n"));
    }

    /** The files that a sweep leaves beside its rows. */
    public void writeBesideRuns(Path folder) {
        OutputFiles.write(folder.resolve("summary.md"), markdown(tables));
        OutputFiles.write(
                folder.resolve("summary.csv"), overview.get(0).content().csv());
        overview.stream()
                .filter(table -> Set.of("backends", "bounds", "service").contains(table.name()))
                .forEach(table -> OutputFiles.write(
                        folder.resolve(table.name() + ".csv"), table.content().csv()));
    }

    String title() {
        return title;
    }

    RunTable runs() {
        return runs;
    }

    /** How many tables come before the figures: those of gaps, of outcomes and of any reasons. */
    int openingTables() {
        return hasLines(reasons) ? 3 : 2;
    }

    Provenance provenance() {
        return provenance;
    }

    List<Exhibit<TextTable>> tables() {
        return tables;
    }

    /** A page of those tables that says how they were made. */
    String markdown(List<Exhibit<TextTable>> chosen) {
        StringBuilder page = new StringBuilder("# " + TextTable.escaped(title) + "\n\n");
        provenance
                .commands()
                .forEach(command -> page.append("    ").append(command).append('\n'));
        Stream.concat(provenance.facts().stream(), provenance.warnings().stream())
                .forEach(text ->
                        page.append('\n').append(TextTable.escaped(text)).append('\n'));
        for (Exhibit<TextTable> table : chosen) {
            page.append("\n## " + table.title() + "\n\n" + WordUtils.wrap(table.caption(), LINE, "\n", false) + "\n\n")
                    .append(table.content().withoutEmptyColumns().markdown());
        }
        return page.toString();
    }
}
