package org.lotwise.sales.internal.column;

/** What a column holds. */
public enum Role {
    DATE("dates"),
    /** A year, a month, a week or a day, which other columns may complete. */
    PERIOD("part of a date"),
    TIME("times of day"),
    WEEKDAY("days of the week"),
    ITEM("items"),
    DESCRIPTION("descriptions"),
    /** A size or a colour. */
    VARIANT("variants of an item"),
    LOCATION("stores"),
    CATEGORY("categories"),
    QUANTITY("quantities"),
    /** Headed as sales or demand, which may be units or money. */
    SALES("sales"),
    MONEY("amounts of money"),
    PRICE("prices or rates"),
    /** Stock, returns and the like. */
    OTHER_QUANTITY("quantities that are not sales"),
    /** The number of a receipt, an invoice or an order. */
    DOCUMENT("receipt or invoice numbers"),
    CUSTOMER("customers"),
    RUNNING_NUMBER("running numbers"),
    CODE("codes"),
    STATUS("the status or type of each row"),
    /** Yes or no, or a date, for whether the row was cancelled or is a return. */
    CANCELLATION("cancellations or returns"),
    /** Notes, staff, payment and the like. */
    REMARK("details of the sale"),
    NUMBER("numbers"),
    TEXT("text"),
    EMPTY("nothing");

    private final String content;

    Role(String content) {
        this.content = content;
    }

    /** As in "the column holds prices or rates". */
    public String content() {
        return content;
    }
}
