package org.lotwise.problem.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lotwise.internal.BranchFree;
import org.lotwise.internal.WeightedRows;
import org.lotwise.problem.Instance;
import org.lotwise.problem.ShelfLife;

/**
 * What a period does to stock, and what that costs. This is the one place that says so: the simulator, the plots, the
 * backtest, the SDP's error estimate and {@code solve --observed} all go through it.
 *
 * <p>A period is two calls. {@link #order} places an order through the {@link Supply}. {@link #meet} receives what is
 * due, takes the demand, and pays h·max(0, stock) + b·max(0, −stock) on the closing stock. With no lead time, the order
 * just placed is due. An order is first made an allowed quantity; lost demand pays b once and leaves a stock of 0;
 * costs are discounted to period 1; and the last period's stock is salvaged. In the long run the listed periods repeat.
 * {@link Ages} says what expires after demand, and {@link UncertainArrivals} which orders come early at the start of a
 * period.
 *
 * <p>It keeps many paths of demand side by side, in arrays by path. Every loop reads its arrays at one index and has no
 * branch, so that it runs on vector instructions. Callers may read the arrays, and must not change them.
 */
public final class Inventory {
    private final Instance instance;
    private final Supply supply;
    private final double[] stock;
    private final double[] position;
    /** The closing stock, less the sales lost in the period. With backlogs it is the stock itself. */
    private final double[] net;

    /** The orders on their way, by the latest period of arrival modulo the lead time, and then by path. */
    private final double[][] pipeline;

    /** With a lead time, what was ordered in this period, until {@link #meet} puts it in the pipeline. */
    private final double[] ordered;

    private final double[] orderingCost;
    private final double[] holdingCost;
    private final double[] penaltyCost;
    private final double[] salvageCredit;
    private final double[] wasteCost;
    private final double[] waste;
    /** With a lead time, what arrived in the period that was closed last. */
    private final double[] arrived;

    private final @Nullable Ages ages;
    private final @Nullable UncertainArrivals arrivals;
    private final boolean hasDueLater;
    private int paths;
    private int period;
    /** The slot of the pipeline that arrives in the open period. */
    private int due;

    private double weight;

    /** With room for so many paths. */
    public Inventory(Instance instance, int capacity) {
        this.instance = instance;
        supply = new Supply(instance);
        hasDueLater = !instance.leadTime().dueLater().isEmpty();
        pipeline = new double[instance.leadTime().periods()][capacity];
        stock = new double[capacity];
        position = pipeline.length == 0 && !hasDueLater ? stock : new double[capacity];
        net = instance.rules().losesSales() ? new double[capacity] : stock;
        ordered = new double[capacity];
        orderingCost = new double[capacity];
        holdingCost = new double[capacity];
        penaltyCost = new double[capacity];
        salvageCredit = new double[capacity];
        wasteCost = new double[capacity];
        waste = new double[capacity];
        arrived = new double[capacity];
        ages = instance.rules()
                .shelfLife()
                .map(life -> new Ages(life, capacity))
                .orElse(null);
        arrivals = instance.leadTime().isUncertain() ? new UncertainArrivals(instance.leadTime()) : null;
    }

    /** Puts so many paths at the start of period 1. */
    public void start(int count) {
        start(count, 0);
    }

    /** Uncertain lead times are drawn from that seed on the first path, and from the next seed on each later one. */
    public void start(int count, long seed) {
        paths = count;
        period = 1;
        due = 0;
        weight = 1;
        Arrays.fill(stock, instance.openingInventory());
        Arrays.fill(position, instance.openingPosition());
        for (int i = 0; i < pipeline.length; i++) {
            Arrays.fill(pipeline[i], instance.leadTime().onOrder().get(i));
        }
        Arrays.fill(ordered, 0);
        if (ages != null) {
            ages.start(Stock.openingByAge(instance));
        }
        if (arrivals != null) {
            arrivals.start(count, seed);
            arrivals.draw(pipeline, due);
        }
        takeInDueLater();
        clearCosts();
    }

    /** Forgets the costs and the waste so far, as at the end of a warm-up. */
    public void clearCosts() {
        for (double[] total : List.of(orderingCost, holdingCost, penaltyCost, salvageCredit, wasteCost, waste)) {
            Arrays.fill(total, 0);
        }
    }

    /**
     * Reviews this period, and places its orders. A period with no review does not call it.
     *
     * @param quantities by path: −1 for no order, or else 0 or more; an order of 0 pays the fixed cost. Each is
     *     replaced by the {@linkplain Supply#allowed allowed} quantity.
     */
    public void order(double[] quantities) {
        supply.place(period, position, quantities, paths, weight, orderingCost);
        for (int i = 0; i < paths; i++) {
            position[i] += BranchFree.positivePart(quantities[i]);
        }
        if (pipeline.length > 0) {
            for (int i = 0; i < paths; i++) {
                ordered[i] = BranchFree.positivePart(quantities[i]);
            }
        }
    }

