package org.lotwise.bench.buyer.page;

import java.util.Arrays;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lotwise.bench.report.plot.Axis;
import org.lotwise.bench.report.plot.Frame;
import org.lotwise.bench.report.plot.Svg;
import org.lotwise.forecast.ItemForecast;
import org.lotwise.forecast.Reason;
import org.lotwise.internal.Text;
import org.lotwise.sales.History;

/** An item's dated history, with what was set aside, and its forecast with central intervals. */
public final class ForecastFigure {
    private static final double WIDTH = 760;
    private static final double HEIGHT = 300;
    private static final double TOP = 52;
    private static final String FORECAST = "#0072b2";
    private static final String SET_ASIDE = "#d55e00";

    /** The history is shown for this many periods, or for four horizons if that is more. */
    private static final int SHOWN = 110;

    private static final int DATES = 7;
    private static final double[] LEVELS = {0.95, 0.8};
    private static final double OPACITY = 0.16;

    final Svg svg = new Svg();
    private final ItemForecast forecast;
    private final History history;
    private final Map<Integer, Reason> setAside;
    private final int first;
    private final int end;
    private final Axis up;
    final Frame frame;

    /** The margin is the least room to the left of the plot. */
    ForecastFigure(ItemForecast forecast, double height, double margin) {
        this.forecast = forecast;
        history = forecast.history();
        end = history.length() + forecast.demand().periods();
        first = Math.max(
                0, history.length() - Math.max(SHOWN, 4 * forecast.demand().periods()));
        // One outlier would flatten the rest, so the axis leaves it out, and it is drawn at the edge.
        setAside = forecast.setAside().tailMap(first);
        DoubleStream kept = IntStream.range(first, history.length())
                .filter(t -> !setAside.containsKey(t))
                .mapToDouble(history.sales()::get);
        up = Axis.Scale.FROM_ZERO.fit(
                "sales a " + history.unit(),
                DoubleStream.concat(
                                kept,
                                DoubleStream.of(0.025, 0.975)
                                        .flatMap(level -> Arrays.stream(forecast.quantiles(level))))
                        .toArray());
        double left = Math.max(margin, Frame.margin(up));
        frame = new Frame(left, TOP, left + WIDTH, TOP + height);
    }

    public static String draw(String item, ItemForecast forecast) {
        ForecastFigure figure = new ForecastFigure(forecast, HEIGHT, 0);
        figure.drawAll(Svg.shortened(Text.oneLine(item)));
        return figure.svg.finish(
                "The sales of " + item + ", and their forecast", figure.frame.right() + 40, figure.frame.bottom() + 30);
    }

    void drawAll(String title) {
        svg.text(title + ", from " + history.ahead(1), frame.left(), 14, "start", Svg.INK);
        frame.drawVertical(svg, up);
        drawDates();
        drawForecast();
        drawHistory();
        drawKey();
    }

    private double x(double period) {
        return frame.left() + WIDTH * (period - first + 0.5) / (end - first);
    }

    private double y(double sales) {
        return Math.max(frame.top(), Math.min(frame.bottom(), frame.y(up, sales)));
    }

    /** The first period to come is always dated. */
    private void drawDates() {
        int step = (end - first + DATES - 1) / DATES;
        for (int t = first + (history.length() - first) % step; t < end; t += step) {
            svg.line(Svg.stroke(Svg.RULE, 1), x(t), frame.top(), x(t), frame.bottom());
            svg.text(history.labels().apply(t), x(t), frame.bottom() + 14, "middle", Svg.QUIET);
        }
    }

    /** Each period is a step as wide as itself, so that a horizon of one period shows too. */
    private void drawForecast() {
        double[] means = forecast.means();
        DoubleStream.Builder path = DoubleStream.builder();
        for (double level : LEVELS) {
            double[] low = forecast.quantiles((1 - level) / 2);
            double[] high = forecast.quantiles((1 + level) / 2);
            for (int i = 0; i < means.length; i++) {
                int t = history.length() + i;
                double top = y(high[i]);
                double bottom = y(low[i]);
                svg.hinted(
                        history.labels().apply(t) + ": mean " + Text.amount(means[i]) + ", " + Text.number(100 * level)
                                + " % from " + Text.amount(low[i]) + " to " + Text.amount(high[i]),
                        () -> svg.box(
                                Svg.fill(FORECAST, OPACITY) + " shape-rendering=\"crispEdges\"",
                                x(t - 0.5),
                                top,
                                x(t + 0.5),
                                bottom));
            }
        }
        for (int i = 0; i < means.length; i++) {
            path.add(x(history.length() + i - 0.5))
                    .add(y(means[i]))
                    .add(x(history.length() + i + 0.5))
                    .add(y(means[i]));
        }
        svg.line(Svg.stroke(FORECAST, 2), path.build().toArray());
    }

    private void drawHistory() {
        svg.line(
                Svg.stroke(Svg.INK, 1.2),
                IntStream.range(first, history.length())
                        .mapToObj(t -> DoubleStream.of(x(t), y(history.sales().get(t))))
                        .flatMapToDouble(Function.identity())
                        .toArray());
        setAside.forEach((t, reason) -> svg.hinted(
                history.labels().apply(t) + ": " + Text.amount(history.sales().get(t)) + ", " + Text.label(reason),
                () -> svg.dot(Svg.fill(SET_ASIDE, 1), x(t), y(history.sales().get(t)), 3.2)));
    }

    private void drawKey() {
        double y = TOP - 16;
        double x = frame.left();
        svg.line(Svg.stroke(Svg.INK, 1.2), x, y, x + 20, y);
        x = label("sales", x, y);
        svg.line(Svg.stroke(FORECAST, 2), x, y, x + 20, y);
        x = label("mean forecast", x, y);
        for (int i = LEVELS.length - 1; i >= 0; i--) {
            svg.box(Svg.fill(FORECAST, 1 - Math.pow(1 - OPACITY, i + 1.0)), x, y - 6, x + 20, y + 6);
            x = label(Text.number(100 * LEVELS[i]) + " % interval", x, y);
        }
        if (!setAside.isEmpty()) {
            svg.dot(Svg.fill(SET_ASIDE, 1), x + 14, y, 3.2);
            label("set aside", x, y);
        }
    }

    /** Names the sample that starts there, and returns where the next one starts. */
    double label(String text, double x, double y) {
        svg.text(text, x + 26, y, "start", Svg.INK);
        return x + 40 + Svg.width(text);
    }
}
