package org.lotwise.bench.buyer.page;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.KthSelector;
import org.apache.commons.rng.simple.RandomSource;
import org.lotwise.bench.report.plot.Axis;
import org.lotwise.bench.report.plot.Frame;
import org.lotwise.bench.report.plot.Svg;
import org.lotwise.internal.Text;
import org.lotwise.planning.Plan;
import org.lotwise.problem.Instance;
import org.lotwise.problem.LeadTime;
import org.lotwise.simulation.internal.PathBatch;

/** An item's dated history and forecast, and below them its stock to come with its orders. */
public final class ItemFigure {
    private static final String STOCK = "#009e73";
    private static final String ORDER = "#d55e00";
    private static final double HEIGHT = 180;
    private static final int PATHS = 400;
    private static final int DATES = 7;

    /** Later orders have their quantities written out if there are at most so many. */
    private static final int MOST_LABELS = 14;

    private final Plan plan;
    private final int periods;
    private final double[] orders;

    /** For the start and then the end of each period: the stock's 5 % quantile, its mean and its 95 % quantile. */
    private final double[][] stock;

    private final Axis up;
    private final ForecastFigure above;
    private final Svg svg;
    private final Frame frame;

    private ItemFigure(Plan plan, long seed) {
        this.plan = plan;
        periods = plan.instance().periods();
        orders = plan.expectedOrders();
        stock = simulated(plan, seed);
        double[] drawn = Stream.of(stock[0], stock[2], orders, new double[] {
                    plan.instance().openingInventory()
                })
                .flatMapToDouble(Arrays::stream)
                .toArray();
        up = Axis.Scale.FROM_ZERO.fit("stock", drawn);
        above = new ForecastFigure(plan.forecast(), HEIGHT, Frame.margin(up));
        svg = above.svg;
        double top = above.frame.bottom() + 62;
        frame = new Frame(above.frame.left(), top, above.frame.right(), top + HEIGHT);
    }

    public static String draw(String item, Plan plan, long seed) {
        ItemFigure figure = new ItemFigure(plan, seed);
        figure.above.drawAll(
                Svg.shortened(Text.oneLine(item)) + ", " + plan.method().name());
        figure.frame.drawVertical(figure.svg, figure.up);
        figure.drawDates();
        figure.drawStock();
        figure.drawOrders();
        figure.drawKey();
        return figure.svg.finish(
                "The sales of " + item + ", their forecast, and the stock to come",
                figure.frame.right() + 40,
                figure.frame.bottom() + 30);
    }

    private static double[][] simulated(Plan plan, long seed) {
        Instance instance = plan.instance();
        double[][] demand = new double[instance.periods()][PATHS];
        instance.demand().sampler(RandomSource.XO_SHI_RO_256_PP.create(seed)).next(demand, PATHS);
        PathBatch batch = new PathBatch(instance, PATHS);
        batch.start(plan.followedPolicy(), PATHS);
        double[][] summary = new double[3][2 * demand.length];
        for (int t = 0; t < demand.length; t++) {
            double[] sales = demand[t];
            batch.advance(sales);
            double[] opening = new double[PATHS];
            Arrays.setAll(opening, path -> batch.inventory().netOfShortage()[path] + sales[path]);
            summarise(opening, summary, 2 * t);
            summarise(batch.inventory().stock().clone(), summary, 2 * t + 1);
        }
        return summary;
    }

    private static void summarise(double[] values, double[][] summary, int index) {
        summary[1][index] = StatUtils.sum(values) / PATHS;
        KthSelector selector = new KthSelector();
        summary[0][index] = selector.select(values, null, PATHS / 20);
        summary[2][index] = selector.select(values, null, PATHS - 1 - PATHS / 20);
    }

    /** The x coordinate of the moment when so many periods have passed. */
    private double x(double elapsed) {
        return frame.left() + (frame.right() - frame.left()) * (elapsed + 0.02 * periods) / (1.02 * periods);
    }

    private void drawDates() {
        for (int t = 0; t < periods; t += (periods + DATES - 1) / DATES) {
            svg.line(Svg.stroke(Svg.RULE, 1), x(t), frame.top(), x(t), frame.bottom());
            svg.text(plan.history().ahead(t + 1), x(t), frame.bottom() + 14, "middle", Svg.QUIET);
        }
    }

    private void drawStock() {
        svg.area(
                Svg.fill(STOCK, 0.18),
                DoubleStream.concat(trace(stock[0], false), trace(stock[2], true))
                        .toArray());
        double now = frame.y(up, plan.instance().openingInventory());
        svg.line(
                Svg.stroke(STOCK, 2),
                DoubleStream.concat(DoubleStream.of(frame.left(), now, x(0), now), trace(stock[1], false))
                        .toArray());
    }

    private DoubleStream trace(double[] values, boolean backwards) {
        return IntStream.range(0, values.length)
                .map(i -> backwards ? values.length - 1 - i : i)
                .mapToObj(i -> DoubleStream.of(x(Math.ceil(i / 2.0)), frame.y(up, values[i])))
                .flatMapToDouble(Function.identity());
    }

    /** Each order is a bar in the period in which it arrives. */
    private void drawOrders() {
        LeadTime lead = plan.instance().leadTime();
        boolean labelsAll =
                Arrays.stream(orders).filter(quantity -> quantity > 0).count() + lead.periods() <= MOST_LABELS;
        for (int t = 0; t < periods; t++) {
            boolean isOpen = t < lead.periods();
            boolean isToday = t == lead.periods();
            double quantity = isOpen ? lead.onOrder().get(t) : orders[t - lead.periods()];
            if (quantity > 0) {
                double x = x(t);
                String colour = isOpen ? Svg.QUIET : ORDER;
                String placed = isOpen
                        ? "on order"
                        : isToday
                                ? "ordered today"
                                : "ordered on " + plan.history().ahead(t + 1 - lead.periods());
                svg.hinted(
                        Text.quantity(quantity) + " for " + plan.history().ahead(t + 1) + ", " + placed,
                        () -> svg.box(
                                Svg.fill(colour, isOpen || isToday ? 0.9 : 0.35),
                                x - 3,
                                frame.y(up, quantity),
                                x + 3,
                                frame.y(up, 0)));
                if (labelsAll || isToday) {
                    svg.text(Text.quantity(quantity), x + 6, frame.y(up, 0) - 10, "start", colour);
                }
            }
        }
    }

    private void drawKey() {
        double y = frame.top() - 16;
        double x = frame.left();
        svg.line(Svg.stroke(STOCK, 2), x, y, x + 20, y);
        x = above.label("mean stock", x, y);
        svg.box(Svg.fill(STOCK, 0.18), x, y - 6, x + 20, y + 6);
        x = above.label("90 % interval", x, y);
        if (plan.onOrder() > 0) {
            svg.box(Svg.fill(Svg.QUIET, 0.9), x + 14, y - 6, x + 20, y + 6);
            x = above.label("on order", x, y);
        }
        svg.box(Svg.fill(ORDER, 0.9), x + 14, y - 6, x + 20, y + 6);
        x = above.label("today's order", x, y);
        svg.box(Svg.fill(ORDER, 0.35), x + 14, y - 6, x + 20, y + 6);
        above.label("later orders, if sales come as forecast", x, y);
    }
}