    /** Closes this period with its demand on each path, and moves on to the next. */
    public void meet(double[] demand) {
        if (pipeline.length > 0) {
            advancePipeline(demand);
        } else if (hasDueLater) {
            // With no lead time, all of the position arrives at once.
            for (int i = 0; i < paths; i++) {
                stock[i] = position[i];
                position[i] -= demand[i];
            }
        }
        double holding = weight * instance.costs().holding(period);
        double penalty = weight * instance.costs().penalty(period);
        for (int i = 0; i < paths; i++) {
            double closing = stock[i] - demand[i];
            stock[i] = closing;
            holdingCost[i] += Stock.holdingCost(holding, closing);
            penaltyCost[i] += Stock.penaltyCost(penalty, closing);
        }
        if (ages != null) {
            discard(ages.meet(demand, stock, paths), holding);
        }
        if (instance.rules().losesSales()) {
            loseShortage();
        }
        weight *= instance.costs().discount();
        if (period == instance.periods() && instance.costs().salvage() > 0) {
            WeightedRows.addOne(weight * instance.costs().salvage(), stock, salvageCredit, 0, paths);
        }
        period = period == instance.periods() && instance.rules().isLongRun() ? 1 : period + 1;
        if (arrivals != null) {
            arrivals.draw(pipeline, due);
        }
        takeInDueLater();
    }

    /** The listed period that is open, from 1. */
    public int period() {
        return period;
    }

    public int paths() {
        return paths;
    }

    /** The stock on hand, which is negative for a backlog. */
    public double[] stock() {
        return stock;
    }

    /**
     * The last closing stock, less the shortage. It is negative by the backlog, or by the sales lost in that period.
     */
    public double[] netOfShortage() {
        return net;
    }

    /** Writes the path's stock on hand by age from 0, before the open period's arrival. It needs a shelf life. */
    public void byAge(int path, double[] byAge) {
        Objects.requireNonNull(ages).write(path, stock[path], byAge);
    }

    /** The same on all paths: by age, and then by path. It is empty with no shelf life. */
    public List<double[]> byAge() {
        double[] own =
                new double[instance.rules().shelfLife().map(ShelfLife::periods).orElse(0)];
        double[][] all = new double[own.length][paths];
        for (int path = 0; path < paths && own.length > 0; path++) {
            byAge(path, own);
            for (int age = 0; age < own.length; age++) {
                all[age][path] = own[age];
            }
        }
        return List.of(all);
    }

    /** With a lead time, what arrived in the period that was closed last. */
    public double[] arrived() {
        return arrived;
    }

    /**
     * Writes the path's orders on their way: what arrives in the open period, and then the others by the latest period
     * in which each can arrive.
     */
    public void onOrder(int path, double[] orders) {
        for (int i = 0; i < pipeline.length; i++) {
            orders[i] = pipeline[due + i < pipeline.length ? due + i : due + i - pipeline.length][path];
        }
    }

    /** The orders on their way on all paths: by period of arrival, and then by path. */
    public List<double[]> onOrder() {
        return IntStream.range(0, pipeline.length)
                .mapToObj(i -> pipeline[(due + i) % pipeline.length])
                .toList();
    }

    /** The inventory position: the stock plus all that arrives by the time that an order placed now would. */
    public double[] position() {
        return position;
    }

    /** The review, fixed and unit costs so far. */
    public double[] orderingCosts() {
        return orderingCost;
    }

    public double[] holdingCosts() {
        return holdingCost;
    }

    public double[] penaltyCosts() {
        return penaltyCost;
    }

    public double[] salvageCredits() {
        return salvageCredit;
    }

    public double[] wasteCosts() {
        return wasteCost;
    }

    /** The units that have been discarded so far. */
    public double[] waste() {
        return waste;
    }

    public double totalCost(int path) {
        return orderingCost[path] + holdingCost[path] + penaltyCost[path] + wasteCost[path] - salvageCredit[path];
    }

    /** Units that expire leave the stock, and get back the holding that the period has charged for them. */
    private void discard(double[] expired, double holding) {
        WeightedRows.addOne(-1, expired, stock, 0, paths);
        WeightedRows.addOne(-1, expired, position, 0, pipeline.length > 0 || hasDueLater ? paths : 0);
        WeightedRows.addOne(-holding, expired, holdingCost, 0, paths);
        WeightedRows.addOne(weight * instance.costs().waste(period), expired, wasteCost, 0, paths);
        WeightedRows.addOne(1, expired, waste, 0, paths);
    }

    /** The position is summed afresh, so that no rounding error builds up in it over a long run. */
    private void loseShortage() {
        for (int i = 0; i < paths; i++) {
            net[i] = stock[i];
            stock[i] = BranchFree.positivePart(stock[i]);
        }
        System.arraycopy(stock, 0, position, 0, paths);
        for (double[] slot : pipeline) {
            WeightedRows.addOne(1, slot, position, 0, paths);
        }
    }

    /** This period's order takes the slot of the one that arrives now, since it is due one lead time later. */
    private void advancePipeline(double[] demand) {
        double[] slot = pipeline[due];
        double joining = Stock.dueWithOrder(instance, period);
        due = (due + 1) % pipeline.length;
        System.arraycopy(slot, 0, arrived, 0, paths);
        for (int i = 0; i < paths; i++) {
            stock[i] += slot[i];
            slot[i] = ordered[i] + joining;
            position[i] -= demand[i];
        }
        Arrays.fill(ordered, 0);
    }

    private void takeInDueLater() {
        double joining = Stock.dueWithOrder(instance, period);
        for (int i = 0; joining > 0 && i < paths; i++) {
            position[i] += joining;
        }
    }
}
