package org.lotwise.planning;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.lotwise.forecast.Forecasts;
import org.lotwise.method.Method;
import org.lotwise.method.internal.rolling.Penalties;
import org.lotwise.method.internal.variant.Variant;
import org.lotwise.planning.internal.plan.backtest.Replay;
import org.lotwise.planning.internal.plan.backtest.SafetyStock;
import org.lotwise.sales.SalesItem;

/**
 * Replays held-out sales against some methods, and against a textbook safety-stock rule. It may be used by several
 * threads.
 */
public final class Backtest {
    private final Replay replay;

    /**
     * One origin of one item.
     *
     * @param origin the first period that was held out
     * @param runs by variant, in order
     */
    public record Window(
            String item,
            String origin,
            int horizon,
            String model,
            double demand,
            List<Run> runs,
            List<Interval> intervals) {}

    /**
     * What a method's policy cost, how much demand it met late or lost, and its mean closing stock; or else why it has
     * none.
     */
    public record Run(double cost, double late, double meanStock, Optional<String> error) {}

    /** Whose demand an interval is for. */
    public enum Span {
        NEXT_PERIOD,
        LAST_PERIOD,
        HORIZON_TOTAL
    }

    /** Whether a forecast interval held. Its own chance of that passes the level where demand is in whole units. */
    public record Interval(Span span, double level, double chance, boolean held) {}

    Backtest(
            Forecasts forecasts,
            OrderingTerms terms,
            List<Variant> methods,
            boolean rolling,
            OptionalInt origins,
            OptionalInt step) {
        List<Variant> all = Stream.concat(methods.stream(), Stream.of(new Variant(SafetyStock.NAME, new SafetyStock())))
                .toList();
        replay = new Replay(terms.request(), forecasts, rolling, all, origins, step, new Penalties());
    }

    /**
     * Fits and plans again in every period, and carries the stock forward.
     *
     * @param methods each by its name, with any options, as in "rs-exact variance=independent"
     * @param periods how many to replay; by default 26, or half of the history
     */
    public static Backtest rolling(
            Forecasts forecasts, OrderingTerms terms, List<String> methods, OptionalInt periods) {
        return new Backtest(forecasts, terms, variants(methods), true, periods, OptionalInt.empty());
    }

    /**
     * Follows each plan to the end of its horizon.
     *
     * @param origins how many plans; by default as many as fit in the later half of the history, up to ten
     * @param step the periods between them; by default the horizon
     */
    public static Backtest followed(
            Forecasts forecasts, OrderingTerms terms, List<String> methods, OptionalInt origins, OptionalInt step) {
        return new Backtest(forecasts, terms, variants(methods), false, origins, step);
    }

    /** The methods that those names stand for, so that a bad name can be refused before a large file is read. */
    public static List<Method> methodsNamed(List<String> names) {
        return variants(names).stream().map(Variant::method).toList();
    }

    /** The names of its methods, in the order of each window's runs. The safety-stock rule is last. */
    public List<String> methods() {
        return replay.variants().stream().map(Variant::label).toList();
    }

    public boolean isRolling() {
        return replay.rolling();
    }

    /** Oldest first. The last window ends with the history, and a rolling backtest has only that one. */
    public List<Window> replay(SalesItem item, Consumer<String> warn) {
        return replay.of(item, warn);
    }

    private static List<Variant> variants(List<String> methods) {
        Map<String, Variant> variants = new LinkedHashMap<>();
        methods.stream()
                .filter(name -> !name.strip().equals(SafetyStock.NAME))
                .map(Variant::parse)
                .forEach(variant -> variants.put(variant.label(), variant));
        return List.copyOf(variants.values());
    }
}
