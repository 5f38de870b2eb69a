package org.lotwise.method.internal.rolling;

import org.jspecify.annotations.Nullable;
import org.lotwise.demand.Forecaster;
import org.lotwise.method.internal.rules.StockAtArrival;
import org.lotwise.problem.Instance;
import org.lotwise.problem.internal.Stock;

/** The sales that are expected to be lost before an order arrives. With backlogs or no lead time there are none. */
final class ProjectedLoss {
    private final Instance instance;
    private final @Nullable StockAtArrival projection;

    ProjectedLoss(Instance instance, Forecaster forecaster) {
        this.instance = instance;
        projection = Stock.isVector(instance) ? StockAtArrival.withNoReturns(instance, forecaster) : null;
    }

    /** An open order that arrives together with this period's is in the position, but prevents no loss before then. */
    double of(int period, double position, double[] onOrder, Forecaster.Forecast forecast) {
        if (projection == null) {
            return 0;
        }
        double joining = Stock.dueWithOrder(instance, period);
        return Math.max(0, projection.expectedLoss(period, position - joining, onOrder, forecast));
    }
}
