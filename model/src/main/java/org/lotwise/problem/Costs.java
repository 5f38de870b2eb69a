package org.lotwise.problem;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Checks;
import org.lotwise.internal.Text;

/** The cost rates of each period, the price breaks, the discount and the salvage value. None is negative. */
public final class Costs {
    /** An order that misses a price break by so small a share does so by rounding error. */
    private static final double ROUNDING = 1e-9;

    private final double[] fixed;
    private final double[] unit;
    private final double[] holding;
    private final double[] penalty;
    private final double[] review;
    private final double[] waste;
    private final List<PriceBreak> priceBreaks;
    private final double discount;
    private final double salvage;

    private Costs(Parts parts) {
        if (!(parts.discount > 0 && parts.discount <= 1)) {
            throw new InvalidInputException("costs.discount is " + Text.number(parts.discount)
                    + "; give a factor above 0 and at most 1, such as 0.95 for 5 % a period.");
        }
        discount = parts.discount;
        salvage = Checks.nonNegative("costs.salvage", parts.salvage);
        int periods = Checks.horizon("costs.fixed", parts.fixed.length);
        fixed = checked("costs.fixed", parts.fixed, periods);
        unit = checked("costs.unit", parts.unit, periods);
        holding = checked("costs.holding", parts.holding, periods);
        penalty = checked("costs.penalty", parts.penalty, periods);
        review = checked("costs.review", parts.review, periods);
        waste = checked("costs.waste", parts.waste, periods);
        priceBreaks = parts.priceBreaks;
    }

    /** The parts of a {@code Costs} while it is being made. */
    private static final class Parts {
        private double[] fixed;
        private double[] unit;
        private double[] holding;
        private double[] penalty;
        private double[] review;
        private double[] waste;
        private List<PriceBreak> priceBreaks = List.of();
        private double discount = 1;
        private double salvage;

        Parts(double[] fixed, double[] unit, double[] holding, double[] penalty) {
            this.fixed = fixed;
            this.unit = unit;
            this.holding = holding;
            this.penalty = penalty;
            review = new double[fixed.length];
            waste = review;
        }
    }

    private Costs with(Consumer<Parts> change) {
        Parts parts = new Parts(fixed, unit, holding, penalty);
        parts.review = review;
        parts.waste = waste;
        parts.priceBreaks = priceBreaks;
        parts.discount = discount;
        parts.salvage = salvage;
        change.accept(parts);
        return new Costs(parts);
    }

    /** Costs whose rates are equal in every period. */
    public static Costs constant(int periods, double fixed, double unit, double holding, double penalty) {
        Checks.horizon("The horizon", periods);
        return perPeriod(
                repeated("costs.fixed", fixed, periods),
                repeated("costs.unit", unit, periods),
                repeated("costs.holding", holding, periods),
                repeated("costs.penalty", penalty, periods));
    }

    public static Costs perPeriod(double[] fixed, double[] unit, double[] holding, double[] penalty) {
        return new Costs(new Parts(fixed, unit, holding, penalty));
    }

    /** The costs of period t weigh discount^(t − 1). */
    public Costs withDiscount(double factor) {
        return with(parts -> parts.discount = factor);
    }

    /**
     * Credited for each unit of stock that closes period T, and charged for each unit of backlog. It weighs discount^T.
     */
    public Costs withSalvage(double value) {
        return with(parts -> parts.salvage = value);
    }

    /**
     * Paid in every period that a policy {@linkplain org.lotwise.policy.Policy#reviewsIn reviews}, whether or not it
     * orders there.
     */
    public Costs withReview(double cost) {
        return withReview(repeated("costs.review", cost, periods()));
    }

    /** With a review cost for each period. */
    public Costs withReview(double[] costs) {
        return with(parts -> parts.review = costs);
    }

    /** Paid for each unit that is discarded at the end of its {@link ShelfLife}. */
    public Costs withWaste(double cost) {
        return withWaste(repeated("costs.waste", cost, periods()));
    }

    /** With a cost of waste for each period. */
    public Costs withWaste(double[] costs) {
        return with(parts -> parts.waste = costs);
    }

