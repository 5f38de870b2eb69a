package org.lotwise.bench.report.plot;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.lotwise.internal.Text;

/**
 * Series on two axes. Each is named to the right of the plot, level with its last point as far as there is room; on a
 * phone, below the plot.
 */
public final class Chart {
    private static final double PLOT_WIDTH = 540;
    private static final double LINE_HEIGHT = 17;

    /** How a series is drawn. */
    public enum Kind {
        /** Markers, joined. A series of one point is tied to its name by a thin line. */
        LINES,
        /** A function that keeps each value until the next point. */
        STEPS
    }

    private final Svg svg = new Svg();
    private final Axis across;
    private final Axis up;
    private final Frame frame;

    private Chart(Width width, Axis across, Axis up, int series) {
        this.across = across;
        this.up = up;
        double left = Frame.margin(up);
        frame = width == Width.PHONE
                ? new Frame(left, 12, Width.PHONE_PIXELS - 12, 272)
                : new Frame(left, 12, left + PLOT_WIDTH, 12 + Math.max(330, series * LINE_HEIGHT));
    }

    /** Every series must have a point. */
    public static String draw(
            Width width,
            Kind kind,
            List<Series> series,
            String xTitle,
            Axis.Scale xScale,
            String yTitle,
            Axis.Scale yScale) {
        Chart chart = new Chart(
                width,
                xScale.fit(xTitle, values(series, Series.Point::x)),
                yScale.fit(yTitle, values(series, Series.Point::y)),
                series.size());
        chart.frame.drawVertical(chart.svg, chart.up);
        chart.frame.drawHorizontal(chart.svg, chart.across);
        if (width == Width.DESK) {
            chart.name(series);
        }
        series.forEach(one -> chart.plot(kind, one));
        if (width == Width.PHONE) {
            return chart.svg.finish(yTitle + " against " + xTitle, Width.PHONE_PIXELS, chart.nameBelow(series));
        }
        double names =
                series.stream().mapToDouble(one -> Svg.width(one.label())).max().orElse(0);
        return chart.svg.finish(
                yTitle + " against " + xTitle, chart.frame.right() + 56 + names, chart.frame.bottom() + 48);
    }

    private static double[] values(List<Series> series, ToDoubleFunction<Series.Point> part) {
        return series.stream()
                .flatMap(one -> one.points().stream())
                .mapToDouble(part)
                .toArray();
    }

    private void plot(Kind kind, Series series) {
        DoubleStream.Builder path = DoubleStream.builder();
        Series.Point before = series.points().get(0);
        for (Series.Point point : series.points()) {
            if (kind == Kind.STEPS) {
                path.add(frame.x(across, point.x())).add(frame.y(up, before.y()));
            }
            path.add(frame.x(across, point.x())).add(frame.y(up, point.y()));
            before = point;
        }
        svg.hinted(series.label(), () -> svg.line(series.stroke(), path.build().toArray()));
        if (kind == Kind.STEPS) {
            // The marker ties the line to its name where colours repeat, or are not printed.
            series.mark(
                    svg,
                    frame.x(across, series.points().get(0).x()),
                    frame.y(up, series.points().get(0).y()));
        } else {
            series.points()
                    .forEach(point -> svg.hinted(
                            series.label() + ": " + Text.amount(point.x()) + ", " + Text.amount(point.y()),
                            () -> series.mark(svg, frame.x(across, point.x()), frame.y(up, point.y()))));
        }
    }

    private void name(List<Series> all) {
        List<Series> series =
                all.stream().sorted(Comparator.comparingDouble(this::endHeight)).toList();
        double[] heights = series.stream().mapToDouble(this::endHeight).toArray();
        for (int i = 1; i < heights.length; i++) {
            heights[i] = Math.max(heights[i], heights[i - 1] + LINE_HEIGHT);
        }
        for (int i = heights.length - 1; i >= 0; i--) {
            heights[i] = Math.min(heights[i], i == heights.length - 1 ? frame.bottom() : heights[i + 1] - LINE_HEIGHT);
        }
        for (int i = 0; i < heights.length; i++) {
            Series one = series.get(i);
            double start = frame.right() + 20;
            if (one.points().size() == 1) {
                svg.line(
                        Svg.stroke(one.colour(), 0.7) + " stroke-opacity=\"0.45\"",
                        frame.x(across, one.points().get(0).x()),
                        endHeight(one),
                        frame.right(),
                        endHeight(one),
                        start + 12,
                        heights[i]);
            } else {
                svg.line(one.stroke(), start, heights[i], start + 24, heights[i]);
            }
            one.mark(svg, start + 12, heights[i]);
            svg.text(Svg.shortened(one.label()), start + 30, heights[i], "start", Svg.INK);
        }
    }

    /** Returns where the names end. */
    private double nameBelow(List<Series> all) {
        double y = frame.bottom() + 60;
        for (Series one :
                all.stream().sorted(Comparator.comparingDouble(this::endHeight)).toList()) {
            if (one.points().size() > 1) {
                svg.line(one.stroke(), 4, y, 28, y);
            }
            one.mark(svg, 16, y);
            for (String line : Width.lines(one.label())) {
                svg.text(line, 34, y, "start", Svg.INK);
                y += LINE_HEIGHT;
            }
        }
        return y;
    }

    private double endHeight(Series series) {
        return frame.y(up, series.points().get(series.points().size() - 1).y());
    }
}
