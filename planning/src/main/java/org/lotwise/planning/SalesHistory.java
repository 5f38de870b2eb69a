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
import org.lotwise.internal.Checks;
import org.lotwise.method.internal.variant.Variant;
import org.lotwise.forecast.internal.FitOptions;
import org.lotwise.forecast.internal.Fitter;
import org.lotwise.forecast.internal.ItemForecast;
import org.lotwise.sales.internal.EventsFile;
import org.lotwise.sales.internal.History;
import org.lotwise.sales.internal.ReadOptions;
import org.lotwise.sales.internal.SalesFile;
import org.lotwise.sales.internal.SalesItem;
import org.lotwise.sales.internal.calendar.PeriodBuckets;
import org.lotwise.sales.internal.items.Amount;
import org.lotwise.sales.internal.items.OpenOrder;
import org.lotwise.sales.internal.items.Term;
import org.lotwise.sales.internal.items.Terms;
import org.lotwise.planning.internal.plan.ItemPlan;
import org.lotwise.planning.internal.plan.Measures;
import org.lotwise.planning.internal.plan.Planner;
import org.lotwise.planning.internal.plan.backtest.Backtest;
import org.lotwise.planning.internal.plan.backtest.SafetyStock;
import org.lotwise.planning.internal.plan.orders.OrderLine;
import org.lotwise.simulation.Simulator;

/** One item's sales in consecutive periods, from which it is forecast, planned and backtested. */
public final class SalesHistory {
    private final SalesItem item;

    /** The items of its file, which may lend it their season. */
    private final Fitter fitter;

    private final List<String> fileWarnings;

    /** A period that single sales are added up by. */
    public enum Period {
        DAY,
        WEEK,
        MONTH,
        QUARTER,
        YEAR
    }

    private SalesHistory(SalesItem item, Fitter fitter, List<String> fileWarnings) {
        this.item = item;
        this.fitter = fitter;
        this.fileWarnings = fileWarnings;
    }

    /**
     * The items of a CSV file or a workbook, by name and in order of name. An item whose own rows are faulty throws
     * only when it is used.
     */
    public static Map<String, SalesHistory> read(Path file) {
        return read(file, ReadOptions.AUTO);
    }

    /** The same, with the rows added up by that period, as a till's export needs. */
    public static Map<String, SalesHistory> read(Path file, Period every) {
        return read(file, ReadOptions.AUTO.withEvery(ReadOptions.Every.valueOf(every.name())));
    }

    /** Sales that come from no file, oldest first. */
    public static SalesHistory of(String item, LocalDate first, Period every, double... sales) {
        Checks.between("The number of periods", sales.length, Fitter.LEAST_PERIODS, SalesItem.MAX_PERIODS);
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
        return new SalesHistory(own, fitter(List.of(own)), List.of());
    }

    private static Map<String, SalesHistory> read(Path file, ReadOptions options) {
        List<String> warnings = new ArrayList<>();
        List<SalesItem> items =
                SalesFile.read(file, options, warnings::add, share -> {}).items();
        Fitter fitter = fitter(items);
        Map<String, SalesHistory> byName = new LinkedHashMap<>();
        items.forEach(item -> byName.put(item.name(), new SalesHistory(item, fitter, List.copyOf(warnings))));
        return Collections.unmodifiableMap(byName);
    }

    private static Fitter fitter(List<SalesItem> items) {
        return new Fitter(FitOptions.AUTO, Checks.MAX_PERIODS, items, EventsFile.NONE);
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
        History history = fitter.history(item, warnings::add);
        return new Forecast(ItemForecast.of(history, fitter.fit(history, 0, horizon, warnings::add)), warnings);
    }

    /**
     * What to order now, and the plan behind that.
     *
     * @param stock on hand; negative for a backlog
     * @param onOrder what arrives at the start of each of the first periods
     */
    public Plan plan(OrderingTerms terms, double stock, double... onOrder) {
        Terms given = terms.terms()
                .with(Amount.of(Term.STOCK, stock, 0, "The stock"))
                .withOnOrder(OpenOrder.byPeriod(Arrays.stream(Checks.nonNegative("onOrder", onOrder))
                        .boxed()
                        .toList()));
        List<String> warnings = new ArrayList<>(fileWarnings);
        Measures measures = new Measures(Measures.DEFAULT_PATHS, Simulator.DEFAULT_SEED, Set.of());
        ItemPlan plan = new Planner(terms.request(given), fitter, terms.method(), measures).plan(item, warnings::add);
        return new Plan(OrderLine.of(item.name(), plan), warnings);
    }

    /**
     * Replays the last so many periods, with a new forecast and plan in each. It starts with no stock, and with the
     * lead time's forecast on order.
     */
    public BacktestResult backtest(OrderingTerms terms, int periods) {
        Checks.between("The number of periods", periods, 1, Checks.MAX_PERIODS);
        List<Variant> variants = List.of(
                new Variant(terms.method().name(), terms.method()), new Variant(SafetyStock.NAME, new SafetyStock()));
        Backtest.Window window = new Backtest(
                        terms.request(terms.terms()),
                        fitter,
                        true,
                        variants,
                        OptionalInt.of(periods),
                        OptionalInt.empty())
                .of(item, warning -> {})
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
