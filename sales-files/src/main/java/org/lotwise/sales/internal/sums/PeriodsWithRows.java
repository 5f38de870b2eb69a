package org.lotwise.sales.internal.sums;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.lotwise.sales.internal.calendar.Timeline;

/** The periods in which a file has any row, in order. An item keeps one sum for each, in the slot of that number. */
final class PeriodsWithRows {
    private final Timeline timeline;
    private final long[] periods;
    private final int first;
    private final int last;

    /** Gives each text its slot. */
    PeriodsWithRows(Timeline timeline, Collection<PeriodText> texts) {
        this.timeline = timeline;
        List<PeriodText> placed = texts.stream()
                .filter(period -> timeline.has(period.text) && !timeline.isLeftOut(period.text))
                .toList();
        periods = placed.stream()
                .mapToLong(period -> timeline.index(period.text))
                .distinct()
                .sorted()
                .toArray();
        placed.forEach(period -> period.slot = Arrays.binarySearch(periods, timeline.index(period.text)));
        texts.stream()
                .filter(period -> timeline.isLeftOut(period.text))
                .forEach(period -> period.slot = PeriodText.LEFT_OUT);
        int[] filled = placed.stream()
                .filter(period -> period.figures > 0)
                .mapToInt(period -> period.slot)
                .sorted()
                .toArray();
        first = filled.length == 0 ? 0 : filled[0];
        last = filled.length == 0 ? -1 : filled[filled.length - 1];
    }

    Timeline timeline() {
        return timeline;
    }

    int size() {
        return periods.length;
    }

    /** The slot's index in the timeline. */
    long period(int slot) {
        return periods[slot];
    }

    /** The first slot with a figure. */
    int first() {
        return first;
    }

    /** The last slot with a figure, or −1. */
    int last() {
        return last;
    }

    /** The periods from the first figure to the last. */
    long span() {
        return periods[last] - periods[first] + 1;
    }

    boolean isJoined(int slot) {
        return timeline.isJoined(periods[slot]);
    }
}
