package org.lotwise.policy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lotwise.internal.BranchFree;

/** What a fixed policy does in one period. There is one implementation for each kind of policy. */
interface PeriodRule {
    /** The quantity to order at an inventory position, or {@link Policy#NO_ORDER}. */
    double order(double stock);

    /** Writes the orders of many positions, in a loop with no branch so that it runs on vector instructions. */
    void order(double[] stocks, double[] quantities, int count);

    /** The rule's entries in a policy file, each with its numbers by name, in the file's order. */
    List<List<Map.Entry<String, Double>>> entries();

    default List<OrderBand> bands() {
        return List.of();
    }

    default OptionalDouble fixedQuantity() {
        return OptionalDouble.empty();
    }

    default OptionalDouble cap(double stock) {
        return OptionalDouble.empty();
    }

    /** (R,S): order max(0, S − stock), and pay the fixed cost even if that is 0. */
    record Review(double orderUpTo) implements PeriodRule {
        @Override
        public double order(double stock) {
            return Math.max(0, orderUpTo - stock);
        }

        @Override
        public void order(double[] stocks, double[] quantities, int count) {
            for (int i = 0; i < count; i++) {
                quantities[i] = BranchFree.positivePart(orderUpTo - stocks[i]);
            }
        }

        @Override
        public List<List<Map.Entry<String, Double>>> entries() {
            return List.of(List.of(Map.entry("orderUpTo", orderUpTo)));
        }

        @Override
        public List<OrderBand> bands() {
            return List.of(OrderBand.review(orderUpTo));
        }
    }

    /** (R,Q): order Q whatever the stock. */
    record FixedQuantity(double quantity) implements PeriodRule {
        @Override
        public double order(double stock) {
            return quantity;
        }

        @Override
        public void order(double[] stocks, double[] quantities, int count) {
            Arrays.fill(quantities, 0, count, quantity);
        }

        @Override
        public List<List<Map.Entry<String, Double>>> entries() {
            return List.of(List.of(Map.entry("quantity", quantity)));
        }

        @Override
        public OptionalDouble fixedQuantity() {
            return OptionalDouble.of(quantity);
        }
    }

    /** (s,S): order S − stock if the stock is below s. */
    record ReorderPoint(double reorderPoint, double orderUpTo) implements PeriodRule {
        @Override
        public double order(double stock) {
            return stock >= reorderPoint ? Policy.NO_ORDER : orderUpTo - stock;
        }

        @Override
        public void order(double[] stocks, double[] quantities, int count) {
            for (int i = 0; i < count; i++) {
                quantities[i] = BranchFree.isPositive(reorderPoint - stocks[i]);
            }
            for (int i = 0; i < count; i++) {
                quantities[i] = quantities[i] * (orderUpTo - stocks[i]) + (1 - quantities[i]) * Policy.NO_ORDER;
            }
        }

        @Override
        public List<List<Map.Entry<String, Double>>> entries() {
            return List.of(List.of(Map.entry("reorderPoint", reorderPoint), Map.entry("orderUpTo", orderUpTo)));
        }

        @Override
        public List<OrderBand> bands() {
            return List.of(new OrderBand(Double.NEGATIVE_INFINITY, reorderPoint, orderUpTo));
        }
    }

    /** Several ranges of stock, from the bottom up, each of which orders up to its own level. */
    record Bands(List<BandPolicy.Band> ranges) implements PeriodRule {
        @Override
        public double order(double stock) {
            BandPolicy.Band band = bandAt(stock);
            return band == null ? Policy.NO_ORDER : Math.min(band.cap(), band.orderUpTo() - stock);
        }

        @Override
        public void order(double[] stocks, double[] quantities, int count) {
            Arrays.fill(quantities, 0, count, Policy.NO_ORDER);
            for (BandPolicy.Band band : ranges) {
                double from = Math.max(-Double.MAX_VALUE / 4, band.from());
                for (int i = 0; i < count; i++) {
                    double inside = BranchFree.isPositive(band.below() - stocks[i])
                            * (1 - BranchFree.isPositive(from - stocks[i]));
                    quantities[i] =
                            inside * Math.min(band.cap(), band.orderUpTo() - stocks[i]) + (1 - inside) * quantities[i];
                }
            }
        }

        @Override
        public List<List<Map.Entry<String, Double>>> entries() {
            return ranges.stream()
                    .map(band -> Stream.of(
                                    Map.entry("from", band.from()),
                                    Map.entry("below", band.below()),
                                    Map.entry("orderUpTo", band.orderUpTo()),
                                    Map.entry("cap", band.cap()))
                            .filter(number -> Double.isFinite(number.getValue()))
                            .toList())
                    .toList();
        }

        @Override
        public List<OrderBand> bands() {
            return ranges.stream()
                    .map(band -> new OrderBand(band.from(), band.below(), band.orderUpTo(), band.cap()))
                    .toList();
        }

        @Override
        public OptionalDouble cap(double stock) {
            BandPolicy.Band band = bandAt(stock);
            return band == null || Double.isInfinite(band.cap())
                    ? OptionalDouble.empty()
                    : OptionalDouble.of(band.cap());
        }

        private BandPolicy.@Nullable Band bandAt(double stock) {
            for (int i = ranges.size() - 1; i >= 0 && stock < ranges.get(i).below(); i--) {
                if (stock >= ranges.get(i).from()) {
                    return ranges.get(i);
                }
            }
            return null;
        }
    }
}
