package org.lotwise.planning.internal.plan.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.lotwise.policy.BandPolicy;
import org.lotwise.policy.OrderBand;
import org.lotwise.policy.Policy;
import org.lotwise.policy.RqPolicy;
import org.lotwise.policy.RsPolicy;
import org.lotwise.policy.Schedule;
import org.lotwise.policy.SsPolicy;
import org.lotwise.problem.OrderLimits;

/** Limits and policies for an item that is sold in whole units. */
public final class WholeUnits {
    private static final int MOST_PACKS = 1000;

    private WholeUnits() {}

    /** Limits that allow only whole orders, unless those given allow none. */
    static OrderLimits limits(OrderLimits given) {
        double multiple = IntStream.rangeClosed(1, MOST_PACKS)
                .mapToDouble(packs -> packs * given.multiple())
                .filter(units -> Math.abs(units - Math.rint(units)) < 1e-9)
                .map(Math::rint)
                .findFirst()
                .orElse(given.multiple());
        OrderLimits least = OrderLimits.NONE.withMinimum(up(given.minimum())).withMultiple(multiple);
        double most = Math.floor(given.maximum());
        return Math.max(1, least.smallest()) <= most ? least.withMaximum(most) : given;
    }

    /** The least whole number that reaches the value, rounding error aside. */
    public static double up(double value) {
        return Math.ceil(value - 1e-7) + 0.0;
    }

    /**
     * Levels and quantities go to the nearest whole number. The ends of ranges of stock go up, which changes no
     * decision for a whole stock.
     */
    public static Policy policy(Policy policy) {
        int periods = policy.periods();
        return switch (policy.schedule().map(Schedule::name).orElse("")) {
            case "reviews" ->
                new RsPolicy(
                        periods,
                        rules(
                                policy,
                                (period, numbers) ->
                                        new RsPolicy.Review(period, Math.rint(numbers.applyAsDouble("orderUpTo")))));
            case "orders" ->
                new RqPolicy(
                        periods,
                        rules(
                                policy,
                                (period, numbers) ->
                                        new RqPolicy.Order(period, Math.rint(numbers.applyAsDouble("quantity")))));
            case "rules" ->
                new SsPolicy(periods, rules(policy, (period, numbers) -> {
                    OrderBand band = band(new OrderBand(
                            Double.NEGATIVE_INFINITY,
                            numbers.applyAsDouble("reorderPoint"),
                            numbers.applyAsDouble("orderUpTo")));
                    return new SsPolicy.Rule(period, band.below(), band.orderUpTo());
                }));
            case "bands" ->
                new BandPolicy(
                        periods,
                        rules(policy, WholeUnits::rangeOfStock).stream()
                                .flatMap(Optional::stream)
                                .toList());
            default -> new Adaptive(policy);
        };
    }

    /** Under a pack, a level that was rounded down would order a pack too few, so it goes up. */
    private static Optional<BandPolicy.Band> rangeOfStock(int period, ToDoubleFunction<String> numbers) {
        double from = Double.isFinite(numbers.applyAsDouble("from"))
                ? up(numbers.applyAsDouble("from"))
                : Double.NEGATIVE_INFINITY;
        double below = up(numbers.applyAsDouble("below"));
        return from < below
                ? Optional.of(new BandPolicy.Band(
                        period,
                        from,
                        below,
                        up(numbers.applyAsDouble("orderUpTo")),
                        Math.max(1, Math.rint(numbers.applyAsDouble("cap")))))
                : Optional.empty();
    }

    /** A number that an entry of the schedule leaves out is infinite. */
    private static <R> List<R> rules(Policy policy, BiFunction<Integer, ToDoubleFunction<String>, R> rule) {
        List<R> rules = new ArrayList<>();
        for (int period = 1; period <= policy.periods(); period++) {
            for (List<Map.Entry<String, Double>> entry :
                    policy.schedule().orElseThrow().entries(period)) {
                rules.add(rule.apply(
                        period,
                        name -> entry.stream()
                                .filter(number -> number.getKey().equals(name))
                                .mapToDouble(Map.Entry::getValue)
                                .findFirst()
                                .orElse(Double.POSITIVE_INFINITY)));
            }
        }
        return rules;
    }

    private static OrderBand band(OrderBand band) {
        double level = Math.rint(band.orderUpTo());
        return band.isReview()
                ? OrderBand.review(level)
                : new OrderBand(up(band.from()), Math.min(level, up(band.below())), level);
    }

    /** A policy whose levels follow demand rounds each order as it comes. */
    private record Adaptive(Policy exact) implements Policy {
        @Override
        public int periods() {
            return exact.periods();
        }

        @Override
        public Run start() {
            Run run = exact.start();
            return new Run() {
                @Override
                public double order(int period, double stock) {
                    return rounded(run.order(period, stock));
                }

                @Override
                public double order(int period, double position, double[] onOrder) {
                    return rounded(run.order(period, position, onOrder));
                }

                @Override
                public void observe(int period, double demand) {
                    run.observe(period, demand);
                }
            };
        }

        private static double rounded(double quantity) {
            return quantity > 0 && quantity <= 0.5 ? NO_ORDER : Math.rint(quantity);
        }

        @Override
        public boolean dependsOnHistory() {
            return exact.dependsOnHistory();
        }

        @Override
        public boolean dependsOnPipeline() {
            return exact.dependsOnPipeline();
        }

        @Override
        public List<OrderBand> bandsAfter(double... history) {
            return exact.bandsAfter(history).stream()
                    .map(WholeUnits::band)
                    .filter(band -> band.from() < band.below())
                    .toList();
        }
    }
}
