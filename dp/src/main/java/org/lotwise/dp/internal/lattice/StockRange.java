package org.lotwise.dp.internal.lattice;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.lotwise.problem.Instance;
import org.lotwise.problem.OrderLimits;
import org.lotwise.problem.Rules;
import org.lotwise.problem.internal.ReviewCosts;
import org.lotwise.problem.internal.Stock;
import org.lotwise.problem.internal.Supply;

/**
 * The levels that a lattice covers in each period, and the proof that they are enough. Each end starts from a guess,
 * and is widened until one of these holds.
 *
 * <ul>
 *   <li>It is at the limit of the {@link Reach}.
 *   <li>The top: the cost there stands more than any later fixed cost K above that of the best order. More stock saves
 *       later periods at most K, so no higher level is better (Scarf, 1960). That holds with a minimum and packs, since
 *       the sum of two orders is an order, and with a maximum (Gallego and Scheller-Wolf, 2000), but not with both
 *       kinds, nor with either where some periods have no review.
 *   <li>The bottom, with no maximum, no packs and no review cost: the cost there stands K above the least. Then every
 *       lower stock orders up to the same level, and the value is linear from there down.
 *   <li>The bottom otherwise: the optimum is the same whether a backlog past it is forgiven, or is never made up. Those
 *       two bound the true one.
 * </ul>
 *
 * <p>Where none of them applies, the range is compared with a wider one. That is a check, and no proof.
 */
public final class StockRange {
    private static final double GROWTH = 1.5;
    /** An unproved top is raised to the ceiling, if that is at most so many times as high. */
    private static final double AFFORDABLE = 8;

    private final Instance instance;
    private final Reach reach;
    private final Test bottomTest;
    private final Test topTest;
    /** By period: how far the range reaches below the centre. */
    private final double[] below;

    private final double above;
    private final double ceiling;
    /** Where stock is a vector, the largest order of the range, as a share of its height. */
    private final double orderShare;

    /** How an end is shown to be far enough out. */
    public enum Test {
        /** By the decisions of each pass. */
        DECISIONS,
        /** By the optima with the least and the greatest values that could lie past it. */
        BOUNDS,
        /** By the optimum of a wider range, which proves nothing. */
        COMPARISON
    }

    private StockRange(Instance instance, Reach reach, Test bottomTest, Test topTest, double[] below, double above) {
        this(instance, reach, bottomTest, topTest, below, above, Double.POSITIVE_INFINITY);
    }

    private StockRange(
            Instance instance,
            Reach reach,
            Test bottomTest,
            Test topTest,
            double[] below,
            double above,
            double orderShare) {
        this.orderShare = orderShare;
        this.instance = instance;
        this.reach = reach;
        this.bottomTest = bottomTest;
        this.topTest = topTest;
        this.below = below;
        this.above = above;
        ceiling = reach.ceiling().applyAsDouble(1);
    }

    /** For a lattice that covers all that stock can reach, and so needs no test. */
    public static StockRange whole(Instance instance) {
        IntToDoubleFunction none = period -> 0;
        return new StockRange(
                instance,
                new Reach(none, none, none, none, 0),
                Test.DECISIONS,
                Test.DECISIONS,
                everyPeriod(instance, Double.POSITIVE_INFINITY),
                Double.POSITIVE_INFINITY);
    }

    /** A narrow range, for lattices that have too many states for the decisions in all of them to be tested. */
    public static StockRange compared(Instance instance, Reach reach, double shiftSd) {
        OrderLimits limits = instance.rules().orders();
        double depth = instance.rules().losesSales()
                ? Double.POSITIVE_INFINITY
                : RangeGuess.likelyBacklog(instance)
                        + Reach.SHIFT_SDS * shiftSd
                        - Math.min(
                                Stock.isVector(instance) ? instance.openingInventory() : instance.openingPosition(), 0);
        double margin = limits.smallest() + limits.multiple() + shiftSd;
        double height =
                Stock.buysToSalvage(instance) ? Double.POSITIVE_INFINITY : RangeGuess.usefulPosition(instance) + margin;
        double order = Stock.isVector(instance) ? RangeGuess.usefulOrder(instance) + margin : Double.POSITIVE_INFINITY;
        // With no fixed cost and no lots, an order that ends below the top is the best of all (Zipkin, 2008).
        boolean convex = Stock.isVector(instance)
                && !Stock.perishes(instance)
                && !instance.leadTime().isUncertain()
                && instance.costs().priceBreaks().isEmpty()
                && limits.smallest() == 0
                && IntStream.rangeClosed(1, instance.periods())
                        .allMatch(period -> instance.costs().fixed(period) == 0);
        return new StockRange(
                instance,
                reach,
                Test.COMPARISON,
                convex ? Test.DECISIONS : Test.COMPARISON,
                everyPeriod(instance, depth),
                height,
                order > 0 && Double.isFinite(height) ? order / height : Double.POSITIVE_INFINITY);
    }

