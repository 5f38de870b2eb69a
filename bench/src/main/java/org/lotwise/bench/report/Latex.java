package org.lotwise.bench.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lotwise.bench.sweep.store.CsvLine;
import org.lotwise.internal.Text;

/** Tables for LaTeX, with booktabs. A table too large for a page is cut into several. */
public final class Latex {
    /** The highest and the widest table that fits the text of an upright A4 page, in lines and letters of its type. */
    private static final int MAX_LINES = 52;

    private static final int MAX_WIDTH = 86;

    /** About the width of a letter. */
    private static final double EMS_PER_LETTER = 0.5;

    private static final Map<Integer, String> SPECIAL = Map.of(
            (int) '\\',
            "\\textbackslash{}",
            (int) '~',
            "\\textasciitilde{}",
            (int) '^',
            "\\textasciicircum{}",
            (int) '<',
            "\\textless{}",
            (int) '>',
            "\\textgreater{}",
            (int) '|',
            "\\textbar{}",
            (int) '"',
            "\\texttt{\\char34}",
            (int) '†',
            "\\dag{}",
            (int) '`',
            "\\texttt{\\char96}");

    private Latex() {}

    /** Only the tabulars, for {@code \input}. They need the package booktabs. */
    static String fragment(Exhibit<TextTable> exhibit, Provenance provenance) {
        return fragment(
                Stream.of(
                                List.of(exhibit.title(), exhibit.caption()),
                                provenance.commands(),
                                provenance.facts(),
                                provenance.warnings())
                        .flatMap(List::stream)
                        .toList(),
                exhibit.content());
    }

    /** Any table as LaTeX, below some lines of comment. */
    public static String fragment(List<String> remarks, TextTable table) {
        String comments = remarks.stream()
                // TeX reads ^^M as the end of a line even inside a comment's source, in some engines.
                .map(line -> "% " + Text.oneLine(line).replace("^^", "^ ^") + "\n")
                .collect(Collectors.joining());
        List<String> parts = new ArrayList<>();
        for (TextTable narrow : table.withoutEmptyColumns().cut(MAX_WIDTH)) {
            int first = 0;
            int height = 0;
            for (int line = 0; line < narrow.rows().size(); line++) {
                height += height(narrow.rows().get(line)) + (narrow.startsGroup(line) ? 1 : 0);
                if (height >= MAX_LINES || line + 1 == narrow.rows().size()) {
                    parts.add(tabular(narrow, first, line + 1));
                    first = line + 1;
                    height = 0;
                }
            }
        }
        return comments + String.join("\n\\bigskip\n\n", parts);
    }

    /** A document that shows every fragment, from the folder {@code tables} beside it. */
    static String document(Summary summary) {
        StringBuilder body = new StringBuilder("\\section*{" + escaped(summary.title()) + "}\n");
        Provenance made = summary.provenance();
        made.commands()
                .forEach(command ->
                        body.append("\\texttt{").append(escaped(command)).append("}\\par\n"));
        Stream.concat(made.facts().stream(), made.warnings().stream())
                .forEach(text -> body.append(escaped(text)).append("\\par\n"));
        for (Exhibit<TextTable> table : summary.tables()) {
            body.append("\\subsection*{" + escaped(table.title()) + "}\n" + escaped(table.caption())
                    + "\\par\\nopagebreak\\medskip\n\\input{tables/" + table.name() + "}\n");
        }
        return """
                \\documentclass{article}
                \\usepackage[a4paper,margin=20mm]{geometry}
                \\usepackage{booktabs,iftex}
                \\ifPDFTeX
                \\usepackage[T1]{fontenc}
                \\usepackage{lmodern}
                """
                + standIns(body
                        + summary.tables().stream()
                                .map(table -> table.content().csv())
                                .collect(Collectors.joining()))
                + "\\fi\n\\begin{document}\n\\footnotesize\\raggedright\n" + body + "\\end{document}\n";
    }

    static String escaped(String text) {
        return Text.oneLine(text)
                .codePoints()
                .mapToObj(letter -> {
                    String plain = Character.toString(letter);
                    if ("#$%&_{}".contains(plain)) {
                        return "\\" + plain;
                    }
                    // In braces these cannot join a ligature, or be taken for an argument of the \\ before them.
                    return "[]*".contains(plain) ? "{" + plain + "}" : SPECIAL.getOrDefault(letter, plain);
                })
                .collect(Collectors.joining())
                .replaceAll("-(?=-)", "-{}");
    }

    /** pdfLaTeX stops at a letter that it has no glyph for. This shows the letter's code instead. */
    private static String standIns(String text) {
        return text.codePoints()
                .filter(letter -> letter > 0x7F)
                .distinct()
                .sorted()
                .mapToObj(letter -> String.format(
                        Locale.ROOT,
                        "\\ifcsname u8:\\detokenize{%s}\\endcsname\\else"
                                + "\\DeclareUnicodeCharacter{%04X}{(U+%04X)}\\fi\n",
                        Character.toString(letter),
                        letter,
                        letter))
                .collect(Collectors.joining());
    }

    private static String tabular(TextTable table, int first, int end) {
        List<String> sides = IntStream.range(0, table.header().size())
                .mapToObj(column -> table.isNumeric(column) ? "r" : "l")
                .toList();
        StringBuilder text = new StringBuilder("{\\footnotesize\\setlength{\\tabcolsep}{3pt}%\n\\begin{tabular}{"
                + String.join("", sides) + "}\n\\toprule\n");
        text.append(IntStream.range(0, sides.size())
                .mapToObj(column -> TextTable.words(table.header().get(column))
                        .map(word -> escaped(word) + "\\strut")
                        .collect(Collectors.joining("\\\\", "\\shortstack[" + sides.get(column) + "]{", "}")))
                .collect(Collectors.joining(" & ", "", " \\\\\n\\midrule\n")));
        for (int line = first; line < end; line++) {
            boolean opens = line == first || table.startsGroup(line);
            List<Cell> row = table.rows().get(line);
            text.append(opens && line > first ? "\\addlinespace\n" : "")
                    .append(IntStream.range(0, row.size())
                            .mapToObj(column -> column < table.keys() - 1 && !opens ? "" : cell(row.get(column)))
                            .collect(Collectors.joining(" & ", "", " \\\\\n")));
        }
        return text + "\\bottomrule\n\\end{tabular}}\n";
    }

    private static int height(List<Cell> row) {
        return row.stream()
                .mapToInt(cell -> 1 + (cell.text().length() - 1) / Math.max(1, TextTable.lineLength(cell.text())))
                .max()
                .orElse(1);
    }

    private static String cell(Cell cell) {
        int letters = TextTable.lineLength(cell.text());
        if (cell.text().length() > letters) {
            return "\\parbox[t]{" + Text.fixed(EMS_PER_LETTER * letters, 1) + "em}{\\raggedright "
                    + escaped(cell.text()).replaceAll("[=/.]", "$0\\\\allowbreak{}") + "\\strut}";
        }
        String text = CsvLine.isNumber(cell.text()) ? cell.text().replaceFirst("^-", "\\$-\\$") : escaped(cell.text());
        return (cell.best() ? "\\textbf{" + text + "}" : text)
                + (cell.mark().isEmpty()
                        ? ""
                        : "\\textsuperscript{" + cell.mark().strip().replace(Cell.ROUGH_MARK, "\\dag{}") + "}");
    }
}
