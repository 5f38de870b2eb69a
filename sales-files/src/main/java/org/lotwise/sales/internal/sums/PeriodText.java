package org.lotwise.sales.internal.sums;

/** One spelling of a period, or whatever stands where a period should. The first scan counts what it holds. */
final class PeriodText {
    static final int UNREADABLE = -1;

    /** The slot of a first or last period that the file covers only in part. */
    static final int LEFT_OUT = -2;

    /** Its place among the texts. */
    final int number;

    final String text;

    /** Whether it could be a period in some reading of the file. */
    final boolean plausible;

    /** Its bit in {@link RowGroup#earlyPeriods}, or 0. */
    final long bit;

    long figures;
    double sales;

    /** Its place among the file's periods, or why it has none. */
    int slot = UNREADABLE;

    PeriodText(int number, String text, boolean plausible, long bit) {
        this.number = number;
        this.text = text;
        this.plausible = plausible;
        this.bit = bit;
    }
}
