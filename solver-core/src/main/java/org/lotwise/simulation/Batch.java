package org.lotwise.simulation;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lotwise.problem.Instance;

/**
 * The stock and costs of some paths that run side by side, a period at a time. Every loop reads its arrays at one index
 * and has no branch, so that it runs on vector instructions.
 */
final class Batch {
    /** A backlog this small beside the path's demand is rounding error, as in 0.3 − 0.1 − 0.2. */
    private static final double ROUNDING = 1e-11;

    /** Twice this factor takes any positive number past 1. */
    private static final double HUGE = 1e300;

    /** The stock plus what is on order. With no lead time it is the same array as the stock. */
    final double[] position;

    final double[] ordering;
    final double[] holding;
    final double[] penalty;
    final double[] demanded;
    final double[] late;
    private final Instance instance;
    private final @Nullable Pipeline pipeline;
    private final double[] stock;
    private final double[] backlog;

    private final double[] flag;
    private int size;

    Batch(Instance instance, int capacity) {
        this.instance = instance;
        pipeline = instance.leadTime().periods() == 0 ? null : new Pipeline(instance.leadTime(), capacity);
        stock = new double[capacity];
        position = pipeline == null ? stock : new double[capacity];
        ordering = new double[capacity];
        holding = new double[capacity];
        penalty = new double[capacity];
        demanded = new double[capacity];
        late = new double[capacity];
        backlog = new double[capacity];

        flag = new double[capacity];
    }

    void start(int paths) {
        size = paths;
        Arrays.fill(stock, instance.openingInventory());
        if (pipeline != null) {
            Arrays.fill(position, instance.openingPosition());
            pipeline.start(instance.openingPosition());
        }
        for (double[] total : List.of(ordering, holding, penalty, demanded, late)) {
            Arrays.fill(total, 0);
        }
    }

    int size() {
        return size;
    }

    /** On one path. */
    void order(int path, double quantity, double fixedCost, double unitCost) {
        position[path] += quantity;
        ordering[path] += fixedCost + unitCost * quantity;
    }

    void orderOnAll(double quantity, double fixedCost, double unitCost) {
        for (int i = 0; i < size; i++) {
            order(i, quantity, fixedCost, unitCost);
        }
    }

    void review(double orderUpTo, double fixedCost, double unitCost) {
        for (int i = 0; i < size; i++) {
            order(i, Math.max(0, orderUpTo - position[i]), fixedCost, unitCost);
        }
    }

    void orderBelow(double reorderPoint, double orderUpTo, double fixedCost, double unitCost) {
        for (int i = 0; i < size; i++) {
            flag[i] = isPositive(reorderPoint - position[i]);
        }
        for (int i = 0; i < size; i++) {
            order(i, flag[i] * (orderUpTo - position[i]), flag[i] * fixedCost, unitCost);
        }
    }

    /** Closes a period, and returns the number of paths that end it with a backlog. */
    int meet(int period, double[] demand) {
        if (pipeline != null) {
            pipeline.advance(period, position, stock, demand, size);
        }
        charge(demand, instance.costs().holding(period), instance.costs().penalty(period));
        flagStockOuts(demand);
        countLate(demand);
        return (int) sum(flag);
    }

    /** In four parts, since one running sum would wait for each addition in turn. */
    double sum(double[] byPath) {
        double sum0 = 0;
        double sum1 = 0;
        double sum2 = 0;
        double sum3 = 0;
        int quarter = size / 4;
        for (int i = 0; i < quarter; i++) {
            sum0 += byPath[i];
            sum1 += byPath[i + quarter];
            sum2 += byPath[i + 2 * quarter];
            sum3 += byPath[i + 3 * quarter];
        }
        for (int i = 4 * quarter; i < size; i++) {
            sum0 += byPath[i];
        }
        return (sum0 + sum1) + (sum2 + sum3);
    }

    private void charge(double[] demand, double holdingCost, double penaltyCost) {
        for (int i = 0; i < size; i++) {
            double left = stock[i] - demand[i];
            double owed = positivePart(-left);
            stock[i] = left;
            backlog[i] = owed;
            holding[i] += holdingCost * (left + owed);
            penalty[i] += penaltyCost * owed;
        }
    }

    private void flagStockOuts(double[] demand) {
        for (int i = 0; i < size; i++) {
            double total = demanded[i] + positivePart(demand[i]);
            demanded[i] = total;
            flag[i] = isPositive(backlog[i] - ROUNDING * total);
        }
    }

    private void countLate(double[] demand) {
        for (int i = 0; i < size; i++) {
            double wanted = positivePart(demand[i]);
            late[i] += flag[i] * (wanted - positivePart(wanted - backlog[i]));
        }
    }

    /** Quicker than {@link Math#max}, which has to look out for NaN and for the sign of 0. */
    private static double positivePart(double value) {
        return (value + Math.abs(value)) * 0.5;
    }

    /** 1 or 0. */
    private static double isPositive(double value) {
        return Math.min(1, (value + Math.abs(value)) * HUGE * HUGE);
    }
}
