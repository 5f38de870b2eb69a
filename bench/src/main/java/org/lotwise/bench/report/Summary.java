package org.lotwise.bench.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.WordUtils;
import org.lotwise.bench.sweep.store.Results;
import org.lotwise.io.internal.OutputFiles;

/** Every table of a set of results, and how the results were made. */
public final class Summary {
    private static final int LINE = 120;

    private final String title;
    private final RunTable runs;
    private final Provenance provenance;
    private final List<Exhibit<TextTable>> overview;
    private final List<Exhibit<TextTable>> tables;

    public Summary(Results results) {
        title = results.name();
        runs = RunTable.of(results.rows());
        provenance = Provenance.of(results, runs);
        List<Exhibit<TextTable>> shown = new ArrayList<>(List.of(GapTables.byMethod(runs)));
        BackendTable.of(runs).ifPresent(shown::add);
        Stream.of(BoundTables.byMethod(runs), GapTables.distanceToBest(runs), ServiceTable.of(runs))
                .filter(table -> !table.content().rows().isEmpty())
                .forEach(shown::add);
        overview = List.copyOf(shown);
        shown.addAll(GapTables.pivots(runs));
        NervousnessTable.of(runs).ifPresent(shown::add);
        WasteTable.of(runs).ifPresent(shown::add);
        tables = List.copyOf(shown);
    }

    public List<String> warnings() {
        return provenance.warnings();
    }

    /** For a terminal: the tables that are not pivots. */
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
