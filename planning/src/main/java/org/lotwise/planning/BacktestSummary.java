package org.lotwise.planning;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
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
     * @param halfWidth half the 95 % confidence interval of that change, from how the change differs among two or more
     *     items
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
        List<Run> runs = ran.stream().map(window -> window.runs().get(variant)).toList();
        double[] costs = runs.stream().mapToDouble(Run::cost).toArray();
        double[] bases = ran.stream()
                .mapToDouble(window -> window.runs().get(methods.size() - 1).cost())
                .toArray();
        double cost = Arrays.stream(costs).sum();
        double base = Arrays.stream(bases).sum();
        double late = runs.stream().mapToDouble(Run::late).sum();
        double demand = ran.stream().mapToDouble(Window::demand).sum();
        int cheaper = 0;
        int dearer = 0;
        Map<String, Double> residuals = new LinkedHashMap<>();
        for (int i = 0; i < costs.length; i++) {
            cheaper += costs[i] < (1 - TIE) * bases[i] ? 1 : 0;
            dearer += costs[i] > (1 + TIE) * bases[i] ? 1 : 0;
            residuals.merge(ran.get(i).item(), costs[i] - cost / base * bases[i], Double::sum);
        }
        return new Score(
                methods.get(variant),
                ran.size(),
                Arrays.stream(costs).average(),
                base > 0 ? OptionalDouble.of(100 * (cost - base) / base) : OptionalDouble.empty(),
                cheaper,
                dearer,
                demand > 0 ? OptionalDouble.of(1 - late / demand) : OptionalDouble.empty(),
                halfWidth(residuals.values(), base),
                runs.stream().mapToDouble(Run::meanStock).average());
    }

    /**
     * The ratio of two totals has the variance of Σ (cost − ratio·base) / Σ base. An item's windows are added up first,
     * as they are not independent. The items are taken to be, though a season or a slump may hit them all.
     */
    private static OptionalDouble halfWidth(Collection<Double> residuals, double base) {
        int items = residuals.size();
        if (items < 2 || !(base > 0)) {
            return OptionalDouble.empty();
        }
        double squares =
                residuals.stream().mapToDouble(residual -> residual * residual).sum();
        return OptionalDouble.of(100
                * new TDistribution(null, items - 1).inverseCumulativeProbability(0.975)
                * Math.sqrt(squares * items / (items - 1))
                / base);
    }
}
