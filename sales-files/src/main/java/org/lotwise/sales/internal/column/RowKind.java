package org.lotwise.sales.internal.column;

import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lotwise.sales.internal.calendar.DateText;

/** What a row's status or type says about its quantity. */
public enum RowKind {
    /** It says nothing, or that the goods were sold. */
    SALE,
    /** A row of its own that takes back an earlier sale. */
    RETURN,
    /** A sale that was undone, or never completed. */
    CANCELLED,
    /** A purchase, a transfer or another movement in a stock ledger. */
    NO_SALE;

    private static final Pattern SOLD =
            Pattern.compile("(sales?|cash)?(sales?|invoice|receipt|shipment|order)|sold|payment|paid"
                    + "|completed?|shipped|delivered|fulfilled|unfulfilled|pending|processing"
                    + "|authori[sz]ed|posted|approved|confirmed|closed|done|open|sent"
                    + "|awaiting.*|partial.*|onhold|inprocess"
                    + "|si|inv|verkauf|rechnung|vente|facture|venta|factura|vendita|fattura");
    private static final Pattern RETURNED =
            Pattern.compile("(sales?|customer)?(returns?|refunds?|credit(note|memo)?)(receipt|order)?"
                    + "|cancell?ation|reversal|storno|gutschrift|retoure?|avoir|devolucion"
                    + "|abono|reso|rechnungskorrektur|crn|sc");
    private static final Pattern UNDONE =
            Pattern.compile("(wc)?(cancel.*|void|voided|deleted|draft|failed|refunded|returned"
                    + "|declined|rejected|quot.*|estimate|storniert|angebot|devis|an+ul+.*|geannuleerd)");
    private static final Pattern MOVED =
            Pattern.compile("purchase.*|transfer.*|.*adj(mt|ustment)|output|(assembly)?consumption|assemblyoutput"
                    + "|goodsreceipt|waste|wastage|view|cart|writeoff|stocktake|bill"
                    + "|einkauf|wareneingang|umlagerung|inventur");
    private static final Pattern YES = Pattern.compile("(?i)true|yes|y|1|x|ja|oui|si|wahr");
    private static final Pattern NO = Pattern.compile("(?i)false|no|n|0|nein|non|falsch");

    /** The kind that is named by a cell of a column of statuses or of cancellations. */
    public static RowKind of(Column column, String cell) {
        if (column.is(Role.CANCELLATION)) {
            boolean returns = Headings.key(column.heading()).matches("(is)?(return|refund)(flag)?");
            return YES.matcher(cell).matches() || DateText.isPlainlyDate(cell) ? returns ? RETURN : CANCELLED : SALE;
        }
        String key = Headings.key(cell);
        if (RETURNED.matcher(key).matches()) {
            return RETURN;
        }
        return UNDONE.matcher(key).matches() ? CANCELLED : MOVED.matcher(key).matches() ? NO_SALE : SALE;
    }

    /** Whether it is a known word, of any kind. */
    public static boolean isStatus(String cell) {
        String key = Headings.key(cell);
        return Stream.of(SOLD, RETURNED, UNDONE, MOVED)
                .anyMatch(words -> words.matcher(key).matches());
    }

    static boolean isYesOrNo(String cell) {
        return YES.matcher(cell).matches() || NO.matcher(cell).matches();
    }
}
