package org.lotwise.dp.internal.recursion;

import java.util.List;
import org.lotwise.dp.internal.lattice.Lattice;
import org.lotwise.dp.internal.order.Decision;
import org.lotwise.policy.OrderBand;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.problem.internal.Supply;

/**
 * A period of the {@link PositionRecursion}.
 *
 * @param unrounded the values by state and level, before their kinks are rounded for the period before
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record PositionTable(
        Instance instance, Lattice lattice, int period, double[][][] values, double[][] unrounded, Decision[] decisions)
        implements PeriodTable {
    @Override
    public List<String> stockColumns() {
        return List.of(
                instance.leadTime().periods() > 0
                                || !instance.leadTime().dueLater().isEmpty()
                        ? "position"
                        : "stock");
    }

    @Override
    public void forEach(double lowest, double highest, Visitor visitor) {
        double[] levels = lattice.levels(period);
        double[] stock = new double[1];
        Supply supply = new Supply(instance);
        for (int state = 0; state < decisions.length; state++) {
            for (int i = 0; i < levels.length; i++) {
                if (levels[i] >= lowest && levels[i] <= highest) {
                    stock[0] = levels[i] - lattice.origin(period);
                    double order = supply.allowed(period, stock[0], order(decisions[state], levels[i]));
                    visitor.visit(state, stock, Math.max(0, order), unrounded[state][i]);
                }
            }
        }
    }

    private static double order(Decision decision, double level) {
        for (OrderBand band : decision.bands()) {
            if (band.from() <= level && level < band.below()) {
                return Math.min(band.cap(), band.orderUpTo() - level);
            }
        }
        return Policy.NO_ORDER;
    }
}
