package org.lotwise.bench.cli.output;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lotwise.internal.Text;
import org.lotwise.policy.OrderBand;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.simulation.internal.ExpectedPath;
import org.lotwise.simulation.internal.PathBatch;

/** A period's rule in words, as in "up to 120 if below 35". */
public final class OrderRules {
    /** A pack can give a band for each few units of stock. Only so many of the highest are put in words. */
    private static final int MOST_BANDS = 4;

    private OrderRules() {}

    /**
     * Each period's rule, in one regime or in 0 for none. A period that was seen to be in another has none. A policy
     * that looks at the pipeline has no levels, so it is followed along the path.
     */
    static List<String> describeAll(Instance instance, Policy policy, ExpectedPath path, int regime) {
        IntUnaryOperator regimes = period -> path.regime(period) > 0 ? path.regime(period) : regime;
        IntPredicate shown = period -> regime == 0 || regimes.applyAsInt(period) == regime;
        if (!policy.dependsOnPipeline()) {
            return IntStream.rangeClosed(1, policy.periods())
                    .mapToObj(period ->
                            shown.test(period) ? describe(path, period, regimes.applyAsInt(period), Text::amount) : "")
                    .toList();
        }
        PathBatch batch = path.atStart(instance);
        List<String> orders = new ArrayList<>();
        for (int period = 1; period <= policy.periods(); period++) {
            batch.show(IntStream.of(regimes.applyAsInt(period))
                    .filter(seen -> seen > 0)
                    .toArray());
            batch.advance(new double[] {path.demand(period)});
            orders.add(shown.test(period) && batch.lastOrder(0) > 0 ? Text.amount(batch.lastOrder(0)) + " units" : "");
        }
        return orders;
    }

    /** Empty if the period never orders. */
    public static String describe(ExpectedPath path, int period) {
        return describe(path, period, Text::amount);
    }

    /** The function writes each number. */
    public static String describe(ExpectedPath path, int period, DoubleFunction<String> number) {
        return describe(path, period, path.regime(period), number);
    }

    private static String describe(ExpectedPath path, int period, int regime, DoubleFunction<String> number) {
        OptionalDouble quantity = path.quantity(period);
        if (quantity.isPresent()) {
            return number.apply(quantity.getAsDouble()) + " units";
        }
        List<OrderBand> bands = path.bands(period, regime);
        int hidden = Math.max(0, bands.size() - MOST_BANDS);
        return (hidden > 0 ? Text.count(hidden, "lower band") + "; " : "")
                + bands.stream()
                        .skip(hidden)
                        .map(band -> describe(band, number))
                        .collect(Collectors.joining("; "));
    }

    private static String describe(OrderBand band, DoubleFunction<String> number) {
        String stocks = band.isReview()
                ? ""
                : " if " + (Double.isFinite(band.from()) ? "from " + number.apply(band.from()) + " to " : "") + "below "
                        + number.apply(band.below());
        // Under a price break the cap often holds at every stock of the band, and the level then says nothing.
        if (band.orderUpTo() - band.below() >= band.cap() * (1 - 1e-9)) {
            return number.apply(band.cap()) + " units" + stocks;
        }
        return "up to " + number.apply(band.orderUpTo()) + stocks
                + (Double.isFinite(band.cap()) ? ", at most " + number.apply(band.cap()) : "");
    }
}
