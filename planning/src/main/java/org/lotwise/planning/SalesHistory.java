package org.lotwise.planning;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.lotwise.CannotSolveException;
import org.lotwise.forecast.Forecasts;
import org.lotwise.forecast.ModelOptions;
import org.lotwise.internal.Checks;
import org.lotwise.method.internal.variant.Variant;
import org.lotwise.sales.History;
import org.lotwise.sales.Layout;
import org.lotwise.sales.SalesFile;
import org.lotwise.sales.SalesItem;
import org.lotwise.sales.internal.ReadOptions;
import org.lotwise.sales.internal.calendar.PeriodBuckets;
import org.lotwise.sales.internal.items.Amount;
import org.lotwise.sales.internal.items.OpenOrder;
import org.lotwise.sales.internal.items.Term;
import org.lotwise.sales.internal.items.Terms;
import org.lotwise.simulation.Simulator;

/** One item's sales in consecutive periods, from which it is forecast, planned and backtested. */
public final class SalesHistory {
    private final SalesItem item;

    /** The items of its file, which may lend it their season. */
    private final Forecasts forecasts;

    private final List<String> fileWarnings;

    /** A period that single sales are added up by. */
    public enum Period {
        DAY,
        WEEK,
        MONTH,
        QUARTER,
        YEAR
    }

    private SalesHistory(SalesItem item, Forecasts forecasts, List<String> fileWarnings) {
        this.item = item;
        this.forecasts = forecasts;
        this.fileWarnings = fileWarnings;
    }

    /**
     * The items of a CSV file or a workbook, by name and in order of name. An item whose own rows are faulty throws
     * only when it is used.
     */
    public static Map<String, SalesHistory> read(Path file) {
        return read(file, Layout.AUTO);
    }

    /** The items of a file, with its rows added up by that period, as a till's export needs. */
    public static Map<String, SalesHistory> read(Path file, Period every) {
        return read(file, Layout.AUTO.with("every", every.name()));
    }

    /** Sales that come from no file, oldest first. */
    public static SalesHistory of(String item, LocalDate first, Period every, double... sales) {
        Checks.between("The number of periods", sales.length, Forecasts.LEAST_PERIODS, SalesItem.MAX_PERIODS);
        PeriodBuckets periods = PeriodBuckets.from(first, ReadOptions.Every.valueOf(every.name()));
        History history = new History(
                Arrays.stream(sales)
                        .map(value -> Checks.finite("A period's sales", value))
                        .boxed()
                        .toList(),
                Set.of(),
                index -> periods.date().apply(index).toString(),
                periods.season() >= 2 ? OptionalDouble.of(periods.season()) : OptionalDouble.empty(),
                periods.unit());
        SalesItem own = new SalesItem(item, history);
        return new SalesHistory(own, forecasts(List.of(own)), List.of());
    }

    /** The items of a file whose layout has to be told. */
    public static Map<String, SalesHistory> read(Path file, Layout layout) {
        List<String> warnings = new ArrayList<>();
        List<SalesItem> items = SalesFile.read(file, layout, warnings::add).items();
        Forecasts forecasts = forecasts(items);
        Map<String, SalesHistory> byName = new LinkedHashMap<>();
        items.forEach(item -> byName.put(item.name(), new SalesHistory(item, forecasts, List.copyOf(warnings))));
        return Collections.unmodifiableMap(byName);
    }

    private static Forecasts forecasts(List<SalesItem> items) {
        return Forecasts.of(items, ModelOptions.AUTO, Checks.MAX_PERIODS);
    }

    public String item() {
        return item.name();
    }

    /** Oldest first. */
    public List<Double> sales() {
        return List.copyOf(item.history(warning -> {}).sales());
    }

    /** The name of each period: its date as in 2024-03-31, if the file has dates. */
    public List<String> dates() {
        History history = item.history(warning -> {});
        return IntStream.range(0, history.length()).mapToObj(history.labels()).toList();
    }

    /** The demand of so many periods after the last. */
    public Forecast forecast(int horizon) {
        Checks.horizon("The horizon", horizon);
        List<String> warnings = new ArrayList<>(fileWarnings);
        History history = forecasts.history(item, warnings::add);
        return new Forecast(forecasts.forecast(history, 0, horizon, warnings::add), warnings);
    }

    /**
     * What to order now, and the plan behind that.
     *
     * @param stock on hand; negative for a backlog
     * @param onOrder what arrives at the start of each of the first periods
     */
    public Plan plan(OrderingTerms terms, double stock, double... onOrder) {
        Terms given = terms.request()
                .flags()
                .with(Amount.of(Term.STOCK, stock, 0, "The stock"))
                .withOnOrder(OpenOrder.byPeriod(Arrays.stream(Checks.nonNegative("onOrder", onOrder))
                        .boxed()
                        .toList()));
        List<String> warnings = new ArrayList<>(fileWarnings);
        Measures measures = new Measures(Measures.DEFAULT_PATHS, Simulator.DEFAULT_SEED, Set.of());
        Plan plan = new Planner(forecasts, terms.complete().with(given), measures).plan(item, warnings::add);
        return new Plan(plan.itemPlan(), warnings);
    }

    /**
     * Replays the last so many periods, with a new forecast and plan in each. It starts with no stock, and with the
     * lead time's forecast on order.
     */
    public BacktestResult backtest(OrderingTerms terms, int periods) {
        Checks.between("The number of periods", periods, 1, Checks.MAX_PERIODS);
        List<Variant> methods = List.of(new Variant(terms.method().name(), terms.method()));
        Backtest.Window window = new Backtest(
                        forecasts, terms.complete(), methods, true, OptionalInt.of(periods), OptionalInt.empty())
                .replay(item, warning -> {})
                .get(0);
        List<BacktestResult.Score> scores = window.runs().stream()
                .map(run -> {
                    run.error().ifPresent(error -> {
                        throw new CannotSolveException(error);
                    });
                    return new BacktestResult.Score(
                            run.cost(), window.demand() > 0 ? 1 - run.late() / window.demand() : 1, run.meanStock());
                })
                .toList();
        return new BacktestResult(scores.get(0), scores.get(1));
    }
}
