package org.lotwise.dp.internal;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.lotwise.CannotSolveException;
import org.lotwise.dp.internal.grid.StateGrid;
import org.lotwise.dp.internal.lattice.Ends;
import org.lotwise.dp.internal.lattice.Lattice;
import org.lotwise.dp.internal.recursion.PeriodTable;
import org.lotwise.dp.internal.recursion.Recursion;
import org.lotwise.dp.internal.recursion.Review;
import org.lotwise.dp.internal.recursion.ValueIteration;
import org.lotwise.internal.Text;
import org.lotwise.problem.Instance;
import org.lotwise.problem.internal.Stock;

/**
 * The optimal order and value in each period and state, as rows of numbers.
 *
 * <p>A value is the least expected cost from its period on, discounted to that period. In the long run with no discount
 * it is a relative value: the expected sum of the costs less their long-run average, up to a constant.
 */
public final class OptimalTable {
    /** Some 1 GB of CSV. */
    private static final double MOST_ROWS = 2e7;

    /** A share of the range of stock this small is rounding error. */
    private static final double ROUNDING = 1e-9;

    private final Instance instance;
    private final Lattice lattice;
    private final Ends shown;
    private final List<PeriodTable> periods = new ArrayList<>();

    /** By period, what is added to the recursion's values. */
    private final IntToDoubleFunction offset;

    /**
     * Solves every period once more, and keeps them all.
     *
     * @param shown the levels that get a row
     * @param longRun the end of value iteration, if the horizon is the long run
     */
    OptimalTable(
            Instance instance,
            Lattice lattice,
            Recursion recursion,
            IntFunction<Review> reviews,
            Ends shown,
            Optional<ValueIteration> longRun) {
        this.instance = instance;
        this.lattice = lattice;
        this.shown = shown;
        double[][][] next = longRun.map(ValueIteration::values).orElse(null);
        double lowered = longRun.map(end -> end.cost() - recursion.fromOpening(end.values()))
                .orElse(0.0);
        for (int period = recursion.periods(); period >= 1; period--) {
            periods.add(0, recursion.tabulate(period, next, reviews.apply(period)));
            next = periods.get(0).values();
        }
        double discount = instance.costs().discount();
        if (longRun.isEmpty() || discount < 1) {
            // Value iteration lowers all values by a constant, which the periods left discount.
            offset = period -> lowered * Math.pow(discount, periods.size() + 1.0 - period);
        } else {
            DoubleSummaryStatistics first = new DoubleSummaryStatistics();
            visit(1, (state, stock, order, value) -> first.accept(value));
            offset = period -> (period - 1) * longRun.get().cost() - first.getMin();
        }
    }

    /** Whether the values of all the recursion's periods can be kept, in so many bytes. */
    static boolean fits(Recursion recursion, double bytes) {
        return recursion.bytes() + 2.0 * Double.BYTES * recursion.states() * recursion.periods() <= bytes;
    }

    public List<String> columns() {
        List<String> columns = new ArrayList<>(List.of("period"));
        columns.addAll(periods.get(0).stockColumns());
        columns.set(1, columns.get(1) + (lattice.hasShift() ? "_less_shift" : ""));
        lattice.describe(1, lattice.states(1).state(0)).forEach(number -> columns.add(number.getKey()));
        columns.addAll(List.of("order", "value"));
        return columns;
    }

    /** @throws CannotSolveException if there are more rows than a file or an array should have */
    OptimalTable checkedForSize() {
        long[] rows = {0};
        IntStream.rangeClosed(1, periods.size())
                .forEach(period -> visit(period, (state, stock, order, value) -> rows[0]++));
        if (rows[0] > MOST_ROWS) {
            throw new CannotSolveException(
                    "The table of the optimal policy would have " + rows[0] + " rows, past the limit of "
                            + Text.number(MOST_ROWS) + "; use fewer periods, or a wider tolerance.");
        }
        return this;
    }

    /** Hands over each row in turn. The array is good only during the call. */
    public void forEachRow(Consumer<double[]> action) {
        double[] row = new double[columns().size()];
        for (int period = 1; period <= periods.size(); period++) {
            double added = offset.applyAsDouble(period);
            double[][] described = described(period);
            row[0] = period;
            visit(period, (state, stock, order, value) -> {
                if (described[state].length == row.length - stock.length - 3) {
                    System.arraycopy(stock, 0, row, 1, stock.length);
                    System.arraycopy(described[state], 0, row, 1 + stock.length, described[state].length);
                    row[row.length - 2] = order;
                    row[row.length - 1] = value + added;
                    action.accept(row);
                }
            });
        }
    }

    /** The numbers of each state of demand. A state past the end of its range repeats the last, and gets none. */
    private double[][] described(int period) {
        StateGrid states = lattice.states(period);
        Set<List<Map.Entry<String, Double>>> seen = new HashSet<>();
        return IntStream.range(0, states.size())
                .mapToObj(state -> lattice.describe(period, states.state(state)))
                .map(numbers -> seen.add(numbers)
                        ? numbers.stream().mapToDouble(Map.Entry::getValue).toArray()
                        : new double[0])
                .toArray(double[][]::new);
    }

    private void visit(int period, PeriodTable.Visitor visitor) {
        int listed = Math.min(period, shown.periods());
        double rounding = ROUNDING * (shown.top() - shown.bottom());
        double lowest = lattice.hasShift()
                ? shown.bottom(listed)
                : Math.max(shown.bottom(listed), lattice.origin(period) + Stock.lowest(instance));
        periods.get(period - 1).forEach(lowest - rounding, shown.top(listed) + rounding, visitor);
    }
}
