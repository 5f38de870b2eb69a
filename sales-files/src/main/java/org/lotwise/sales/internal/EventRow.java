package org.lotwise.sales.internal;

/**
 * One row of a table of events.
 *
 * @param item empty for all items
 * @param first a day from 1970, or the number of a period if the history has no dates
 * @param last the same, included
 */
record EventRow(int line, String event, String item, long first, long last) {}
