package org.lotwise.forecast;

import org.lotwise.internal.Text;

/**
 * What an event does to sales.
 *
 * @param periods how many past periods it was estimated from; 0 if it is assumed, or taken from other items
 * @param factor sales with the event over sales without it
 * @param standardError the factor's standard error
 * @param scatter the standard deviation of one period's factor about it, beyond the usual noise
 */
public record EventEffect(String event, int periods, double factor, double standardError, double scatter) {
    /** As in "promotion +85 %". */
    public String describe() {
        return Text.oneLine(event) + " " + (factor >= 1 ? "+" : "") + Text.fixed(100 * (factor - 1), 0) + " %";
    }
}
