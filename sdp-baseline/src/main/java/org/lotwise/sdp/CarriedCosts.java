package org.lotwise.sdp;

import java.util.Arrays;
import java.util.function.Supplier;
import org.lotwise.problem.Instance;
import org.lotwise.problem.LeadTime;

/**
 * Holding and penalty of later periods as seen from an earlier one, where no closed form gives them. A period's own
 * cost is in closed form given its state, and the lattice's expectations carry it back a period at a time.
 */
final class CarriedCosts {
    private final Instance instance;
    private final Lattice lattice;
    private final Team team;

    CarriedCosts(Instance instance, Lattice lattice, Team team) {
        this.instance = instance;
        this.lattice = lattice;
        this.team = team;
    }

    /** By state and level after ordering: the cost of the period in which the order arrives. */
    Layer atArrival(int period) {
        int arrival = period + instance.leadTime().periods();
        Layer costs = withOwnCost(arrival, tabulate(arrival, Expectation.NOTHING), 0);
        for (int earlier = arrival - 1; earlier >= period; earlier--) {
            costs = tabulate(earlier, lattice.expectation(earlier, costs, team));
        }
        return costs;
    }

    /** The cost of the periods before any order can arrive. The opening position must be a level. */
    double beforeArrivals() {
        LeadTime leadTime = instance.leadTime();
        Layer costs = withOwnCost(leadTime.periods(), tabulate(leadTime.periods(), Expectation.NOTHING), 0);
        for (int period = leadTime.periods() - 1; period >= 1; period--) {
            costs = withOwnCost(
                    period, tabulate(period, lattice.expectation(period, costs, team)), leadTime.dueAfter(period));
        }
        return costs.rows()[0][Arrays.binarySearch(lattice.levels(1), instance.openingPosition())];
    }

    private Layer tabulate(int period, Supplier<Expectation> later) {
        StateGrid states = lattice.states(period);
        int size = lattice.levels(period).length;
        double[][] rows = new double[states.size()][size];
        team.forEach(states.size(), () -> {
            Expectation expectation = later.get();
            return row -> expectation.write(states.state(row), rows[row]);
        });
        return new Layer(rows, states, size);
    }

    private Layer withOwnCost(int period, Layer layer, double stillDue) {
        double[] levels = Arrays.stream(lattice.levels(period))
                .map(level -> level - stillDue)
                .toArray();
        for (int row = 0; row < layer.states().size(); row++) {
            lattice.demand(period, layer.states().state(row))
                    .addCost(instance.costs(), period, levels, layer.rows()[row]);
        }
        return layer;
    }
}
