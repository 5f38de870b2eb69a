package org.lotwise.planning.internal.plan.backtest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.lotwise.CannotSolveException;
import org.lotwise.InvalidInputException;
import org.lotwise.forecast.Forecasts;
import org.lotwise.forecast.ItemForecast;
import org.lotwise.method.internal.rolling.Penalties;
import org.lotwise.method.internal.variant.Variant;
import org.lotwise.planning.Backtest.Interval;
import org.lotwise.planning.Backtest.Run;
import org.lotwise.planning.Backtest.Window;
import org.lotwise.planning.internal.plan.MethodSolver;
import org.lotwise.planning.internal.plan.PlanSolver;
import org.lotwise.planning.internal.plan.problem.ItemProblem;
import org.lotwise.planning.internal.plan.problem.PlanRequest;
import org.lotwise.planning.internal.plan.problem.PlanSettings;
import org.lotwise.problem.Instance;
import org.lotwise.problem.LeadTime;
import org.lotwise.sales.History;
import org.lotwise.sales.SalesItem;
import org.lotwise.sales.internal.OpeningStock;
import org.lotwise.simulation.internal.PathBatch;

/**
 * Replays held-out history. At each origin a model is fitted to the periods before it alone, each method plans the
 * horizon from the same opening stock, and its policy meets the sales that followed.
 *
 * <p>A rolling backtest has an origin in every period instead, and carries the stock from one to the next. All of an
 * item's periods then make one window.
 *
 * @param origins how many; by default as many as fit in the later half of the history, up to ten, or 26 if rolling
 * @param step the periods between origins; by default the horizon
 */
