package org.lotwise.bench.report.plot;

import org.lotwise.internal.Text;

/** The rectangle of a drawing in which values are plotted. */
public record Frame(double left, double top, double right, double bottom) {
    public double x(Axis axis, double value) {
        return left + axis.share(value) * (right - left);
    }

    public double y(Axis axis, double value) {
        return bottom - axis.share(value) * (bottom - top);
    }

    public void drawHorizontal(Svg svg, Axis axis) {
        // A tick's number is left out if it would run into the one before it.
        double free = Double.NEGATIVE_INFINITY;
        for (double tick : axis.ticks().sorted().toArray()) {
            svg.line(Svg.stroke(Svg.RULE, 1), x(axis, tick), top, x(axis, tick), bottom);
            double half = Svg.width(Text.number(tick)) / 2 + 2;
            if (x(axis, tick) - half >= free) {
                svg.text(Text.number(tick), x(axis, tick), bottom + 14, "middle", Svg.QUIET);
                free = x(axis, tick) + half;
            }
        }
        svg.line(Svg.stroke(Svg.QUIET, 1), left, bottom, right, bottom);
        svg.text(axis.title(), (left + right) / 2, bottom + 34, "middle", Svg.INK);
    }

    public void drawVertical(Svg svg, Axis axis) {
        axis.ticks().forEach(tick -> {
            svg.line(Svg.stroke(tick == 0 ? "#aaaaaa" : Svg.RULE, 1), left, y(axis, tick), right, y(axis, tick));
            svg.text(Text.number(tick), left - 7, y(axis, tick), "end", Svg.QUIET);
        });
        svg.textUpwards(axis.title(), 12, (top + bottom) / 2);
    }

    /** The room that a vertical axis needs to its left. */
    public static double margin(Axis axis) {
        return 34 + axis.ticks().map(tick -> Svg.width(Text.number(tick))).max().orElse(0);
    }
}
