package org.lotwise.bench.cli.output;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.WordUtils;
import org.lotwise.bench.published.PublishedTable;
import org.lotwise.bench.published.Reproduction;
import org.lotwise.bench.report.Latex;
import org.lotwise.internal.Text;

/** Published tables, and our figures beside theirs, for the terminal and for LaTeX. */
public final class PublishedOutput {
    private static final int LINE = 118;

    private PublishedOutput() {}

    public static String list(List<PublishedTable> tables) {
        return tables.stream()
                .map(table -> table.name() + ": " + Text.count(table.cases().size(), "case") + "; "
                        + table.figures().stream()
                                .map(PublishedTable.Figure::name)
                                .collect(Collectors.joining(", ")) + "\n" + paragraphs(List.of(table.source())))
                .collect(Collectors.joining());
    }

    public static String text(Reproduction result) {
        return Text.oneLine(result.table().name()) + "\n\n" + paragraphs(result.credit()) + "\n"
                + result.cells().plain() + "\n" + paragraphs(result.findings());
    }

    /** Tabulars for {@code \input}, with the credit and the findings as comments. */
    public static String latex(Reproduction result) {
        return Latex.fragment(
                Stream.of(List.of(result.table().name()), result.credit(), result.findings())
                        .flatMap(List::stream)
                        .toList(),
                result.cells());
    }

    private static String paragraphs(List<String> texts) {
        return texts.stream()
                .map(text -> "  " + WordUtils.wrap(Text.oneLine(text), LINE - 2, "\n    ", false) + "\n")
                .collect(Collectors.joining());
    }
}
