package org.lotwise.sales.internal.items;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lotwise.sales.internal.Spans;
import org.lotwise.sales.internal.StockFile;
import org.lotwise.sales.internal.column.Header;
import org.lotwise.sales.internal.column.Headings;

/** What each column of a table of items holds, by its heading. */
final class ItemColumns {
    private static final Pattern ON_ORDER =
            Pattern.compile("(?:qty|quantity|units|stock)?(?:on(?:purchase)?order|onpos?|po(?=q)|open(?:orders?|pos?)"
                    + "|incoming|inbound|intransit|ordered|outstanding|bestellt|offenebestellungen)(?:qty|quantity)?"
                    + "(?:period|week|wk|month|day)?([1-9]\\d{0,2})?(?:in)?(?:units|(" + Amount.PACKS + "))?");
    private static final Pattern DUE = Pattern.compile(
            "eta|due(on|date)?|(onorder|openorders?|order|po)(due|eta|arrives)(date)?|arrives(on)?|expected(on)?"
                    + "|(expected)?(arrival|delivery)date|(expected)?arrival|expecteddelivery|liefertermin");
    private static final Pattern SUPPLIER = Pattern.compile(
            "(main|primary|preferred|default)?(supplier|vendor|lieferant|fournisseur|proveedor|fornitore|leverancier)"
                    + "(name|id|code|no|number)?");

    /** The words of a heading that give its unit, or add nothing. The first group is a unit of time. */
    private static final Pattern UNITS = Pattern.compile(
            "(?:in|per|pro)?((?:working|business|work|calendar)?days?|weekly|weeks?|wks|monthly|months?|yearly|years?"
                    + "|annual|annum|(?:werk|arbeits)?tagen?|wochen|jours)|(?:in|per)?periods?"
                    + "|(?:in)?(?:percent|pct)"
                    + "|(?:in)?(?:eur|usd|gbp|chf)$|perunit|(?<=.)(?:in)?(?:units"
                    + "|pcs)$|target|(?<=cost|rate|holding)pa$");

    private static final Pattern IN_PACKS =
            Pattern.compile("^(cases|packs|cartons|boxes)|(in)?(" + Amount.PACKS + ")$");

    /** A column of a term. */
    record OfTerm(int index, Term term, Amount.Unit unit) {}

    /** A column of open orders, with the period of their arrival if its heading has one. */
    record OfOrders(int index, OptionalInt period, boolean packs) {}

    final List<OfTerm> terms = new ArrayList<>();
    final List<OfOrders> orders = new ArrayList<>();

    /** The indices of the columns of suppliers and of due dates, each −1 if there is none. */
    final int supplier;

    final int due;

    ItemColumns(Header header) {
        // Of two columns for one term, that with the documented heading is read. A lead time may be in either.
        header.columns()
                .mapToObj(index -> term(index, header.heading(index)))
                .flatMap(Optional::stream)
                .filter(column -> !isText(header, column))
                .sorted(Comparator.comparingInt(column -> rank(column.term(), header.heading(column.index()))))
                .forEach(column -> {
                    if (column.term() == Term.LEAD_TIME
                            || terms.stream().noneMatch(other -> other.term() == column.term())) {
                        terms.add(column);
                    }
                });
        header.columns().forEach(index -> {
            Matcher match = ON_ORDER.matcher(Headings.key(header.heading(index)));
            if (match.matches()) {
                String period = match.group(1);
                orders.add(new OfOrders(
                        index,
                        period == null ? OptionalInt.empty() : OptionalInt.of(Integer.parseInt(period)),
                        match.group(2) != null));
            }
        });
        supplier = header.columns(SUPPLIER)
                .boxed()
                .min(Comparator.comparing(
                        index -> Headings.key(header.heading(index)).matches(".*(id|code|no|number)")))
                .orElse(-1);
        due = orders.isEmpty() ? -1 : header.columns(DUE).findFirst().orElse(-1);
    }

    /** Whether the heading is that of anything but an item's name. */
    static boolean isKnown(String heading) {
        return term(0, heading).isPresent()
                || Stream.of(ON_ORDER, SUPPLIER, DUE).anyMatch(known -> Headings.fits(known, heading));
    }

    /** The columns of terms, and then those of orders. */
    List<Integer> numbers() {
        return Stream.concat(terms.stream().map(OfTerm::index), orders.stream().map(OfOrders::index))
                .toList();
    }

    /** Whether the column counts units, which a merged cell does not repeat. */
    boolean isQuantity(int index) {
        return terms.stream().noneMatch(column -> column.index() == index && column.term() != Term.STOCK);
    }

    /** What the columns were taken for, where their headings are not the documented ones. */
    List<String> describe(Header header) {
        return terms.stream()
                .sorted(Comparator.comparingInt(OfTerm::index))
                .map(column -> column.term().heading()
                        + (rank(column.term(), header.heading(column.index())) == 0
                                ? ""
                                : " from " + header.name(column.index())))
                .toList();
    }

    private static Optional<OfTerm> term(int index, String heading) {
        String key = Headings.key(heading.replaceAll("(?i)\\(d\\)", " days").replaceAll("(?i)\\(wk?\\)", " weeks"));
        String bare = UNITS.matcher(key).replaceAll("");
        double days = UNITS.matcher(key)
                .results()
                .map(found -> found.group().equals("pa") ? "pa" : found.group(1))
                .filter(Objects::nonNull)
                .flatMapToDouble(word -> Spans.days(word).stream())
                .findFirst()
                .orElse(0);
        boolean percent = heading.contains("%") || key.contains("percent") || key.contains("pct");
        return Stream.of(Term.values())
                .filter(term -> term.headings.matcher(bare).matches())
                // "Minimum order (EUR)" counts no units.
                .filter(term ->
                        !(term.isQuantity() && Amount.CURRENCY.matcher(heading).find()))
                // "Stock days" is no stock, and "delivery" with no unit no lead time.
                .filter(term -> days == 0 ? !bare.equals("delivery") : term.isTimed())
                .findFirst()
                .map(term -> new OfTerm(index, term, new Amount.Unit(percent, days, false)))
                .or(() -> inPacks(index, heading));
    }

    /** As in "Stock (cases)". */
    private static Optional<OfTerm> inPacks(int index, String heading) {
        String key = Headings.key(heading);
        String bare = IN_PACKS.matcher(key).replaceFirst("");
        return Stream.of(Term.values())
                .filter(term -> term.isQuantity() && !bare.equals(key) && Headings.fits(term.headings, bare))
                .findFirst()
                .map(term -> new OfTerm(index, term, new Amount.Unit(false, 0, true)));
    }

    /** "Unit" may head "kg" and "each", and "pack" the kind of packaging. */
    private static boolean isText(Header header, OfTerm column) {
        return (column.term() == Term.UNIT || column.term() == Term.PACK)
                && Headings.key(header.heading(column.index())).matches("unit|pack|case")
                && header.mostly(column.index(), cell -> cell.chars().noneMatch(Character::isDigit));
    }

    private static int rank(Term term, String heading) {
        String key = Headings.key(heading);
        if (key.equals(Headings.key(term.heading()))) {
            return 0;
        }
        return 1
                + (int) StockFile.STOCK.stream()
                        .takeWhile(stock ->
                                term == Term.STOCK && !stock.matcher(key).matches())
                        .count();
    }
}
