package org.lotwise.bench.report.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lotwise.internal.Text;
import org.lotwise.policy.OrderBand;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.simulation.internal.ExpectedPath;

/** A panel with the ranges of stock that order in each period, for a policy that has separate ranges. */
final class OrderRanges {
    static final double HEIGHT = 230;

    /** So narrow a range would not show. */
    private static final double THINNEST = 3;

    private static final int MOST_LABELLED_PERIODS = 8;
    private static final int MOST_LABELS = 3;

    /** The ranges of each period. Bands that touch are one range, whatever their levels. */
    private final List<List<OrderBand>> ranges;

    private OrderRanges(List<List<OrderBand>> ranges) {
        this.ranges = ranges;
    }

    /** Empty if every period orders below one reorder point. Levels that follow demand are those after mean demands. */
    static Optional<OrderRanges> of(Instance instance, Policy policy) {
        if (policy.dependsOnHistory()
                && !instance.rules().orders().restricts()
                && instance.costs().priceBreaks().isEmpty()) {
            return Optional.empty();
        }
        ExpectedPath path = ExpectedPath.of(instance.demand(), policy);
        List<List<OrderBand>> ranges = IntStream.rangeClosed(1, policy.periods())
                .mapToObj(period -> joined(path.bands(period)))
                .toList();
        return Optional.of(new OrderRanges(ranges))
                .filter(panel ->
                        ranges.stream().flatMap(List::stream).anyMatch(range -> Double.isFinite(range.from())));
    }

    Axis axis() {
        double[] edges = ranges.stream()
                .flatMap(List::stream)
                .flatMapToDouble(range -> DoubleStream.of(range.from(), range.below()))
                .filter(Double::isFinite)
                .toArray();
        return Axis.Scale.FROM_ZERO.fit(
                "stock that orders",
                DoubleStream.concat(Arrays.stream(edges), Arrays.stream(edges).map(edge -> 1.1 * edge))
                        .toArray());
    }

    void draw(Svg svg, Frame frame, Axis time, String colour) {
        Axis axis = axis();
        frame.drawVertical(svg, axis);
        frame.drawHorizontal(svg, time);
        double half = Math.max(1, Math.min(14, 0.35 * (frame.x(time, 2) - frame.x(time, 1))));
        for (int period = 1; period <= ranges.size(); period++) {
            List<OrderBand> own = ranges.get(period - 1);
            double x = frame.x(time, period);
            double label = Double.POSITIVE_INFINITY;
            for (OrderBand range : own) {
                double bottom = Double.isFinite(range.from()) ? frame.y(axis, range.from()) : frame.bottom();
                double top = Math.min(bottom - THINNEST, frame.y(axis, range.below()));
                String words = (Double.isFinite(range.from()) ? shown(range.from()) + " to " : "") + "below "
                        + shown(range.below());
                svg.hinted(
                        "period " + period + ": orders from a stock " + words,
                        () -> svg.box(Svg.fill(colour, 0.6), x - half, top, x + half, bottom));
                label = Math.min(label - 14, top + 12);
                if (ranges.size() <= MOST_LABELLED_PERIODS && own.size() <= MOST_LABELS) {
                    svg.text(words, x + half + 4, label, "start", colour);
                }
            }
        }
    }

    private static String shown(double stock) {
        return stock == Math.rint(stock) ? Text.number(stock) : Text.fixed(stock, 1);
    }

    private static List<OrderBand> joined(List<OrderBand> bands) {
        List<OrderBand> joined = new ArrayList<>();
        for (OrderBand band : bands) {
            boolean touches = !joined.isEmpty() && joined.get(joined.size() - 1).below() >= band.from();
            joined.add(
                    touches
                            ? new OrderBand(joined.remove(joined.size() - 1).from(), band.below(), band.orderUpTo())
                            : band);
        }
        return joined;
    }
}
