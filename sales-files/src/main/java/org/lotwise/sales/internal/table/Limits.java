package org.lotwise.sales.internal.table;

import org.lotwise.InvalidInputException;

/** The limits of size. They are set so that any table within them is read in a heap of 512 MB. */
public final class Limits {
    /** The size of a file, and of what it unpacks to. */
    public static final int GIGABYTES = 4;

    public static final long BYTES = (long) GIGABYTES << 30;
    public static final int ROWS = 50_000_000;
    public static final int ROW_BYTES = 4_000_000;
    public static final int COLUMNS = 60_000;
    public static final int SHEETS = 1000;
    public static final int ITEMS = 100_000;

    /** More than one history's periods, since days may be added up. */
    public static final int DATES = 50_000;

    /** Items times periods. Each takes 8 bytes. */
    public static final int FIGURES = 30_000_000;

    /**
     * The size of what cannot be streamed: the different names in a table, an xlsx workbook's text, and an xls
     * workbook.
     */
    public static final int HELD_MEGABYTES = 32;

    public static final int HELD_BYTES = HELD_MEGABYTES << 20;

    private Limits() {}

    /** The refusal of a table that has more than, say, "50000 different dates". */
    public static InvalidInputException exceeded(String what, String remedy) {
        return new InvalidInputException("there are more than " + what + ", which is the limit; " + remedy + ".");
    }

    public static InvalidInputException tooManyRows() {
        return exceeded(ROWS + " rows", "split the file by item");
    }
}
