package org.lotwise.forecast.internal.screening;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.lotwise.forecast.EventEffect;
import org.lotwise.forecast.Reason;
import org.lotwise.forecast.internal.statistics.Robust;
import org.lotwise.internal.Text;
import org.lotwise.sales.Marks;

/**
 * Promotions, holidays and closures. Each multiplies sales by one factor: the sales in its periods, over what the
 * periods round them that have no event imply. Where events meet, their factors multiply.
 */
final class EventPeriods {

    private static final int EACH_SIDE = 6;
    private static final int ROUNDS = 20;

    /** Before any is seen, an event's factor is taken to be 1 with this standard deviation. */
    private static final double PRIOR_SD = 2;

    /** Sales so far below the usual say little about the level. */
    static final double LEAST_TELLING = 0.3;

    /** The share of its sales in events below which an item is taken to sell in them alone. */
    private static final double NEXT_TO_NOTHING = 0.005;

    private final Sales sales;
    private final Map<String, BitSet> events = new TreeMap<>();

    /** The sales of the past periods that have an event, and NaN in the others. */
    private final double[] sold;

    /**
     * Sets those periods aside for now, so that a promotion is taken for no outlier, and a closure for no stock-out.
     */
    EventPeriods(Sales sales) {
        this.sales = sales;
        sold = new double[sales.values.length];
        Arrays.fill(sold, Double.NaN);
        sales.history.marks().events().forEach((name, periods) -> {
            int[] past = periods.stream()
                    .filter(t -> t < sold.length && !Double.isNaN(sales.values[t]))
                    .toArray();
            if (Robust.present(sales.values).length - past.length < Screened.LEAST_PERIODS) {
                sales.note(
                        Reason.EVENT,
                        "the event " + Text.quote(name) + " leaves too few periods without an event to"
                                + " compare with, so it is taken to have no effect.");
                return;
            }
            events.put(name, periods);
            for (int t : past) {
                sold[t] = sales.values[t];
                sales.values[t] = Double.NaN;
            }
        });
        if (Robust.present(sold).length >= Screened.LEAST_PERIODS
                && Math.abs(Robust.mean(sales.values)) < NEXT_TO_NOTHING * Robust.mean(sold)) {
            if (events.values().stream().anyMatch(periods -> periods.length() > sold.length)) {
                closeOutsideEvents();
            } else {
                forgetEvents();
            }
        }
        warnOfTwins();
    }

    /** A list of sales can mark only the periods that have a sale, so with none to come its events say nothing. */
    private void forgetEvents() {
        Arrays.setAll(sales.values, t -> Double.isNaN(sold[t]) ? sales.values[t] : sold[t]);
        Arrays.fill(sold, Double.NaN);
        events.clear();
        sales.note(
                Reason.EVENT,
                "nearly all its sales fall in events, and none is listed to come, so the events are left out.");
    }

    /** No factor turns nothing into something, so the periods with an event become the usual ones. */
    private void closeOutsideEvents() {
        sales.setAside(Robust.present(sales.values), Reason.CLOSED);
        System.arraycopy(sold, 0, sales.values, 0, sold.length);
        Arrays.fill(sold, Double.NaN);
        sales.closed.set(sold.length, sales.periods);
        events.entrySet().removeIf(event -> {
            boolean sells = !Marks.isClosure(event.getKey());
            if (sells) {
                sales.closed.andNot(event.getValue());
            }
            return sells;
        });
        sales.note(
                Reason.EVENT,
                "it sells next to nothing but in its events, so its forecast is 0 in every other period.");
    }

    private void warnOfTwins() {
        Map<BitSet, String> byPast = new HashMap<>();
        events.forEach((name, periods) -> {
            BitSet past = periods.get(0, sold.length);
            String twin = past.isEmpty() ? null : byPast.putIfAbsent(past, name);
            if (twin != null) {
                sales.note(
                        Reason.EVENT,
                        "the events " + Text.quote(twin) + " and " + Text.quote(name)
                                + " have always come together, so the first is given the effect of both.");
            }
        });
    }