    /** In any order. The unit cost is the price of an order that reaches none of them, and prices must not rise. */
    public Costs withPriceBreaks(List<PriceBreak> breaks) {
        List<PriceBreak> rising = breaks.stream()
                .sorted(Comparator.comparingDouble(PriceBreak::from))
                .toList();
        for (int i = 0; i < rising.size(); i++) {
            String from = Text.number(rising.get(i).from());
            if (i > 0 && rising.get(i).from() == rising.get(i - 1).from()) {
                throw new InvalidInputException(
                        "costs.priceBreaks has two prices from " + from + "; keep one of the two.");
            }
            double before = i > 0 ? rising.get(i - 1).unit() : StatUtils.max(unit);
            if (rising.get(i).unit() > before) {
                throw new InvalidInputException("costs.priceBreaks has a price of "
                        + Text.number(rising.get(i).unit())
                        + " from " + from + ", above " + (i > 0 ? "the price of " : "the costs.unit of ")
                        + Text.number(before) + " for smaller orders; lower the one, or raise the other.");
            }
        }
        return with(parts -> parts.priceBreaks = rising);
    }

    /** With other rates, each a function of the period, and all else as it is. */
    public Costs withRates(
            IntToDoubleFunction fixed,
            IntToDoubleFunction unit,
            IntToDoubleFunction holding,
            IntToDoubleFunction penalty) {
        Function<IntToDoubleFunction, double[]> list =
                rate -> IntStream.rangeClosed(1, periods()).mapToDouble(rate).toArray();
        return with(parts -> {
            parts.fixed = list.apply(fixed);
            parts.unit = list.apply(unit);
            parts.holding = list.apply(holding);
            parts.penalty = list.apply(penalty);
        });
    }

    /** 1 for none. */
    public double discount() {
        return discount;
    }

    public double salvage() {
        return salvage;
    }

    /** What the period's costs weigh in the total. The rates themselves are not discounted. */
    public double weight(int period) {
        return Math.pow(discount, period - 1);
    }

    public int periods() {
        return fixed.length;
    }

    /** The rates of the periods after the given number of them, renumbered from 1. */
    public Costs after(int periods) {
        int from = Checks.between("The number of periods gone", periods, 0, periods() - 1);
        UnaryOperator<double[]> rest = rates -> Arrays.copyOfRange(rates, from, rates.length);
        return with(parts -> {
            parts.fixed = rest.apply(fixed);
            parts.unit = rest.apply(unit);
            parts.holding = rest.apply(holding);
            parts.penalty = rest.apply(penalty);
            parts.review = rest.apply(review);
            parts.waste = rest.apply(waste);
        });
    }

    /** The cost of placing an order. */
    public double fixed(int period) {
        return fixed[period - 1];
    }

    /** The cost of a review, on top of the fixed cost of any order that it places; 0 for none. */
    public double review(int period) {
        return review[period - 1];
    }

    /** The cost of each unit of an order that reaches no price break. */
    public double unit(int period) {
        return unit[period - 1];
    }

    /** The cost of each unit of an order of that size. */
    public double unit(int period, double quantity) {
        for (int i = priceBreaks.size() - 1; i >= 0; i--) {
            if (quantity >= priceBreaks.get(i).from() * (1 - ROUNDING)) {
                return priceBreaks.get(i).unit();
            }
        }
        return unit(period);
    }

    /** From the smallest quantity up; there may be none. */
    public List<PriceBreak> priceBreaks() {
        return priceBreaks;
    }

    /** The cost of each unit that is discarded at the end of the period. */
    public double waste(int period) {
        return waste[period - 1];
    }

    /** The cost of each unit in stock at the end of the period. */
    public double holding(int period) {
        return holding[period - 1];
    }

    /** The cost of each unit of backlog at the end of the period, or of each unit lost in it. */
    public double penalty(int period) {
        return penalty[period - 1];
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Costs same && Arrays.deepEquals(parts(), same.parts());
    }

    @Override
    public int hashCode() {
        return Arrays.deepHashCode(parts());
    }

    private Object[] parts() {
        return new Object[] {fixed, unit, holding, penalty, review, waste, priceBreaks, discount, salvage};
    }

    private static double[] checked(String field, double[] values, int periods) {
        Checks.onePerPeriod(field, values.length, periods);
        return Checks.nonNegative(field, values);
    }

    private static double[] repeated(String field, double value, int periods) {
        double[] values = new double[periods];
        Arrays.fill(values, Checks.nonNegative(field, value));
        return values;
    }
}
