package org.lotwise.planning.internal.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.lotwise.CannotSolveException;
import org.lotwise.InvalidInputException;
import org.lotwise.method.internal.variant.Variant;
import org.lotwise.planning.internal.forecast.Fit;
import org.lotwise.planning.internal.forecast.Fitter;
import org.lotwise.planning.internal.history.History;
import org.lotwise.planning.internal.history.OpeningStock;
import org.lotwise.planning.internal.history.SalesItem;
import org.lotwise.planning.internal.plan.Intervals.Interval;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.problem.LeadTime;
import org.lotwise.simulation.internal.PathBatch;

/**
 * Replays held-out history. At each origin a model is fitted to the periods before it alone, each method plans the
 * horizon from the same opening stock, and its policy meets the sales that followed.
 *
 * <p>A rolling backtest has an origin in every period instead, and carries the stock from one to the next. All of an
 * item's periods then make one window.
 *
 * @param origins how many; by default as many as fit in the later half of the history, up to ten, or 26 if rolling
 * @param step the periods between origins
 * @param onOrder by default the forecast of each period within the lead time
 */
public record Backtest(
        PlanSettings setting,
        Fitter fitter,
        boolean rolling,
        List<Variant> variants,
        OptionalInt origins,
        int step,
        double stock,
        Optional<List<Double>> onOrder) {

    private static final int DEFAULT_ORIGINS = 10;
    private static final int DEFAULT_ROLLING_ORIGINS = 26;

    /**
     * One origin of one item.
     *
     * @param origin the first period that was held out
     * @param runs by variant, in order
     */
    public record Window(
            String item, String origin, String model, double demand, List<Run> runs, List<Interval> intervals) {}

    /**
     * What a method's policy cost, how much demand it met late or lost, and its mean closing stock; or else why it has
     * none.
     */
    public record Run(double cost, double late, double meanStock, Optional<String> error) {}

    /** The methods named, each once, and then the textbook rule that they are compared with. */
    public static List<Variant> withSafetyStock(List<String> methods) {
        Map<String, Variant> variants = new LinkedHashMap<>();
        methods.stream()
                .filter(name -> !name.strip().equals(SafetyStock.NAME))
                .map(Variant::parse)
                .forEach(variant -> variants.put(variant.label(), variant));
        variants.put(SafetyStock.NAME, new Variant(SafetyStock.NAME, new SafetyStock()));
        return List.copyOf(variants.values());
    }

    /** Oldest first. The last window ends with the history. */
    public List<Window> of(SalesItem salesItem, Consumer<String> warn) {
        String item = salesItem.name();
        History history = fitter.history(salesItem, warn);
        if (history.marks().soldOut().previousSetBit(history.length() - 1) >= history.length() / 2) {
            warn.accept("it was sold out in some of the later periods. The backtest takes their sales for"
                    + " demand, so its costs and intervals are off there.");
        }
        if (rolling) {
            int periods = origins.orElse(Math.min(DEFAULT_ROLLING_ORIGINS, history.length() / 2));
            checkRoom(history, history.length() - periods, "give fewer --origins.");
            return List.of(rolled(item, history, history.length() - periods, warn));
        }
        int latest = history.length() - setting.horizon();
        int count = origins.orElse(Math.max(1, Math.min(DEFAULT_ORIGINS, (latest - history.length() / 2) / step + 1)));
        long earliest = latest - (count - 1L) * step;
        checkRoom(history, earliest, "give a shorter --horizon or --step, or fewer --origins.");
        return IntStream.range(0, count)
                .mapToObj(i -> window(item, history, (int) earliest + i * step, warn))
                .toList();
    }

    static Policy policy(Variant variant, Instance instance) {
        return variant.method()
                .solve(instance)
                .policy()
                .orElseThrow(() -> new CannotSolveException("Time ran out before any plan was found."));
    }

    private static void checkRoom(History history, long earliest, String remedy) {
        if (earliest < Fitter.LEAST_PERIODS) {
            throw new InvalidInputException(
                    "the history has " + history.length() + " periods, and holding out " + (history.length() - earliest)
                            + " leaves fewer than " + Fitter.LEAST_PERIODS + " to fit; " + remedy);
        }
    }

    /** The fit's warnings are dropped: the backtest itself measures how good the fit is. */
    private Fit fit(History history, int known) {
        return fitter.fit(history.first(known), history.length() - known, doubt -> {});
    }

    /** With the stock and the orders that a window starts from. */
    private Instance opening(String item, Fit fit) {
        Instance planned = setting.instance(item, fit, new OpeningStock(stock, onOrder.orElse(List.of())));
        return onOrder.isPresent()
                ? planned
                : planned.withLeadTime(LeadTime.of(
                        setting.leadTime(),
                        IntStream.rangeClosed(1, setting.leadTime())
                                .mapToDouble(
                                        period -> Math.max(0, planned.demand().mean(period)))
                                .toArray()));
    }

    private Window window(String item, History history, int known, Consumer<String> warn) {
        Fit fit = fit(history, known);
        Instance instance = opening(item, fit);
        double[] sales = Arrays.copyOfRange(history.values(), known, known + setting.horizon());
        List<Run> runs = variants.stream()
                .map(variant -> run(variant, instance, sales, warn))
                .toList();
        return new Window(
                item,
                history.labels().apply(known),
                fit.summary(),
                total(sales),
                runs,
                Intervals.of(instance.demand(), sales));
    }

    private static Run run(Variant variant, Instance instance, double[] sales, Consumer<String> warn) {
        try {
            PathBatch path = new PathBatch(instance, 1);
            path.start(policy(variant, instance), 1);
            ReplayTotals totals = new ReplayTotals(path.inventory());
            for (double sold : sales) {
                path.advance(new double[] {sold});
                totals.add(sold);
            }
            return totals.result(Optional.empty());
        } catch (CannotSolveException e) {
            warn.accept(variant.label() + " left out a window. " + e.getMessage());
            return new Run(0, 0, 0, Optional.of(String.valueOf(e.getMessage())));
        }
    }

    private Window rolled(String item, History history, int known, Consumer<String> warn) {
        double[] sales = Arrays.copyOfRange(history.values(), known, history.length());
        Fit fit = fit(history, known);
        Instance first = opening(item, fit);
        Instance whole = setting.replayed(first, sales.length);
        List<RollingReplay> replays = variants.stream()
                .map(variant -> new RollingReplay(variant, whole))
                .toList();
        List<Interval> intervals = new ArrayList<>();
        for (int period = 0; period < sales.length; period++) {
            fit = period == 0 ? fit : fit(history, known + period);
            Instance ahead = first.withDemand(fit.demand().model());
            intervals.addAll(Intervals.of(ahead.demand(), Arrays.copyOfRange(sales, period, sales.length)));
            for (RollingReplay replay : replays) {
                replay.advance(ahead, sales[period], warn);
            }
        }
        return new Window(
                item,
                history.labels().apply(known),
                fit.summary(),
                total(sales),
                replays.stream().map(RollingReplay::result).toList(),
                intervals);
    }

    private static double total(double[] sales) {
        return Arrays.stream(sales).map(value -> Math.max(0, value)).sum();
    }
}
