package org.lotwise.bench.report.plot;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.lotwise.internal.Text;

/** A box for each series' x values: the quartiles and the median, a line over the whole range, and the mean. */
public final class BoxPlot {
    private static final double ROW = 30;
    private static final double LINE_HEIGHT = 15;
    private static final int MOST_DOTS = 600;

    private BoxPlot() {}

    /** Every series must have a point. The least mean is at the top. */
    public static String draw(Width width, List<Series> all, String title, Axis.Scale scale) {
        List<Series> series =
                all.stream().sorted(Comparator.comparingDouble(BoxPlot::mean)).toList();
        Axis axis = scale.fit(
                title, series.stream().flatMapToDouble(BoxPlot::values).toArray());
        double left = 16
                + series.stream()
                        .mapToDouble(one -> Svg.width(one.label()))
                        .max()
                        .orElse(0);
        int lines = width == Width.PHONE
                ? series.stream()
                        .mapToInt(one -> Width.lines(one.label()).size())
                        .max()
                        .orElse(1)
                : 0;
        double pitch = ROW + LINE_HEIGHT * lines;
        double bottom = 22 + pitch * series.size();
        Frame frame = width == Width.PHONE
                ? new Frame(12, 22, Width.PHONE_PIXELS - 60, bottom)
                : new Frame(left, 22, left + 560, bottom);
        Svg svg = new Svg();
        frame.drawHorizontal(svg, axis);
        svg.text("mean", frame.right() + 52, 10, "end", Svg.QUIET);
        for (int row = 0; row < series.size(); row++) {
            double y = frame.top() + pitch * (row + 1) - ROW / 2;
            name(svg, width, frame, series.get(row).label(), y);
            box(svg, frame, axis, series.get(row), y);
        }
        return svg.finish("Distribution of " + title, frame.right() + 60, frame.bottom() + 48);
    }

    /** To the left of the box at that height; on a phone, above it. */
    private static void name(Svg svg, Width width, Frame frame, String label, double y) {
        if (width == Width.DESK) {
            svg.text(Svg.shortened(label), frame.left() - 10, y, "end", Svg.INK);
            return;
        }
        List<String> lines = Width.lines(label);
        for (int line = 0; line < lines.size(); line++) {
            svg.text(lines.get(line), frame.left(), y - 6 - LINE_HEIGHT * (lines.size() - line), "start", Svg.INK);
        }
    }

    private static void box(Svg svg, Frame frame, Axis axis, Series series, double y) {
        double[] values = values(series).toArray();
        Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
        double[] five = DoubleStream.of(Double.MIN_VALUE, 25, 50, 75, 100)
                .map(share -> percentile.evaluate(values, share))
                .toArray();
        double[] x = Arrays.stream(five).map(value -> frame.x(axis, value)).toArray();

        svg.text(Text.fixed(mean(series), 2), frame.right() + 52, y, "end", Svg.INK);
        String hint =
                Arrays.stream(five).mapToObj(value -> Text.fixed(value, 2)).collect(Collectors.joining(", "));
        svg.hinted(series.label() + ": " + values.length + " runs; least, quartiles and most: " + hint, () -> {
            if (values.length <= MOST_DOTS) {
                // Multiples of the golden ratio spread the dots evenly, and the same way each time.
                IntStream.range(0, values.length)
                        .forEach(i -> svg.dot(
                                Svg.fill(series.colour(), 0.3),
                                frame.x(axis, values[i]),
                                y + 15 * (i * 0.618034 % 1 - 0.5),
                                1.5));
            }
            svg.line(Svg.stroke(series.colour(), 1), x[0], y, x[4], y);
            svg.box(
                    Svg.fill(series.colour(), 0.15) + " stroke=\"" + series.colour() + "\"",
                    x[1],
                    y - 10,
                    x[3],
                    y + 10);
            svg.line(Svg.stroke(series.colour(), 2.5), x[2], y - 10, x[2], y + 10);
            svg.dot(Svg.fill("#ffffff", 1) + " stroke=\"" + Svg.INK + "\"", frame.x(axis, mean(series)), y, 3);
        });
    }

    private static DoubleStream values(Series series) {
        return series.points().stream().mapToDouble(Series.Point::x);
    }

    private static double mean(Series series) {
        return values(series).average().orElseThrow();
    }
}
