package org.lotwise.method.internal.milp;

import java.util.List;
import java.util.function.Supplier;
import org.lotwise.method.internal.cycle.CycleProblem;
import org.lotwise.method.internal.cycle.SupplyTerms;
import org.lotwise.milp.Expression;
import org.lotwise.milp.LinearModel;
import org.lotwise.milp.LinearModel.Variable;

/** The rows that both formulations have for closed periods and price breaks. */
final class SupplyRows {
    private final LinearModel model;
    private final ScaledData data;
    private final CycleProblem problem;

    SupplyRows(LinearModel model, ScaledData data) {
        this.model = model;
        this.data = data;
        problem = data.problem();
    }

    /** Each supplier gives a new expression: the period's expected order, and 1 if the period has a review. */
    void add(int period, Supplier<Expression> expectedOrder, Supplier<Expression> reviews) {
        if (problem.isClosed(period)) {
            model.equal("closed_" + period, reviews.get(), 0);
        } else {
            problem.priceBreaks().ifPresent(terms -> payByBand(period, terms.bands(period), expectedOrder.get()));
        }
    }

    /** The order lies in at most one band, all of whose units pay its surcharge. */
    private void payByBand(int period, List<SupplyTerms.PriceBand> bands, Expression order) {
        Expression anyBand = new Expression();
        double most = data.mostEverOrdered();
        for (int i = 0; i < bands.size() && bands.get(i).from() <= most; i++) {
            SupplyTerms.PriceBand band = bands.get(i);
            String name = "_" + period + "_" + i;
            Variable chosen = model.binary("price" + name);
            Variable bought = model.continuous("bought" + name, 0, Double.POSITIVE_INFINITY);
            model.atLeast("price_from" + name, Expression.of(bought).add(-data.quantity(band.from()), chosen), 0);
            model.atMost(
                    "price_to" + name,
                    Expression.of(bought).add(-data.quantity(Math.min(most, band.below())), chosen),
                    0);
            model.objective().add(data.rate(band.surcharge()), bought);
            anyBand.add(1, chosen);
            order.add(-1, bought);
        }
        model.atMost("one_price_" + period, anyBand, 1);
        model.equal("bought_" + period, order, 0);
    }
}
