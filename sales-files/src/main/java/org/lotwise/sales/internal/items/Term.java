package org.lotwise.sales.internal.items;

import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Checks;
import org.lotwise.internal.Text;
import org.lotwise.sales.internal.StockFile;

/** A number that a buyer gives for an item. Its name in lower case is its heading in a table of items. */
public enum Term {
    FIXED("fixed(order|ordering)?(costs?)?|(order|ordering|setup|reorder|delivery|shipping|freight)(costs?|fee|charge)"
            + "(perorder)?|(fixed)?costperorder|bestellkosten|(bestell)?fixkosten|coutdecommande"),
    HOLDING("(inventory|stock|unit)?(holding|carrying|storage)(costs?)?|lager(haltungs)?kosten|coutdestockage"),
    HOLDING_RATE("(inventory|stock)?(holding|carrying|storage|interest)(cost)?rate|lager(zins|kosten)(satz)?"),
    PENALTY("(backlog|backorder|shortage|stockout|lostsales?)?penalty(costs?)?"
            + "|(backlog|backorder|shortage|stockout|lostsales?)costs?|fehlmengenkosten"),
    UNIT("unit|(unit|variable|purchase|item|standard|landed)?cost"),
    PRICE("(unit|purchase|purchasing|buy|buying|cost|net|supplier)?price"
            + "|(ek|einkaufs|stuck)?preis|ek|prix(dachat)?|precio"),
    LEAD_TIME("(supplier|delivery|order|replenishment)?lead(time)?|lt|delivery(time)?|lieferzeit"
            + "|wiederbeschaffungszeit|delai(delivraison)?|plazo(deentrega)?|levertijd"),
    PACK("(pack|case|carton|box|lot|batch)(size|qty|quantity|of)|pack|case|casepack(size|qty)?|(order)?multiple"
            + "|(units|pieces|pcs|qty|quantity|items)(per|a|in)?(pack|case|carton|box)"
            + "|ve|vpe|verpackungseinheit|colisage"),
    MINIMUM_ORDER("min(imum)?order(qty|quantity|size)?|moq|min(imum)?(qty|quantity)|mindest(bestell)?menge"),
    MAXIMUM_ORDER("max(imum)?order(qty|quantity|size)?|max(imum)?(qty|quantity)|hochst(bestell)?menge"),
    FILL_RATE("fill(rate)?|beta(servicelevel)?|lieferbereitschaft(sgrad)?"),
    NO_STOCK_OUT("nostockouts?(chance|probability|rate)?|(cycle|alpha)?servicelevel|csl|alpha|servicegrad"),
    STOCK(StockFile.STOCK.stream().map(Pattern::pattern).collect(Collectors.joining("|")) + "|soh|qoh");

    /** The letters of its usual headings, without their units. */
    final Pattern headings;

    Term(String headings) {
        this.headings = Pattern.compile(headings);
    }

    public String heading() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String flag() {
        return "--" + Text.label(this);
    }

    /** Whether it is a share of 1, which may be written in percent. */
    boolean isShare() {
        return this == HOLDING_RATE || this == FILL_RATE || this == NO_STOCK_OUT;
    }

    /** Whether it counts units, which may be given in packs. */
    boolean isQuantity() {
        return this == STOCK || this == MINIMUM_ORDER || this == MAXIMUM_ORDER;
    }

    /** Whether it is a time, or a cost for some time. */
    boolean isTimed() {
        return this == LEAD_TIME || this == HOLDING || this == HOLDING_RATE;
    }

    /** Refuses a value that the term cannot have. The source names where it was given. */
    void check(double value, String source) {
        Checks.finite(source, value);
        String given = source + " is " + Text.number(value);
        if (isShare() && value > 1 && value <= 100) {
            throw new InvalidInputException(
                    given + ", but it is a share of 1; write " + Text.number(value / 100) + " or " + Text.number(value)
                            + "%" + (value == 100 && this != HOLDING_RATE ? ", or rather less." : "."));
        }
        if ((this == FILL_RATE || this == NO_STOCK_OUT) && !(value > 0 && value < 1)) {
            throw new InvalidInputException(given + "; give a share above 0 and below 1, such as 0.95.");
        }
        if ((this == PACK || this == MAXIMUM_ORDER) && value <= 0) {
            throw new InvalidInputException(given + "; give a quantity above 0, or leave it out.");
        }
        if (this != STOCK) {
            Checks.nonNegative(source, value);
        }
    }
}
