package org.lotwise.bench.cli;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lotwise.internal.Text;
import org.lotwise.policy.AdaptivePolicy;
import org.lotwise.policy.OrderBand;
import org.lotwise.policy.Policy;
import org.lotwise.policy.RqPolicy;
import org.lotwise.policy.RsPolicy;
import org.lotwise.policy.SsPolicy;

/** A policy's rule in each period, whatever its kind. Levels that depend on history are those along an outlook. */
final class OrderRules {
    private final Map<Integer, List<OrderBand>> bands = new HashMap<>();
    private final Map<Integer, Double> quantities = new HashMap<>();

    OrderRules(Policy policy, Outlook outlook) {
        if (policy instanceof RsPolicy rs) {
            rs.reviews().forEach(review -> bands.put(review.period(), List.of(OrderBand.review(review.orderUpTo()))));
        } else if (policy instanceof RqPolicy rq) {
            rq.orders().forEach(order -> quantities.put(order.period(), order.quantity()));
        } else if (policy instanceof SsPolicy ss) {
            ss.rules()
                    .forEach(rule -> bands.put(
                            rule.period(),
                            List.of(new OrderBand(Double.NEGATIVE_INFINITY, rule.reorderPoint(), rule.orderUpTo()))));
        } else if (policy instanceof AdaptivePolicy adaptive) {
            IntStream.rangeClosed(1, policy.periods())
                    .forEach(period -> bands.put(period, outlook.bands(adaptive, period)));
        }
    }

    boolean isEmpty() {
        return bands.isEmpty() && quantities.isEmpty();
    }

    List<OrderBand> bands(int period) {
        return bands.getOrDefault(period, List.of());
    }

    /** Of an order that is fixed in advance. */
    Optional<Double> quantity(int period) {
        return Optional.ofNullable(quantities.get(period));
    }

    /** Empty if the period never orders. */
    String describe(int period) {
        return quantity(period)
                .map(quantity -> Text.amount(quantity) + " units")
                .orElseGet(
                        () -> bands(period).stream().map(OrderRules::describe).collect(Collectors.joining("; ")));
    }

    private static String describe(OrderBand band) {
        if (band.isReview()) {
            return "up to " + Text.amount(band.orderUpTo());
        }
        return "up to " + Text.amount(band.orderUpTo()) + " if "
                + (Double.isFinite(band.from()) ? "from " + Text.amount(band.from()) + " to " : "") + "below "
                + Text.amount(band.below());
    }
}
