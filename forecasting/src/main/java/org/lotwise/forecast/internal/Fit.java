package org.lotwise.forecast.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.lotwise.forecast.EventEffect;
import org.lotwise.forecast.Reason;
import org.lotwise.forecast.internal.screening.Screened;

/**
 * A fitted model of demand.
 *
 * @param demand the periods to come, given the end of the history
 * @param summary the model in a line
 * @param estimates what was estimated from the history, by the names that {@code fit --json} prints
 * @param screened the history that it was fitted to
 * @param screening the kinds of screening that the model took over
 */
public record Fit(
        FittedDemand demand, String summary, Map<String, Object> estimates, Screened screened, Set<Reason> screening) {
    static final String HELD_AT_ZERO =
            "the trend or season takes mean demand below 0 within the horizon, so it is held at 0 there.";

    private static final MathContext DIGITS = new MathContext(10);

    /** The fit of a model that takes over every kind of screening. */
    Fit(FittedDemand demand, String summary, Map<String, Object> estimates, Screened screened) {
        this(demand, summary, estimates, screened, EnumSet.allOf(Reason.class));
    }

    /** Parameters keep ten digits, so that they print briefly and the printed instance is exactly the one solved. */
    public static double rounded(double value) {
        return BigDecimal.valueOf(value).round(DIGITS).doubleValue();
    }

    static List<Double> roundedList(double... values) {
        return Arrays.stream(values).map(Fit::rounded).boxed().toList();
    }

    public List<EventEffect> effects() {
        return screening.contains(Reason.EVENT) ? screened.effects() : List.of();
    }

    public NavigableMap<Integer, Reason> setAside() {
        NavigableMap<Integer, Reason> reasons = new TreeMap<>(screened.setAside());
        reasons.values().retainAll(screening);
        return reasons;
    }
}
