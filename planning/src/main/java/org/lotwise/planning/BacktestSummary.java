package org.lotwise.planning;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.lotwise.planning.Backtest.Interval;
import org.lotwise.planning.Backtest.Run;
import org.lotwise.planning.Backtest.Span;
import org.lotwise.planning.Backtest.Window;

/** Pools the windows of a backtest. The last method is the yardstick. */
public record BacktestSummary(List<String> methods, List<Window> windows) {
    /** Costs closer than this share are the same. */
    private static final double TIE = 1e-4;

    /**
     * One method over the windows in which it had a policy.
     *
     * @param changePercent its total cost against the yardstick's in the same windows
     * @param halfWidth that of the 95 % confidence interval of that change, from how it differs among two or more items
     */
    public record Score(
            String method,
            int windows,
            OptionalDouble meanCost,
            OptionalDouble changePercent,
            int cheaper,
            int dearer,
            OptionalDouble fillRate,
            OptionalDouble halfWidth,
            OptionalDouble meanStock) {}

    /** How often one kind of interval held, and how often the models expected it to. */
    public record Coverage(Span span, double level, double expected, double held) {}

    public List<Score> scores() {
        return IntStream.range(0, methods.size()).mapToObj(this::score).toList();
    }

    public List<Coverage> coverage() {
        return windows.stream()
                .flatMap(window -> window.intervals().stream())
                .collect(Collectors.groupingBy(
                        interval -> List.of(interval.span(), interval.level()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .map(same -> new Coverage(
                        same.get(0).span(),
                        same.get(0).level(),
                        same.stream().mapToDouble(Interval::chance).sum() / same.size(),
                        (double) same.stream().filter(Interval::held).count() / same.size()))
                .toList();
    }

    private Score score(int variant) {
        List<Window> ran = windows.stream()
                .filter(window -> window.runs().get(variant).error().isEmpty())
                .toList();
        Function<Window, Run> own = window -> window.runs().get(variant);
        ToDoubleFunction<Window> cost = window -> own.apply(window).cost();
        ToDoubleFunction<Window> yardstick =
                window -> window.runs().get(methods.size() - 1).cost();
        double base = ran.stream().mapToDouble(yardstick).sum();
        double demand = ran.stream().mapToDouble(Window::demand).sum();
        return new Score(
                methods.get(variant),
                ran.size(),
                ran.stream().mapToDouble(cost).average(),
                base > 0
                        ? OptionalDouble.of(
                                100 * (ran.stream().mapToDouble(cost).sum() - base) / base)
                        : OptionalDouble.empty(),
                (int) ran.stream()
                        .filter(window -> cost.applyAsDouble(window) < (1 - TIE) * yardstick.applyAsDouble(window))
                        .count(),
                (int) ran.stream()
                        .filter(window -> cost.applyAsDouble(window) > (1 + TIE) * yardstick.applyAsDouble(window))
                        .count(),
                demand > 0
                        ? OptionalDouble.of(
                                1 - ran.stream().map(own).mapToDouble(Run::late).sum() / demand)
                        : OptionalDouble.empty(),
                halfWidth(ran, cost, yardstick),
                ran.stream().map(own).mapToDouble(Run::meanStock).average());
    }

    /**
     * The ratio of two totals has the variance of Σ (cost − ratio·base) / Σ base. An item's windows are added up first,
     * as they are not independent. The items are taken to be, though a season or a slump may hit them all.
     */
    private static OptionalDouble halfWidth(
            List<Window> ran, ToDoubleFunction<Window> cost, ToDoubleFunction<Window> yardstick) {
        double base = ran.stream().mapToDouble(yardstick).sum();
        double ratio = ran.stream().mapToDouble(cost).sum() / base;
        Collection<Double> errors = ran.stream()
                .collect(Collectors.groupingBy(
                        Window::item,
                        LinkedHashMap::new,
                        Collectors.summingDouble(
                                window -> cost.applyAsDouble(window) - ratio * yardstick.applyAsDouble(window))))
                .values();
        int items = errors.size();
        if (items < 2 || !(base > 0)) {
            return OptionalDouble.empty();
        }
        double squares = errors.stream().mapToDouble(error -> error * error).sum();
        return OptionalDouble.of(100
                * new TDistribution(null, items - 1).inverseCumulativeProbability(0.975)
                * Math.sqrt(squares * items / (items - 1))
                / base);
    }
}
