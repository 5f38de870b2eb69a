package org.lotwise.bench.buyer;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lotwise.InvalidInputException;
import org.lotwise.bench.buyer.output.ItemWarnings;
import org.lotwise.bench.buyer.output.OrderListText;
import org.lotwise.bench.buyer.output.PlanData;
import org.lotwise.bench.buyer.output.PlanText;
import org.lotwise.bench.buyer.page.ItemFigure;
import org.lotwise.bench.buyer.page.PackedText;
import org.lotwise.bench.cli.flags.CommandPart;
import org.lotwise.bench.cli.flags.FormatFlags;
import org.lotwise.bench.cli.flags.MethodFlags;
import org.lotwise.bench.cli.output.ExitStatus;
import org.lotwise.bench.cli.output.Progress;
import org.lotwise.bench.sweep.grid.GridFiles;
import org.lotwise.internal.Text;
import org.lotwise.method.Method;
import org.lotwise.planning.ItemTable;
import org.lotwise.planning.Measures;
import org.lotwise.planning.OrderList;
import org.lotwise.planning.OrderingTerms;
import org.lotwise.planning.Plan;
import org.lotwise.planning.Planner;
import org.lotwise.sales.ItemOutcome;
import org.lotwise.sales.SalesFile;
import org.lotwise.simulation.Simulator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code lotwise plan} goes from a sales history to orders. */
@Command(
        name = "plan",
        description = "Forecast demand from a sales history, and print what to order today.",
        footer = {
            "",
            "Example: lotwise plan instances/histories/shop-till.csv --every week --fill-rate 0.95",
            "             --items instances/histories/shop-items.csv --fixed 12 --holding-rate 0.3",
            "             --out orders.xlsx --report orders.html"
        })
public final class PlanCommand extends CommandPart implements Callable<Integer> {
    /**
     * Past so many items each gets fewer paths, which change none of its orders; and ss-replan is run only on request.
     */
    private static final int FEW_ITEMS = 100;

    private static final int PATHS_OF_MANY = 1000;

    /** Under rules ss-replan takes up to a second for an item, in the place of some hundredths. */
    private static final int MOST_COMPARED_UNDER_RULES = 10;

    @Mixin
    private HistoryFlags historyFlags;

    @Mixin
    private FitFlags fitFlags;

    @Mixin
    private CostFlags costFlags;

    @Mixin
    private MethodFlags methodFlags;

    @Mixin
    private FormatFlags formatFlags;

    @Mixin
    private PlanFileFlags fileFlags;

    @Option(
            names = "--stocks",
            order = -1,
            paramLabel = "FILE",
            description = "A table of each item's stock, and what it has on order.")
    private @Nullable Path stockFile;

    @Option(
            names = "--details",
            order = 19,
            description = "With many items, add each one's costs, model and later orders.")
    private boolean details;

    @Option(
            names = "--paths",
            order = 20,
            paramLabel = "N",
            description = "Paths to simulate for each item (default 10000, or 1000 past 100 items); 0 for none.")
    private @Nullable Long paths;

    @Option(names = "--seed", order = 21, paramLabel = "N", description = "The simulation's seed (default 1).")
    private long seed = Simulator.DEFAULT_SEED;

    @Option(
            names = "--gap",
            order = 22,
            description = "Say how much more each plan costs than the best one, under the fitted model.")
    private boolean gap;

    @Option(names = "--saving", order = 22, description = "Measure what ss-replan saves, however many items there are.")
    private boolean saving;

