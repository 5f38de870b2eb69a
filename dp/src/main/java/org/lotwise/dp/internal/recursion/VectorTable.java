package org.lotwise.dp.internal.recursion;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lotwise.dp.internal.grid.StockGrid;
import org.lotwise.dp.internal.vector.VectorStates;
import org.lotwise.problem.Instance;
import org.lotwise.problem.internal.Stock;

/**
 * A period of the {@link VectorRecursion}. The stock is that after the period's arrival.
 *
 * @param orders in steps of the grid, and like the values by list, state of demand and stock on hand
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record VectorTable(
        Instance instance, StockGrid grid, VectorStates states, int period, double[][][] values, float[][][] orders)
        implements PeriodTable {
    @Override
    public List<String> stockColumns() {
        return Stream.of(
                        Stream.of("stock"),
                        IntStream.range(0, ages()).mapToObj(age -> "age_" + age),
                        IntStream.range(1, instance.leadTime().periods()).mapToObj(ahead -> "on_order_" + ahead))
                .flatMap(names -> names)
                .toList();
    }

    @Override
    public void forEach(double lowest, double highest, Visitor visitor) {
        double[] stock = new double[stockColumns().size()];
        for (int state = 0; state < values[0].length; state++) {
            for (int list = 0; list < values.length; list++) {
                int[] onOrder = states.pipelines().orders(list);
                double onItsWay = grid.step() * IntStream.of(onOrder).sum();
                write(onOrder, stock, 1 + ages());
                for (int onHand = 0; onHand < values[list][state].length; onHand++) {
                    stock[0] = grid.level(states.onHand().level(onHand));
                    write(states.onHand().byAge(onHand), stock, 1);
                    if (stock[0] >= lowest && stock[0] + onItsWay <= highest && canOccur(stock)) {
                        visitor.visit(
                                state, stock, orders[list][state][onHand] * grid.step(), values[list][state][onHand]);
                    }
                }
            }
        }
    }

    /** With no lead time, the only fresh stock before an order is the opening stock. */
    private boolean canOccur(double[] stock) {
        return ages() == 0
                || instance.leadTime().periods() > 0
                || stock[1] == 0
                || (period == 1 && stock[1] < instance.openingInventory() + grid.step());
    }

    private int ages() {
        return Stock.perishes(instance)
                ? instance.rules().shelfLife().orElseThrow().periods()
                : 0;
    }

    private void write(int[] steps, double[] stock, int first) {
        for (int i = 0; i < steps.length; i++) {
            stock[first + i] = steps[i] * grid.step();
        }
    }
}
