package org.lotwise.bench.report;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lotwise.bench.report.plot.Svg;
import org.lotwise.bench.sweep.grid.Bundled;

/** The report as one page, with its figures and style inside it. It has no script, and loads nothing. */
final class HtmlPage {
    /** The letters of a table that fit across an upright A4 page. */
    private static final int PAPER_WIDTH = 110;

    private final StringBuilder page = new StringBuilder();

    private HtmlPage() {}

    static String of(Summary summary, List<Exhibit<Figures.Drawings>> figures) {
        HtmlPage html = new HtmlPage();
        html.page.append("""
                <!DOCTYPE html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
                """);
        html.element("title", "", summary.title() + " - Lotwise");
        html.page.append("<style>\n").append(Bundled.text("report.css")).append("</style>\n</head>\n<body>\n<nav>\n");
        List<Exhibit<TextTable>> tables = summary.tables();
        int opening = summary.openingTables();
        Stream.of(tables.subList(0, opening), figures, tables.subList(opening, tables.size()))
                .flatMap(List::stream)
                .forEach(exhibit -> html.element("a", " href=\"#" + exhibit.name() + "\"", exhibit.title()));
        html.page.append("</nav>\n<main>\n");
        html.heading(summary);
        tables.stream().limit(opening).forEach(html::table);
        figures.forEach(figure -> html.section(
                figure,
                () -> html.page.append(
                        "<div class=\"wide\">\n" + figure.content().wide() + "</div>\n<div class=\"narrow\">\n"
                                + figure.content().narrow() + "</div>\n")));
        tables.stream().skip(opening).forEach(html::table);
        return html.page + "</main>\n</body>\n</html>\n";
    }

    private void heading(Summary summary) {
        element("h1", "", summary.title());
        Provenance made = summary.provenance();
        made.facts().forEach(fact -> element("p", " class=\"quiet\"", fact));
        made.commands().forEach(command -> element("pre", "", command));
        made.warnings().forEach(warning -> element("p", " class=\"warning\"", warning));
    }

    private void section(Exhibit<?> exhibit, Runnable content) {
        page.append("<section id=\"").append(exhibit.name()).append("\">\n");
        element("h2", "", exhibit.title());
        page.append("<div class=\"scroll\">\n");
        content.run();
        page.append("</div>\n");
        element("p", " class=\"quiet\"", exhibit.caption());
        page.append("</section>\n");
    }

    /** A table that is too wide for paper is there twice: whole for the screen, and in parts for print. */
    private void table(Exhibit<TextTable> exhibit) {
        TextTable table = exhibit.content().withoutEmptyColumns();
        List<TextTable> parts = table.cut(PAPER_WIDTH);
        section(exhibit, () -> {
            table(table, parts.size() > 1 ? " class=\"screen\"" : "");
            parts.stream().filter(part -> parts.size() > 1).forEach(part -> table(part, " class=\"paper\""));
        });
    }

    private void table(TextTable table, String attributes) {
        List<String> sides = IntStream.range(0, table.header().size())
                .mapToObj(column -> table.isNumeric(column) ? "number" : "text")
                .toList();
        page.append("<table" + attributes + ">\n<thead><tr>\n");
        IntStream.range(0, sides.size())
                .forEach(column -> columnHeading(table.header().get(column), sides.get(column)));
        page.append("</tr></thead>\n<tbody>\n");
        for (int line = 0; line < table.rows().size(); line++) {
            boolean opens = line == 0 || table.startsGroup(line);
            page.append(table.startsGroup(line) ? "<tr class=\"group\">" : "<tr>");
            for (int column = 0; column < sides.size(); column++) {
                cell(
                        column < table.keys() - 1 && !opens
                                ? Cell.of("")
                                : table.rows().get(line).get(column),
                        sides.get(column));
            }
            page.append("</tr>\n");
        }
        page.append("</tbody>\n</table>\n");
    }

    /** It may break after a space or an equals sign, but not at the hyphen of a method's name. */
    private void columnHeading(String text, String side) {
        page.append(Stream.of(text.split("(?<=[ =])(?!%)", -1))
                .map(part -> "<span>" + Svg.escaped(part) + "</span>")
                .collect(Collectors.joining("", "<th class=\"" + side + "\">", "</th>\n")));
    }

    private void cell(Cell cell, String side) {
        String kind = cell.best() ? " best" : cell.text().length() > TextTable.lineLength(cell.text()) ? " long" : "";
        String mark = cell.mark().isEmpty() ? "" : "<sup>" + cell.mark() + "</sup>";
        page.append("<td class=\"" + side + kind + "\">" + Svg.escaped(cell.text()) + mark + "</td>");
    }

    private void element(String tag, String attributes, String text) {
        page.append(Svg.element(tag, attributes, text));
    }
}