    /** Up to the ceiling, and with orders of any size. */
    public StockRange wholeTop() {
        return new StockRange(instance, reach, bottomTest, topTest, below, Double.POSITIVE_INFINITY);
    }

    /**
     * A range that is wide enough for its ends to be proved.
     *
     * @param sdsBelow the standard deviations of a lead time's demand that it allows for below; 0 if stock is never
     *     lower than its level says
     * @param sdsAbove the same above
     */
    public static StockRange proved(
            Instance instance, Reach reach, IntToDoubleFunction origin, double sdsBelow, double sdsAbove) {
        Rules rules = instance.rules();
        boolean linear = hasLinearBottom(instance);
        double[] below = RangeGuess.depths(instance, linear, linear || sdsBelow > 0 ? sdsBelow : 2 * sdsAbove);
        double above = RangeGuess.height(
                        instance,
                        period -> origin.applyAsDouble(period) - reach.centre().applyAsDouble(period),
                        sdsAbove)
                + reach.returns();
        if (ReviewCosts.apply(instance)) {
            // The tests of the top hold under one schedule, and would not ask for the longer lots of another.
            above = Math.max(above, RangeGuess.usefulPosition(instance) + reach.returns());
        }
        if (rules.isLongRun()
                && Double.isInfinite(Math.min(above, reach.ceiling().applyAsDouble(1))
                        + Arrays.stream(below).sum())) {
            return compared(instance, reach, 0);
        }
        if (rules.losesSales() && (!linear || sdsBelow == 0)) {
            Arrays.fill(below, Double.POSITIVE_INFINITY);
        }
        Test bottomTest = linear || rules.losesSales() ? Test.DECISIONS : testOfBacklog(instance);
        return hasTheoremForTop(instance)
                ? new StockRange(instance, reach, bottomTest, Test.DECISIONS, below, above)
                : withoutTheorem(instance, reach, bottomTest, below, above);
    }

    private static boolean hasLinearBottom(Instance instance) {
        Rules rules = instance.rules();
        return !rules.isLongRun()
                && !ReviewCosts.apply(instance)
                && Supply.isUniform(instance)
                && rules.orders().multiple() == 0
                && Double.isInfinite(rules.orders().maximum());
    }

    private static StockRange withoutTheorem(
            Instance instance, Reach reach, Test bottomTest, double[] below, double above) {
        boolean affordable = Stock.isPlain(instance)
                || Stock.buysToSalvage(instance)
                || reach.ceiling().applyAsDouble(1) - reach.centre().applyAsDouble(1) <= AFFORDABLE * above;
        return affordable
                ? new StockRange(instance, reach, bottomTest, Test.DECISIONS, below, Double.POSITIVE_INFINITY)
                : new StockRange(instance, reach, bottomTest, Test.COMPARISON, below, above);
    }

    /** With no discount and no end, a backlog that only the maximum works off has no bound on its cost. */
    private static Test testOfBacklog(Instance instance) {
        Rules rules = instance.rules();
        return rules.isLongRun()
                        && instance.costs().discount() == 1
                        && Double.isFinite(rules.orders().maximum())
                ? Test.COMPARISON
                : Test.BOUNDS;
    }

    /** Ahead of a rise in the fixed cost, stock above the best level may order too. */
    private static boolean hasTheoremForTop(Instance instance) {
        OrderLimits limits = instance.rules().orders();
        double[] later = RangeGuess.fixedCostsFrom(instance);
        return IntStream.range(1, later.length)
                        .allMatch(period -> instance.costs().fixed(period)
                                >= later[period] * instance.costs().discount())
                && Supply.isUniform(instance)
                && !Stock.buysToSalvage(instance)
                && !(limits.restricts() && ReviewCosts.apply(instance))
                && (Double.isInfinite(limits.maximum()) || limits.smallest() == 0);
    }

    public Ends ends() {
        double[] bottoms = new double[periods()];
        double[] tops = new double[periods()];
        for (int period = 1; period <= periods(); period++) {
            bottoms[period - 1] = bottom(period);
            tops[period - 1] = top(period);
        }
        return new Ends(bottoms, tops, largestOrder());
    }

    /** An end that is at its limit passes any test of the decisions. */
    public Test bottomTest() {
        return IntStream.rangeClosed(1, periods()).allMatch(this::isAtFloor) ? Test.DECISIONS : bottomTest;
    }

