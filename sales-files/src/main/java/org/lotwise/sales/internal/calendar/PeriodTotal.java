package org.lotwise.sales.internal.calendar;

/** How many figures a file has for one spelling of a period, and the sum of their sizes. */
public record PeriodTotal(long figures, double sales) {}
