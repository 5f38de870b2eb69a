package org.lotwise.bench.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.lotwise.InvalidInputException;
import org.lotwise.bench.sweep.store.Column;
import org.lotwise.bench.sweep.store.CsvLine;
import org.lotwise.bench.sweep.store.Results;
import org.lotwise.bench.sweep.store.Row;
import org.lotwise.io.internal.OutputFiles;

/** The files of {@code lotwise report}. */
public final class Report {
    public static final String PAGE = "report.html";

    private static final String OWN_FILES = ".lotwise-report";

    private Report() {}

    /** Replaces an earlier report in the folder, and refuses to replace anything else. */
    public static void write(Results results, Summary summary, Path folder) {
        Map<String, Supplier<Stream<String>>> files = new LinkedHashMap<>();
        BiConsumer<String, String> text = (name, content) -> files.put(name, () -> Stream.of(content.stripTrailing()));
        List<Exhibit<Figures.Drawings>> figures = Figures.of(summary.runs());
        text.accept(PAGE, HtmlPage.of(summary, figures));
        figures.forEach(figure -> text.accept(
                "figures/" + figure.name() + ".svg", figure.content().wide()));
        for (Exhibit<TextTable> table : summary.tables()) {
            text.accept("tables/" + table.name() + ".csv", table.content().csv());
            text.accept("tables/" + table.name() + ".md", summary.markdown(List.of(table)));
            text.accept("tables/" + table.name() + ".tex", Latex.fragment(table, summary.provenance()));
        }
        text.accept("tables.tex", Latex.document(summary));
        files.put("all-runs.csv", () -> csv(results.rows()));
        if (results.missing().findAny().isPresent()) {
            files.put("missing.csv", () -> csv(results.missing()));
        }
        if (results.rows().anyMatch(row -> !row.status().gavePolicy())) {
            files.put(
                    Outcomes.FILE,
                    () -> csv(results.rows().filter(row -> !row.status().gavePolicy())));
        }
        claim(folder, files.keySet());
        files.forEach((name, lines) -> OutputFiles.writeDurably(folder.resolve(name), lines.get()));
    }

    private static Stream<String> csv(Stream<Row> rows) {
        return Stream.concat(Stream.of(CsvLine.format(Column.keys())), rows.map(Row::line));
    }

    /** The folder lists the files that are a report's. Those that this one does not have would mislead, and go. */
    private static void claim(Path folder, Set<String> names) {
        Path list = folder.resolve(OWN_FILES);
        try {
            List<String> earlier = Files.exists(list) ? Files.readAllLines(list) : List.of();
            for (String name : names) {
                if (!earlier.contains(name) && Files.exists(folder.resolve(name))) {
                    throw new InvalidInputException(folder.resolve(name)
                            + " is not from a report, and is left as it is; choose another --out.");
                }
            }
            for (String name : earlier) {
                if (!names.contains(name) && name.matches("((tables|figures)/)?[a-z-]+\\.(csv|md|tex|svg)")) {
                    Files.deleteIfExists(folder.resolve(name));
                }
            }
        } catch (IOException e) {
            throw OutputFiles.cannotWrite(folder, e);
        }
        OutputFiles.writeDurably(list, names.stream());
    }
}