    @Override
    public Integer call() {
        FormatFlags.Format format = formatFlags.format();
        fitFlags.check();
        checkFlags();
        Method method = methodFlags.method("ss-rolling", List.of());
        CostFlags.Given given =
                costFlags.read(historyFlags.layout(), fitFlags.givenHorizon(), Optional.ofNullable(stockFile));
        SalesFile sales = historyFlags.read();
        int items = historyFlags.chosen(sales).size();
        OrderingTerms terms = given.terms().withMethod(method);
        Planner planner = new Planner(
                fitFlags.forecasts(historyFlags, sales, terms.longestHorizon()), terms, measures(items, format, terms));
        Map<String, PackedText> charts = new ConcurrentHashMap<>();
        List<ItemOutcome<Plan>> plans = historyFlags.forEachItemWithoutWarnings(sales, (item, warn) -> {
            Plan plan = planner.plan(item, warn);
            if (fileFlags.drawsCharts()) {
                charts.put(item.name(), PackedText.of(ItemFigure.draw(item.name(), plan, seed)));
            }
            return plan;
        });
        // On a terminal the order list would repeat the warnings just below them.
        if (items == 1 || format != FormatFlags.Format.TEXT || !Progress.onTerminal()) {
            ItemWarnings.print(historyFlags.file(), plans, this::warn);
        }
        if (items > 1 && costFlags.givesOpening() && given.items().isEmpty()) {
            warn("--stock and --on-order hold for every item; --items gives each its own.");
        }
        OrderList list = OrderList.of(plans, items == sales.items().size() ? unsold(given.items(), sales) : Map.of());
        switch (format) {
            case TEXT ->
                out().append(items == 1 ? PlanText.of(list.any()) : OrderListText.of(list, plans, details || gap));
            case CSV -> PlanData.csv(plans, out());
            case JSON -> PlanData.json(plans, seed, out());
        }
        out().flush();
        fileFlags.write(historyFlags.file(), plans, list, charts);
        return plans.stream().allMatch(plan -> plan.value().isPresent()) ? 0 : ExitStatus.SOME_ITEMS_FAILED;
    }

    private void checkFlags() {
        fileFlags.check(Stream.of(
                        Optional.of(historyFlags.file()),
                        costFlags.itemsFile(),
                        fitFlags.eventsFile(),
                        Optional.ofNullable(stockFile))
                .flatMap(Optional::stream)
                .toList());
        if (paths != null && GridFiles.checkedPaths("--paths", paths) == 0 && (gap || saving)) {
            throw new InvalidInputException((gap ? "--gap" : "--saving")
                    + " needs the expected cost, which --paths 0 skips; drop one of the two.");
        }
        if (methodFlags.printsLog()) {
            throw new InvalidInputException("--solver-log is for solve; plan --json gives each instance to run it on.");
        }
    }

    /** Only what is shown is measured. */
    private Measures measures(int items, FormatFlags.Format format, OrderingTerms terms) {
        boolean fixesDates = !terms.plansAgain();
        boolean showsFigures = items == 1 || format != FormatFlags.Format.TEXT || details || gap;
        Set<Measures.Extra> extras = EnumSet.allOf(Measures.Extra.class);
        extras.removeIf(extra -> !switch (extra) {
            case IGNORING_CORRELATION -> showsFigures;
            case GAP -> gap;
            case SAVING -> saving || (fixesDates && items <= FEW_ITEMS);
            case SAVING_UNDER_RULES -> saving || (fixesDates && items <= MOST_COMPARED_UNDER_RULES);
            case SERVICE_PRICE -> items == 1 || fileFlags.writesPage();
        });
        int count = paths != null ? paths.intValue() : items <= FEW_ITEMS ? Measures.DEFAULT_PATHS : PATHS_OF_MANY;
        return new Measures(count, seed, extras);
    }

    /** The rows of the table of items that have no sales, each with its place. */
    private Map<String, String> unsold(Optional<ItemTable> table, SalesFile sales) {
        Map<String, String> places =
                table.map(items -> items.without(sales.items())).orElse(Map.of());
        if (!places.isEmpty()) {
            warn(costFlags.itemsFile().orElseThrow() + " has items with no sales, which are not planned: "
                    + places.keySet().stream().map(Text::quote).collect(Collectors.joining(", ")) + ".");
        }
        return places;
    }
}
