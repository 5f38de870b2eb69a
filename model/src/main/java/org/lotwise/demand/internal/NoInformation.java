package org.lotwise.demand.internal;

import java.util.List;
import org.lotwise.demand.DemandModel;
import org.lotwise.demand.Information;
import org.lotwise.loss.DemandLaw;

/** Independent demand, whose past says nothing. */
public record NoInformation(DemandModel demand) implements Information {
    @Override
    public double[] start() {
        return new double[0];
    }

    @Override
    public DemandLaw law(int period, double[] state) {
        return demand.total(period, period);
    }

    @Override
    public double[] next(int period, double[] state, double seen) {
        return state;
    }

    @Override
    public List<Range> ranges(int period) {
        return List.of();
    }
}
