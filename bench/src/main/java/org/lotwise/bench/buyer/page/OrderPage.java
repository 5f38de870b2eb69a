package org.lotwise.bench.buyer.page;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lotwise.bench.RuleText;
import org.lotwise.bench.buyer.page.OrderSheet.Column;
import org.lotwise.bench.report.plot.Svg;
import org.lotwise.bench.sweep.grid.Bundled;
import org.lotwise.internal.Text;
import org.lotwise.planning.OrderList;
import org.lotwise.planning.Plan;
import org.lotwise.simulation.Evaluation;

/**
 * The order list as one page that loads nothing. Each item is a table body: its line, and a hidden row with its reasons
 * and its chart, which the script unpacks when the row is opened.
 */
public final class OrderPage {
    /** So many lines are laid out at first. The script shows more. */
    private static final int SHOWN = 200;

    private static final int MOST_OPEN_LOOKS = 15;

    private final OrderList list;
    private final List<Plan> lines;
    private final Column[] columns;
    private final Function<String, PackedText> charts;

    private OrderPage(OrderList list, Function<String, PackedText> charts) {
        this.list = list;
        this.charts = charts;
        lines = list.all();
        // The item and its quantity come first, since a phone shows only the first columns.
        List<Column> first = List.of(Column.ITEM, Column.QUANTITY, Column.DESCRIPTION);
        columns = Stream.of(Column.shown(lines))
                .sorted(Comparator.comparingInt(
                        column -> first.contains(column) ? first.indexOf(column) : first.size()))
                .toArray(Column[]::new);
    }

    /** In parts, so that the whole page is never in memory. The source is the name of the sales file. */
    public static Stream<String> of(String source, OrderList list, Function<String, PackedText> charts) {
        OrderPage page = new OrderPage(list, charts);
        String script = Bundled.text("orders.js").replace("\r", "");
        return Stream.concat(
                Stream.concat(
                        Stream.of(page.head(source, script), page.tableHead()),
                        IntStream.range(0, page.lines.size()).mapToObj(page::item)),
                Stream.of(page.foot() + "<script>" + script + "</script>\n</body>\n</html>\n"));
    }

    private String head(String source, String script) {
        String title = "Orders for " + list.any().history().ahead(1);
        return "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                + "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; img-src data:;"
                + " style-src 'unsafe-inline'; script-src 'sha256-" + digest(script) + "'\">\n"
                + "<link rel=\"icon\" href=\"data:,\">\n"
                + Svg.element("title", "", title + " - Lotwise")
                + "<style>\n" + Bundled.text("orders.css") + "</style>\n"
                + "<noscript><style>tbody[hidden], tr[hidden] { display: revert; } .tools, .more { display: none; }"
                + "</style></noscript>\n</head>\n<body>\n"
                + Svg.element("h1", "", title)
                + Svg.element("p", "", "From " + source + ". " + list.summary())
                + OrderNotes.caveat(list)
                        .map(caveat -> Svg.element("p", " class=\"warning\"", caveat))
                        .orElse("")
                + OrderNotes.servicePrice(list)
                        .map(price -> Svg.element("p", "", price))
                        .orElse("")
                + (list.looks().isEmpty()
                        ? ""
                        : "<p><a href=\"#looks\">" + Text.count(list.looks().size(), "item")
                                + (list.looks().size() == 1 ? " needs" : " need") + " a look.</a></p>\n");
    }

    private String tableHead() {
        return """
                <div class="tools">
                <input id="search" type="search" placeholder="Search items and suppliers" aria-label="Search">
                <label><input id="only" type="checkbox"> Only those to order</label>
                <button id="open" type="button">Open all shown</button>
                <span id="count" role="status"></span>
                </div>
                <div class="scroll"><table id="items">
                <thead><tr>"""
                + Stream.of(columns)
                        .map(column -> "<th scope=\"col\"" + side(column) + "><button type=\"button\">"
                                + column.title(list.any()) + "</button></th>")
                        .collect(Collectors.joining())
                + "</tr></thead>\n";
    }