    /**
     * Estimates the effects, and puts the periods back.
     *
     * @param factors the seasons' factors
     * @param elsewhere an event's effect on other items, for one that this item has not had
     */
    List<EventEffect> estimate(double[] factors, Function<String, Optional<EventEffect>> elsewhere) {
        if (events.isEmpty()) {
            return List.of();
        }
        double[] adjusted = Robust.divided(sales.values, factors);
        double[] usual = new double[sold.length];
        Arrays.setAll(usual, t -> Robust.meanAround(adjusted, t, EACH_SIDE) * factors[t]);

        double size = Arrays.stream(usual).map(Math::abs).average().orElseThrow();
        double noise = size > 0 ? Robust.meanSquare(sales.values, usual) / size : 0;
        Map<String, EventEffect> effects = new TreeMap<>();
        for (int round = 0; round < (events.size() > 1 ? ROUNDS : 1); round++) {
            for (String name : events.keySet()) {
                effects.remove(name);
                effect(name, usual, factors(effects.values()), noise).ifPresent(effect -> effects.put(name, effect));
            }
        }
        events.forEach((name, periods) -> {
            if (!effects.containsKey(name)
                    && periods.get(sold.length, sales.periods).cardinality() > 0) {
                assumed(name, elsewhere).ifPresent(effect -> effects.put(name, effect));
            }
        });
        double[] all = factors(effects.values());
        Arrays.setAll(sales.values, t -> Double.isNaN(sold[t]) || all[t] < LEAST_TELLING ? sales.values[t] : sold[t]);
        return List.copyOf(effects.values());
    }

    /** The product of the effects in each period, past and to come. */
    double[] factors(Collection<EventEffect> effects) {
        double[] factors = Robust.ones(sales.periods);
        for (EventEffect effect : effects) {
            Objects.requireNonNull(events.get(effect.event())).stream()
                    .takeWhile(t -> t < factors.length)
                    .forEach(t -> factors[t] *= effect.factor());
        }
        return factors;
    }

    /** The noise is the variance of a period's sales over their mean. */
    private Optional<EventEffect> effect(String name, double[] usual, double[] others, double noise) {
        int[] past = Objects.requireNonNull(events.get(name)).stream()
                .filter(t ->
                        t < sold.length && !Double.isNaN(sold[t]) && usual[t] * others[t] > 1e-9 * Math.abs(sold[t]))
                .toArray();
        if (past.length == 0) {
            return Optional.empty();
        }
        double expected =
                Arrays.stream(past).mapToDouble(t -> usual[t] * others[t]).sum();
        double ratio = Math.max(0, Arrays.stream(past).mapToDouble(t -> sold[t]).sum() / expected);
        if (ratio == 0 && (Marks.isClosure(name) || expected > 4 * noise)) {
            return Optional.of(new EventEffect(name, past.length, 0, 0, 0));
        }
        double byNoise = noise * Math.max(1, ratio * ratio) * past.length / expected;
        double seen = Arrays.stream(past)
                .mapToDouble(t -> Math.pow(sold[t] / (usual[t] * others[t]) - ratio, 2))
                .sum();
        // Until several are seen, one occurrence is taken to differ from the next by a quarter of the effect.
        double scatter = (Math.max(0, seen - (past.length - 1) * byNoise) + Math.pow((ratio - 1) / 4, 2)) / past.length;
        double variance = (byNoise + scatter) / past.length;
        double kept = PRIOR_SD * PRIOR_SD / (PRIOR_SD * PRIOR_SD + variance / Math.max(1, ratio * ratio));
        return Optional.of(new EventEffect(
                name, past.length, 1 + kept * (ratio - 1), Math.sqrt(kept * variance), Math.sqrt(scatter)));
    }

    private Optional<EventEffect> assumed(String name, Function<String, Optional<EventEffect>> elsewhere) {
        if (Marks.isClosure(name)) {
            return Optional.of(new EventEffect(name, 0, 0, 0, 0));
        }
        Optional<EventEffect> borrowed = elsewhere.apply(name);
        sales.note(
                Reason.EVENT,
                "the event " + Text.quote(name) + " is not in its history, so it is taken to have "
                        + (borrowed.isPresent()
                                ? "the effect that it had on the other items."
                                : "no effect; list its past dates too."));
        return borrowed;
    }
}