    public boolean isAtCeiling() {
        return top(1) >= ceiling
                && largestOrder() >= Math.min(ceiling, instance.rules().orders().largest());
    }

    private double largestOrder() {
        return Double.isInfinite(orderShare) ? orderShare : orderShare * above;
    }

    public Test topTest() {
        return isAtCeiling() ? Test.DECISIONS : topTest;
    }

    public boolean isProved() {
        return bottomTest() != Test.COMPARISON && topTest() != Test.COMPARISON;
    }

    /** Whether every level below a reorder point has the same value, but for the unit cost. */
    public boolean isLinearBelow() {
        return bottomTest == Test.DECISIONS && Double.isFinite(below[1]);
    }

    /** Whether a pass needs all of the range above the best levels, since no theorem rules out an order from there. */
    public boolean needsWholeTop() {
        return Double.isInfinite(above) || topTest != Test.DECISIONS;
    }

    /** A range that is wider wherever the decisions, by period from 1, fail their tests; empty if none does. */
    public Optional<StockRange> widenedFor(List<RangeUse> uses) {
        double[] deeper = below.clone();
        boolean low = false;
        double[] fixedCosts = RangeGuess.fixedCostsFrom(instance);
        double laterFixedCost = instance.rules().isLongRun() ? fixedCosts[1] : 0;
        for (int period = uses.size(); period >= 1; period--) {
            RangeUse use = uses.get(period - 1);
            double fixedCost = fixedCosts[period];
            if (bottomTest == Test.DECISIONS && use.riseAtBottom() <= fixedCost && !isAtFloor(period)) {
                deeper[period] = deeper(period);
            }
            low |= topTest == Test.DECISIONS
                    && (use.riseAtTop() <= laterFixedCost || use.highestReached() + reach.returns() > top(period))
                    && top(period) < reach.ceiling().applyAsDouble(period);
            laterFixedCost = fixedCost;
        }
        return low || !Arrays.equals(deeper, below)
                ? Optional.of(with(deeper, low ? higher(GROWTH) : above))
                : Optional.empty();
    }

    /** Deeper in every period. */
    public StockRange deeper() {
        double[] deeper = below.clone();
        for (int period = 1; period <= periods(); period++) {
            deeper[period] = deeper(period);
        }
        return with(deeper, above);
    }

    /** Deeper by one distance, and higher by another. */
    public StockRange wider(double down, double up) {
        return with(Arrays.stream(below).map(depth -> depth + down).toArray(), up > 0 ? higher(1) + up : above);
    }

    /** Each level of a vector of stock multiplies the states, so such a range grows slowly. */
    public StockRange higher() {
        return with(below, higher(Stock.isVector(instance) ? 1.2 : GROWTH));
    }

    /** Whether the decisions on a part of this range stay clear of the ends that were cut. */
    public boolean holds(Ends part, List<RangeUse> uses) {
        double fixedCost = 0;
        for (int period = uses.size(); period >= 1; period--) {
            RangeUse use = uses.get(period - 1);
            fixedCost = Math.max(instance.costs().fixed(period), fixedCost);
            if ((part.bottom(period) > bottom(period) && use.riseAtBottom() <= fixedCost)
                    || (part.top(period) < top(period) && use.highestReached() >= part.top(period))) {
                return false;
            }
        }
        return true;
    }

    private StockRange with(double[] depths, double height) {
        return new StockRange(instance, reach, bottomTest, topTest, depths, height, orderShare);
    }

    private double deeper(int period) {
        return Math.max(GROWTH * below[period], below[period] + (top(period) - bottom(period)) / 4) + Double.MIN_NORMAL;
    }

    private double higher(double growth) {
        double height = Math.max(above, top(1) - reach.centre().applyAsDouble(1));
        return height > 0 ? growth * height : 1;
    }

    private int periods() {
        return below.length - 1;
    }

    private double bottom(int period) {
        return Math.max(reach.floor().applyAsDouble(period), reach.centre().applyAsDouble(period) - below[period]);
    }

    private double top(int period) {
        return Math.min(
                ceiling,
                Math.max(reach.leastTop().applyAsDouble(period), reach.centre().applyAsDouble(period) + above));
    }

    private boolean isAtFloor(int period) {
        return bottom(period) <= reach.floor().applyAsDouble(period);
    }

    private static double[] everyPeriod(Instance instance, double value) {
        double[] values = new double[Stock.orderingPeriods(instance) + 1];
        Arrays.fill(values, value);
        return values;
    }
}