    private String item(int index) {
        Plan plan = lines.get(index);
        StringBuilder html = new StringBuilder("<tbody id=\"item-" + index + "\" class=\""
                + (plan.orderNow() > 0 ? "orders" : "waits")
                + (plan.doubts().stream().noneMatch(doubt -> doubt.units() > 0) ? "" : " doubt") + "\""
                + (index < SHOWN ? "" : " hidden") + "><tr>");
        html.append("<th scope=\"row\"><button type=\"button\" aria-expanded=\"false\">")
                .append(Svg.escaped(plan.item()))
                .append("</button></th>");
        Stream.of(columns)
                .skip(1)
                .forEach(column -> html.append("<td" + side(column) + ">" + Svg.escaped(column.text(plan)) + "</td>"));
        html.append("</tr>\n<tr hidden><td colspan=\"" + columns.length + "\"><div class=\"detail\">\n")
                .append(Svg.element("p", " class=\"why\"", plan.reason()));
        plan.doubts().forEach(doubt -> html.append(Svg.element("p", " class=\"warning\"", sentence(doubt.sentence()))));
        html.append("<div class=\"chart\" data-svg=\"")
                .append(charts.apply(plan.item()).base64())
                .append("\"></div>\n");
        facts(plan).forEach(fact -> html.append(Svg.element("p", "", fact)));
        return html.append("</div></td></tr></tbody>\n").toString();
    }

    private static List<String> facts(Plan plan) {
        List<String> facts = new ArrayList<>();
        String period = plan.history().unit();
        plan.measures().trueCost().ifPresent(cost -> facts.add(costAndService(plan, cost)));
        plan.measures()
                .price()
                .ifPresent(price -> facts.add(
                        "In the place of " + price.service().describe() + ", " + PlanWords.of(price, period) + "."));
        PlanWords.ofSaving(plan).ifPresent(facts::add);
        String rules =
                RuleText.of(plan.instance().withCosts(plan.instance().costs().withSalvage(0)));
        facts.add("Forecast: " + plan.forecast().model() + "." + (rules.isEmpty() ? "" : " Rules: " + rules + ".")
                + plan.conversions().stream()
                        .map(conversion -> " " + sentence(conversion))
                        .collect(Collectors.joining()));
        return facts;
    }

    private static String costAndService(Plan plan, Evaluation cost) {
        StringBuilder text = new StringBuilder(
                "Over " + Text.count(plan.instance().periods(), plan.history().unit()) + " the plan costs "
                        + Text.amount(cost.cost()) + ", and serves " + Text.fixed(100 * cost.fillRate(), 1)
                        + " % of demand from stock.");
        plan.service()
                .ifPresent(service -> text.append(" For " + service.target().describe() + ", it reaches "
                        + Text.fixed(100 * service.level(), 1) + " % from " + plan.arrival() + " on."));
        plan.impliedPenalty()
                .ifPresent(penalty ->
                        text.append(" That target implies a penalty of " + PlanWords.ofPenalty(plan, penalty) + "."));
        return text.toString();
    }

    private String foot() {
        StringBuilder html = new StringBuilder("</table></div>\n<p class=\"more\"><button id=\"more\" type=\"button\""
                + " hidden>Show more</button></p>\n");
        if (!list.looks().isEmpty()) {
            Map<String, Integer> places = new HashMap<>();
            lines.forEach(plan -> places.put(plan.item(), places.size()));
            html.append("<details id=\"looks\"")
                    .append(list.looks().size() <= MOST_OPEN_LOOKS ? " open" : "")
                    .append("><summary>These need a look</summary>\n<ul>\n");
            for (OrderList.Look look : list.looks()) {
                String name = Svg.escaped(look.item());
                String link = look.planned()
                        ? "<a href=\"#item-" + places.get(look.item()) + "\">" + name + "</a>"
                        : "<b>" + name + "</b>";
                html.append("<li>" + link + ": " + Svg.escaped(look.reason()) + "</li>\n");
            }
            html.append("</ul></details>\n");
        }
        OrderNotes.of(list).forEach(note -> html.append(Svg.element("p", " class=\"quiet\"", note)));
        return html.toString();
    }

    private static String side(Column column) {
        return column.isNumber() ? " class=\"number\"" : column == Column.ARRIVES ? " class=\"date\"" : "";
    }

    /** A clause that starts with a file's name keeps its spelling. */
    private static String sentence(String clause) {
        return clause.matches("[a-z]+ .*") ? Character.toUpperCase(clause.charAt(0)) + clause.substring(1) : clause;
    }

    /** The page's policy lets only the script with this digest run. */
    private static String digest(String script) {
        try {
            return Base64.getEncoder()
                    .encodeToString(
                            MessageDigest.getInstance("SHA-256").digest(script.getBytes(StandardCharsets.UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java has SHA-256.", e);
        }
    }
}