public record Replay(
        PlanRequest request,
        Forecasts forecasts,
        boolean rolling,
        List<Variant> variants,
        OptionalInt origins,
        OptionalInt step,
        Penalties penalties) {

    private static final int DEFAULT_ORIGINS = 10;
    private static final int DEFAULT_ROLLING_ORIGINS = 26;

    /** The item's windows, oldest first. The last window ends with the history. */
    public List<Window> of(SalesItem item, Consumer<String> warn) {
        History history = forecasts.history(item, warn);
        if (history.marks().soldOut().previousSetBit(history.length() - 1) >= history.length() / 2) {
            warn.accept("it was sold out in some of the later periods. The backtest takes their sales for"
                    + " demand, so its costs and intervals are off there.");
        }
        if (history.length() <= Forecasts.LEAST_PERIODS) {
            throw new InvalidInputException("the history has " + history.describe() + "; give more than "
                    + Forecasts.LEAST_PERIODS + " periods.");
        }
        int rolled = origins.orElse(Math.min(DEFAULT_ROLLING_ORIGINS, history.length() / 2));
        // Like the fit, the choice of a horizon sees no sales that are held out.
        int seen = rolling ? history.length() - rolled : (history.length() + 1) / 2;
        if (rolling) {
            checkRoom(history, seen, "give fewer --origins.");
        }
        ItemProblem problem = request.replayed(item, history.first(Math.max(1, seen)), history.isWhole());
        problem.conversions().forEach(warn);
        if (rolling) {
            return List.of(rolled(item.name(), history, problem, seen, warn));
        }
        PlanSettings settings = problem.settings();
        int horizon = request.horizon()
                .orElse(Math.max(settings.leadTime() + 1, Math.min(settings.horizon(), history.length() / 2)));
        int apart = step.orElse(horizon);
        int latest = history.length() - horizon;
        int count = origins.orElse(Math.max(1, Math.min(DEFAULT_ORIGINS, (latest - history.length() / 2) / apart + 1)));
        long earliest = latest - (count - 1L) * apart;
        checkRoom(history, earliest, "give a shorter --horizon or --step, or fewer --origins.");
        return IntStream.range(0, count)
                .mapToObj(i -> window(
                        item.name(),
                        history,
                        settings.withHorizon(horizon),
                        problem.opening(),
                        (int) earliest + i * apart,
                        warn))
                .toList();
    }

    /** The textbook rule has its own formula for a target. */
    private PlanSolver solver(Variant variant, PlanSettings settings) {
        return variant.method() instanceof SafetyStock
                ? new MethodSolver(variant.method(), settings.whole(), true)
                : PlanSolver.of(variant.method(), settings.whole(), penalties);
    }

    private static void checkRoom(History history, long earliest, String remedy) {
        if (earliest < Forecasts.LEAST_PERIODS) {
            throw new InvalidInputException(
                    "the history has " + history.length() + " periods, and holding out " + (history.length() - earliest)
                            + " leaves fewer than " + Forecasts.LEAST_PERIODS + " to fit; " + remedy);
        }
    }

    /** The fit's warnings are dropped: the backtest itself measures how good the fit is. */
    private ItemForecast fit(History history, int known, PlanSettings settings) {
        return forecasts.forecast(history.first(known), history.length() - known, settings.horizon(), doubt -> {});
    }

    /** The instance that a window starts from. By default the lead time's forecast is on order. */
    private Instance opening(String item, PlanSettings settings, OpeningStock opening, ItemForecast fit) {
        Instance planned = settings.instance(item, fit.demand(), opening);
        return request.flags().onOrder().isPresent()
                ? planned
                : planned.withLeadTime(LeadTime.of(
                        settings.leadTime(),
                        IntStream.rangeClosed(1, settings.leadTime())
                                .mapToDouble(
                                        period -> Math.max(0, planned.demand().mean(period)))
                                .map(mean -> settings.whole() ? Math.rint(mean) : mean)
                                .toArray()));
    }

    private Window window(
            String item,
            History history,
            PlanSettings settings,
            OpeningStock opening,
            int known,
            Consumer<String> warn) {
        ItemForecast fit = fit(history, known, settings);
        Instance instance = opening(item, settings, opening, fit);
        double[] sales = Arrays.copyOfRange(history.values(), known, known + settings.horizon());
        List<Run> runs = variants.stream()
                .map(variant -> run(variant, solver(variant, settings), instance, sales, warn))
                .toList();
        return new Window(
                item,
                history.labels().apply(known),
                settings.horizon(),
                fit.model(),
                total(sales),
                runs,
                Intervals.of(instance.demand(), sales));
    }

    private static Run run(
            Variant variant, PlanSolver solver, Instance instance, double[] sales, Consumer<String> warn) {
        try {
            PlanSolver.Solved solved = solver.solve(instance);
            PathBatch path = new PathBatch(solved.instance(), 1);
            path.start(solved.policy(), 1);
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

    private Window rolled(String item, History history, ItemProblem problem, int known, Consumer<String> warn) {
        PlanSettings settings = problem.settings();
        double[] sales = Arrays.copyOfRange(history.values(), known, history.length());
        ItemForecast fit = fit(history, known, settings);
        Instance first = opening(item, settings, problem.opening(), fit);
        Instance whole = settings.replayed(first, sales.length);
        List<RollingReplay> replays = variants.stream()
                .map(variant -> new RollingReplay(variant, solver(variant, settings), whole))
                .toList();
        List<Interval> intervals = new ArrayList<>();
        for (int period = 0; period < sales.length; period++) {
            fit = period == 0 ? fit : fit(history, known + period, settings);
            Instance ahead = first.withDemand(fit.demand());
            intervals.addAll(Intervals.of(ahead.demand(), Arrays.copyOfRange(sales, period, sales.length)));
            for (RollingReplay replay : replays) {
                replay.advance(ahead, sales[period], warn);
            }
        }
        return new Window(
                item,
                history.labels().apply(known),
                settings.horizon(),
                fit.model(),
                total(sales),
                replays.stream().map(RollingReplay::result).toList(),
                intervals);
    }

    private static double total(double[] sales) {
        return Arrays.stream(sales).map(value -> Math.max(0, value)).sum();
    }
}
