package org.lotwise.bench.report.plot;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.text.WordUtils;
import org.lotwise.bench.RuleText;
import org.lotwise.internal.Text;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.problem.LeadTime;

/**
 * One plan: the fan of demand above; below it, the stock with its band, and the reviews with their levels. A policy
 * that orders on separate ranges of stock gets a further panel with those, and an instance with a shelf life one with
 * the waste.
 */
public final class PlanFigure {
    private static final String DEMAND = "#0072b2";
    private static final String STOCK = "#009e73";
    private static final String ORDER = "#d55e00";
    private static final String WASTE = "#cc79a7";
    private static final double WIDTH = 720;
    private static final double WASTE_HEIGHT = 130;

    /** Rarer orders are left out. */
    private static final double LEAST_CHANCE = 0.02;

    private static final int MOST_LABELLED_PERIODS = 30;

    private final Svg svg = new Svg();
    private final PlanPaths paths;
    private final int periods;
    private final Axis time;

    private PlanFigure(PlanPaths paths) {
        this.paths = paths;
        periods = paths.demand().size();
        time = Axis.Scale.COUNT.fit("period", new double[] {0.6, periods + 0.4});
    }

    public static String draw(String title, Instance instance, Policy policy, long seed) {
        PlanFigure figure = new PlanFigure(PlanPaths.of(instance, policy, seed));
        Axis demand = figure.axis("demand", figure.paths.demand(), DoubleStream.empty());
        Axis stock = figure.axis(
                "stock at the period's end",
                figure.paths.stock(),
                figure.orders()
                        .mapToDouble(figure.paths.level()::get)
                        .flatMap(level -> DoubleStream.of(level, 1.15 * level)));
        Optional<OrderRanges> ranges = OrderRanges.of(instance, policy);
        Optional<Axis> waste = instance.rules()
                .shelfLife()
                .map(life -> figure.axis("units discarded", figure.paths.waste(), DoubleStream.of(1)));
        double left = Stream.of(Optional.of(demand), Optional.of(stock), waste, ranges.map(OrderRanges::axis))
                .flatMap(Optional::stream)
                .mapToDouble(Frame::margin)
                .max()
                .orElseThrow();
        Frame upper = new Frame(left, 36, left + WIDTH, 186);
        Frame lower = new Frame(left, 244, left + WIDTH, 494);
        figure.svg.text(title, left, 14, "start", Svg.INK);
        LeadTime lead = instance.leadTime();
        if (lead.periods() > 0) {
            figure.svg.text(
                    "Lead time " + (lead.isUncertain() ? lead.shortest() + " to " : "") + lead.periods()
                            + ": levels count stock on order.",
                    left + WIDTH,
                    552,
                    "end",
                    ORDER);
        }
        figure.fan(upper, demand, figure.paths.demand(), DEMAND);
        figure.shadeClosedPeriods(lower, instance);
        figure.fan(lower, stock, figure.paths.stock(), STOCK);
        figure.orders().forEach(t -> figure.order(lower, stock, t));
        figure.svg.text(
                "Lines are means. Bands hold 50 % and 90 % of " + PlanPaths.PATHS + " paths.",
                left,
                552,
                "start",
                Svg.QUIET);
        figure.svg.text(
                IntStream.rangeClosed(1, policy.periods())
                                .anyMatch(t ->
                                        PlanPaths.fixedReviewLevel(policy, t).isPresent())
                        ? "A bar marks a review, and its order-up-to level."
                        : "A bar marks the mean stock just after an order. Where not every path orders, its"
                                + " chance is given, and it is paler.",
                left,
                569,
                "start",
                ORDER);
        return figure.finish(title, instance, waste, ranges, lower);
    }

    /** Adds the rules, the waste and the ranges that order, where there are any. */
    private String finish(
            String title, Instance instance, Optional<Axis> waste, Optional<OrderRanges> ranges, Frame above) {
        double bottom = 584;
        for (String line : WordUtils.wrap(
                        instance.rulesInForce().isEmpty() ? "" : "Rules: " + RuleText.of(instance) + ".",
                        110,
                        "\n",
                        false)
                .lines()
                .toList()) {
            svg.text(line, above.left(), bottom + 2, "start", Svg.INK);
            bottom += 17;
        }
        if (waste.isPresent()) {
            fan(
                    new Frame(above.left(), bottom + 16, above.right(), bottom + 16 + WASTE_HEIGHT),
                    waste.get(),
                    paths.waste(),
                    WASTE);
            bottom += WASTE_HEIGHT + 66;
        }
        if (ranges.isPresent()) {
            ranges.get()
                    .draw(
                            svg,
                            new Frame(above.left(), bottom + 16, above.right(), bottom + 16 + OrderRanges.HEIGHT),
                            time,
                            ORDER);
            bottom += OrderRanges.HEIGHT + 66;
        }
        return svg.finish(title, above.right() + 16, bottom);
    }

