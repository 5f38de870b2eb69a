package org.lotwise.sales.internal.column;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a heading says of its column. It knows English, and the commonest words of six other languages. */
public final class Headings {
    private static final Pattern WORD_BREAK =
            Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll}{2})|[^\\p{L}\\p{N}]+");
    private static final Pattern ACCENT = Pattern.compile("\\p{M}");

    /** A pivot table heads a column as in "Sum of Qty". */
    private static final Pattern SUM_OF = Pattern.compile("^(sum of|summe von|somme de|suma de) ");

    private static final int LONGEST = 100;
    private static final String ID = "(id|code|no|nr|nbr|num|number|nummer|numero|ref|reference|key)";
    private static final String THING =
            "(item|sku|product|article|part|material|artikel|produkt|produit|producto|articulo"
                    + "|prodotto|articolo|produto)";
    private static final String NAME = "(name|description|desc|title|bezeichnung|beschreibung|descripcion|descrizione"
            + "|designation|libelle|omschrijving|nombre|nom)";
    private static final String PAPER =
            "(invoice|inv|receipt|transaction|trans|txn|order|ticket|bill|check|document|doc"
                    + "|basket|sale|voucher|rechnungs?|beleg|bon|bestell|auftrags?|facture|factura|pedido)";
    private static final String UNITS = "quantity|quantities|qty|qnty|units|pieces|pcs|quantite|qte|cantidad|quantita"
            + "|quantidade|aantal|anzahl|stuck|stueck|stk|antal|unidades|数量";

    private static final Pattern ITEM_CODE =
            Pattern.compile(".*(sku|gtin|barcode)" + ID + "?|(ean|upc|asin|plu|isbn)(code|\\d+)?"
                    + "|(?!.*(line|order)itemid)(.*" + THING + "|stock|art|model|variant|style|series|unique)" + ID
                    + "|(cod|code|codigo|codice|ref|id)(de|del)?" + THING + "|code|codigo");
    private static final Pattern ITEM_NAME = Pattern.compile("(" + THING + "|series|unique)name");
    private static final Pattern PLAIN_DATE =
            Pattern.compile("ds|t|dt|date|datum|fecha|data|time|timestamp|datetime|periode?"
                    + "|day|(year|iso)?week|month|quarter|year|tag|woche|monat|日期|日付");

    /** The first rule that fits decides. A rule tests the heading's words, or all its letters and digits together. */
    private static final List<Rule> RULES = List.of(
            Rule.whole(
                    Role.CANCELLATION,
                    "(is)?(cancell?ed|cancel|cancellation|void|voided|deleted|storniert|storno"
                            + "|refund|refunded|return|returned)(at|on|date|flag)?"),
            Rule.whole(Role.DATE, "ds|t|dt|data|periode?|日期|日付|.*datum|(?!.*update$).*date|date(time)?(utc|local)?"),
            Rule.word(Role.DATE, "date|fecha|timestamp|datetime|created"),
            Rule.whole(Role.TIME, "time|hour|uhrzeit|zeit|heure|hora|ora"),
            Rule.whole(Role.WEEKDAY, "weekday(name|no)?|dayof(the)?week|dow|dayname|wochentag"),
            Rule.whole(Role.DOCUMENT, "(invoice|receipt|order|line)item(id|number)"),
            Rule.whole(
                    Role.ITEM,
                    ITEM_CODE + "|" + ITEM_NAME + "|(" + THING + "|series|unique)s?|productservice(fullname)?"
                            + "|menuitem|goods|商品"),
            Rule.whole(
                    Role.VARIANT,
                    "(" + THING + "|pizza)?(size|colou?r|variants?|variations?|flavou?r|pricepoint|option\\d?value"
                            + "|grosse|groesse|farbe|taille|couleur|talla)(name|title)?"),
            Rule.word(
                    Role.PRICE,
                    "price|prices|unitprice|rate|msrp|rrp|each|.*preis|prix|precio|prezzo|preco|prijs|percent|pct"),
            Rule.whole(Role.PRICE, "unit(amount|cost|value)"),
            Rule.whole(
                    Role.OTHER_QUANTITY,
                    "(?!stock(name|item|desc))(.*(stock|onhand|inventory|bestand|remaining|backorder|available"
                            + "|returns|forecast|budget|target|reorder)(?!(item)?(name|desc)).*)"),
            Rule.whole(Role.QUANTITY, "(quantity|qty)(less|minus|netof)?refund|uds|qta"),
            Rule.words(
                    Role.OTHER_QUANTITY,
                    UNITS + "|sales|sold",
                    "return|returned|refund|refunded|cancell?ed|received|purchased|min|max|outstanding"
                            + "|ytd|cumulative|cum|ly|prior|previous|baked|produced|waste|wasted"),
            Rule.words(Role.OTHER_QUANTITY, UNITS, "per|pack"),
            Rule.whole(Role.OTHER_QUANTITY, "opening|closing|in|waste"),
            Rule.whole(Role.QUANTITY, "(?!.*(amount|value|cost|total|gross|net)).*sold"),
            Rule.whole(
                    Role.QUANTITY,
                    ".*(quantity|qty|menge|stuckzahl).*|units?(sold)?|(net)?(items|number|no|nr)sold|netitems"),
            Rule.word(Role.QUANTITY, UNITS),
            Rule.whole(
                    Role.DOCUMENT,
                    "(?!(sale|order)$)(sales|pos)?" + PAPER + "(line|item|lineitem)?" + ID + "?|lineitemid|" + ID
                            + "(de)?" + PAPER + "|num"),
            Rule.whole(
                    Role.LOCATION,
                    "(store|shop|branch|outlet|warehouse|location|site|depot|plant|filiale|lager|standort|magasin"
                            + "|tienda|sucursal|negozio|loja|winkel)(name|" + ID + ")?"),
            Rule.whole(
                    Role.CUSTOMER,
                    "(?!customers$|.*(count|orders|demand|sales)$)(customer|cust|client|cliente"
                            + "|kunden?|klant|contact|buyer|member|debtor|email).*"),
            Rule.whole(Role.SALES, "y|sales|(total)?(demand|sold|volume)|value|absatz|out|issued"),
            Rule.word(
                    Role.MONEY,
                    "amount|amt|revenue|turnover|total|subtotal|cost|costs|cogs|profit|margin|tax|taxes|vat|discounts?"
                            + "|fees?|tips?|balance|money|value|gross|net|paid|income|.*betrag|umsatz"
                            + "|summe|montant|importe|importo|valor|bedrag"
                            + "|usd|eur|gbp"),
            Rule.whole(
                    Role.STATUS,
                    "(?!(customer|tax|payment|card|order|price)type)(order|line|lineitem"
                            + "|entry|transaction|trans|document|doc|event"
                            + "|invoice|sale|sales|movement|financial|fulfill?ment|lineitemfulfill?ment"
                            + "|payment)?(status|type|kind)|(order)?state"
                            + "|itemstatus|belegart|buchungsart|typ|vouchertype|statut|estado|stato|tipo"),
            Rule.word(
                    Role.CATEGORY,
                    "category|subcategory|subclass|department|dept|brand|family|group|class"
                            + "|kategorie|warengruppe|categorie|categoria"),
            Rule.whole(
                    Role.DESCRIPTION,
                    "productline|(line|lineitem|menu|stock|memo|art)?" + THING + "?" + NAME + "|" + NAME
                            + "(de|del|du)?" + THING),
            Rule.word(
                    Role.REMARK,
                    "notes?|comments?|remarks?|memo|payment|tender|card|currency"
                            + "|cashier|employee|staff|server|salesperson"
                            + "|rep|user|device|register|till|terminal|table|zone|address|street|zip"
                            + "|postcode|postal|phone|billing|shipping"
                            + "|modifiers|details|dining|uom|promo|promotion|holiday|weather|temperature"),
            Rule.word(Role.SALES, "sales|demand|sold|ventas|ventes|vendite|vendas|verkauf|consumption|usage|verbrauch"),
            Rule.whole(Role.CODE, "id|.*(code|nummer)"),
            Rule.last(Role.CODE, ID));

    private record Rule(Role role, Predicate<List<String>> fits) {
        static Rule whole(Role role, String pattern) {
            Predicate<String> test = Pattern.compile(pattern).asMatchPredicate();
            return new Rule(role, words -> test.test(String.join("", words)));
        }

        static Rule word(Role role, String pattern) {
            Predicate<String> test = Pattern.compile(pattern).asMatchPredicate();
            return new Rule(role, words -> words.stream().anyMatch(test));
        }

        static Rule words(Role role, String one, String other) {
            return new Rule(role, word(role, one).fits.and(word(role, other).fits));
        }

        static Rule last(Role role, String pattern) {
            Predicate<String> test = Pattern.compile(pattern).asMatchPredicate();
            return new Rule(role, words -> words.size() > 1 && test.test(words.get(words.size() - 1)));
        }
    }

    /** The part of a date that a column may hold. */
    public enum Part {
        YEAR("(iso|calendar|cal|order|sales?)?(years?|yr)|jahr|annee|ano|anno|jaar"),
        FISCAL_YEAR("(fiscal|financial|retail)(year|yr)|fy"),
        QUARTER("quarters?|qtr|quartal|trimestre"),
        MONTH("(calendar|order|sales?)?months?(no|num|number|name)?|mth|mon|monat|mois|mes|mese|maand"),
        WEEK("(?!.*(day|weekend$|weekly)).*(week|woche).*|kw|cw|wk(no)?|semaine|semana|settimana"),
        DAY("day(ofmonth)?|tag|jour|dia|giorno|dag");

        private final Pattern headings;

        Part(String headings) {
            this.headings = Pattern.compile(headings);
        }
    }

    private Headings() {}

    /** Empty if the heading has no known word. The values may still overrule it. */
    public static Optional<Role> role(String heading) {
        List<String> words = words(heading);
        if (words.isEmpty()) {
            return Optional.empty();
        }
        Optional<Role> role = RULES.stream()
                .filter(rule -> rule.fits().test(words))
                .map(Rule::role)
                .findFirst();
        boolean mayBePart = role.isEmpty() || role.get() == Role.CODE;
        if (mayBePart && part(heading).isPresent()) {
            return Optional.of(Role.PERIOD);
        }
        return role.isEmpty() && heading.matches(".*[$€£¥].*") ? Optional.of(Role.MONEY) : role;
    }

    /** Whether the heading's words give it that role. */
    public static boolean says(String heading, Role role) {
        return role(heading).equals(Optional.of(role));
    }

    /** Whether the heading's {@linkplain #key key} matches the pattern. */
    public static boolean fits(Pattern pattern, String heading) {
        return pattern.matcher(key(heading)).matches();
    }

    public static Optional<Part> part(String heading) {

        String key = key(heading);
        return Stream.of(Part.values())
                .filter(part -> part.headings.matcher(key).matches())
                .findFirst();
    }

    /**
     * Ranks the heading of a column of items: 0 for a SKU, 1 for another code, 2 for a heading such as "product", and 3
     * for a name.
     */
    public static int itemRank(String heading) {
        String key = key(heading);
        if (ITEM_CODE.matcher(key).matches()) {
            return key.contains("sku") ? 0 : 1;
        }
        return ITEM_NAME.matcher(key).matches() ? 3 : 2;
    }

    /**
     * Ranks the heading of a column of dates: 0 for "date", 1 for the date of a sale, 2 for any other, and 3 for a
     * later event.
     */
    public static int dateRank(String heading) {
        String key = key(heading);
        if (PLAIN_DATE.matcher(key).matches()) {
            return 0;
        }
        if (key.matches(
                ".*(due|ship|deliver|paid|payment|fulfil|cancel|refund|updated|modified|expir|birth|planned|export"
                        + "|print|launch|fallig|liefer|end).*")) {
            return 3;
        }
        return key.matches(".*(order|invoice|sale|sold|trans|posting|created|purchase"
                        + "|receipt|business|start|rechnung|beleg|buchung|bestell).*")
                ? 1
                : 2;
    }

    /**
     * Ranks the heading of a column of quantities: 0 for net units or units sold, 1 for a plain "quantity", 2 for
     * "cakes sold", else 3.
     */
    public static int quantityRank(String heading) {
        String key = key(heading);
        if (key.matches("net.*|.*(net|refund)|.*(" + UNITS + ")sold")) {
            return 0;
        }
        return key.matches("(line|lineitem|item)?(menge|" + UNITS + ")") ? 1 : key.endsWith("sold") ? 2 : 3;
    }

    /** Whether it is what a pivot table puts over its first column. */
    public static boolean isRowLabels(String heading) {
        return key(heading).matches("rowlabels|zeilenbeschriftungen|etiquettesdelignes|etiquetasdefila|rijlabels");
    }

    /** The heading's letters and digits, in lower case and without accents. */
    public static String key(String heading) {
        return String.join("", words(heading));
    }

    private static List<String> words(String heading) {
        if (heading.length() > LONGEST) {
            return List.of();
        }
        String plain = ACCENT.matcher(Normalizer.normalize(heading, Normalizer.Form.NFD))
                .replaceAll("")
                .replace("ß", "ss");
        String spaced = WORD_BREAK
                .matcher(plain.replace("#", " no "))
                .replaceAll(" ")
                .strip()
                .toLowerCase(Locale.ROOT);
        return Stream.of(SUM_OF.matcher(spaced).replaceFirst("").split(" +"))
                .filter(word -> !word.isEmpty())
                .toList();
    }
}