    private void shadeClosedPeriods(Frame frame, Instance instance) {
        for (int period = 1; period <= periods; period++) {
            if (instance.rules().orders().maximum((period - 1) % instance.periods() + 1) == 0) {
                double from = Math.max(frame.left(), frame.x(time, period - 0.5));
                double to = Math.min(frame.right(), frame.x(time, period + 0.5));
                svg.hinted(
                        "period " + period + ": closed to orders",
                        () -> svg.box(Svg.fill(Svg.QUIET, 0.12), from, frame.top(), to, frame.bottom()));
                if (periods <= MOST_LABELLED_PERIODS / 2) {
                    svg.text("closed", (from + to) / 2, frame.top() + 10, "middle", Svg.QUIET);
                }
            }
        }
    }

    private IntStream orders() {
        return IntStream.range(0, periods).filter(t -> paths.orderChance().get(t) >= LEAST_CHANCE);
    }

    private Axis axis(String title, List<double[]> values, DoubleStream more) {
        DoubleStream drawn = Stream.of(
                        PlanPaths.quantiles(values, 0.05), PlanPaths.quantiles(values, 0.95), PlanPaths.means(values))
                .flatMapToDouble(Arrays::stream);
        return Axis.Scale.FROM_ZERO.fit(title, DoubleStream.concat(drawn, more).toArray());
    }

    private void fan(Frame frame, Axis axis, List<double[]> values, String colour) {
        frame.drawVertical(svg, axis);
        frame.drawHorizontal(svg, time);
        for (double tail : new double[] {0.05, 0.25}) {
            DoubleStream outline = DoubleStream.concat(
                    trace(frame, axis, PlanPaths.quantiles(values, tail), false),
                    trace(frame, axis, PlanPaths.quantiles(values, 1 - tail), true));
            svg.area(Svg.fill(colour, 0.2), outline.toArray());
        }
        svg.line(
                Svg.stroke(colour, 2),
                trace(frame, axis, PlanPaths.means(values), false).toArray());
    }

    /** It runs a little past the first and last periods, so that a single period shows too. */
    private DoubleStream trace(Frame frame, Axis axis, double[] values, boolean backwards) {
        return IntStream.rangeClosed(0, periods + 1)
                .map(i -> backwards ? periods + 1 - i : i)
                .mapToObj(i -> DoubleStream.of(
                        frame.x(time, Math.max(0.85, Math.min(periods + 0.15, i))),
                        frame.y(axis, values[Math.max(0, Math.min(periods - 1, i - 1))])))
                .flatMapToDouble(point -> point);
    }

    private void order(Frame frame, Axis axis, int index) {
        double chance = paths.orderChance().get(index);
        double level = paths.level().get(index);
        double x = frame.x(time, index + 1);
        double y = frame.y(axis, level);
        double half = Math.max(1, Math.min(14, 0.35 * WIDTH / periods));
        String opacity = " stroke-opacity=\"" + Text.fixed(0.25 + 0.75 * chance, 2) + "\"";
        String often = Text.fixed(100 * chance, 0) + " %";
        svg.hinted("period " + (index + 1) + ": up to " + Text.amount(level) + ", on " + often + " of paths", () -> {
            svg.line(Svg.stroke(ORDER, 1) + opacity + " stroke-dasharray=\"3 3\"", x, y, x, frame.bottom());
            svg.line(Svg.stroke(ORDER, 3) + opacity, x - half, y, x + half, y);
        });
        if (periods <= MOST_LABELLED_PERIODS) {
            svg.text(Math.abs(level) >= 10 ? Text.fixed(level, 0) : Text.amount(level), x, y - 11, "middle", ORDER);
            if (chance < 0.995) {
                svg.text(often, x, y - 25, "middle", Svg.QUIET);
            }
        }
    }
}
