package org.lotwise.sdp;

import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.lotwise.internal.WeightedRows;
import org.lotwise.policy.OrderBand;
import org.lotwise.problem.internal.OrderView;

/** One backward pass over one lattice. It holds the values of two periods at a time. */
final class Recursion {
    private final OrderView view;
    private final Lattice lattice;
    private final CarriedCosts carried;
    private final Decision[][] decisions;
    private final double[] hiddenSaving;
    private final double cost;

    /** Sees the decision of every period and state. */
    @FunctionalInterface
    interface Observer {
        void decided(int period, Decision decision);
    }

    Recursion(OrderView view, Lattice lattice, Team team, Observer observer) {
        this.view = view;
        this.lattice = lattice;
        carried = new CarriedCosts(view.instance(), lattice, team);
        int periods = view.periods();
        decisions = new Decision[periods + 1][];
        hiddenSaving = new double[periods + 1];
        RowPool[] pools = {new RowPool(), new RowPool()};
        Layer values = solvePeriod(periods, Expectation.NOTHING, pools[periods % 2], team);
        for (int period = periods - 1; period >= 1; period--) {
            values = solvePeriod(period, lattice.expectation(period, values, team), pools[period % 2], team);
        }
        cost = Math.max(
                0,
                valueAtOpening(values.rows()[0])
                        + (lattice.carriesCosts() ? carried.beforeArrivals() : view.leadCost()));
        for (int period = 1; period <= periods; period++) {
            review(period, observer);
        }
    }

    double cost() {
        return cost;
    }

    SdpPolicy policy() {
        return new SdpPolicy(
                lattice.dynamics(),
                view.horizon(),
                IntStream.rangeClosed(1, view.periods()).mapToObj(this::rule).toList());
    }

    /** What an order in the period might save by aiming between two levels of the lattice. */
    double hiddenSaving(int period) {
        return hiddenSaving[period];
    }

    private Layer solvePeriod(int period, Supplier<Expectation> future, RowPool pool, Team team) {
        double[] levels = lattice.levels(period);
        int size = levels.length;
        StateGrid states = lattice.states(period);
        double[] purchase = purchase(period, levels);
        double[] shared = purchase.clone();
        if (!lattice.demandFollowsState()) {
            lattice.demand(period, State.ZERO).addCost(view.costs(), period, levels, shared);
        }
        Layer atArrival = lattice.carriesCosts() ? carried.atArrival(period) : null;
        double[][] values = pool.take(states.size(), size);
        decisions[period] = new Decision[states.size()];
        team.forEach(states.size(), () -> {
            Expectation expectation = future.get();
            double[] cost = new double[size];
            return row -> {
                State state = states.state(row);
                expectation.write(state, cost);
                WeightedRows.addOne(1, shared, cost, 0, size);
                if (atArrival != null) {
                    WeightedRows.addOne(1, atArrival.rows()[row], cost, 0, size);
                } else if (lattice.demandFollowsState()) {
                    lattice.demand(period, state).addCost(view.costs(), period, levels, cost);
                }
                decisions[period][row] = new OrderSweep(levels, cost, lattice.resolves(period, state))
                        .decide(view.costs().fixed(period), lattice.kinks(period, state), values[row]);
                if (view.costs().unit(period) != 0) {
                    WeightedRows.addOne(-1, purchase, values[row], 0, size);
                }
            };
        });
        return new Layer(values, states, size);
    }

    /** The unit cost of all the stock. That already held is credited after the decision. */
    private double[] purchase(int period, double[] levels) {
        double unit = view.costs().unit(period);
        double origin = lattice.origin(period);
        double[] purchase = new double[levels.length];
        for (int i = 0; i < levels.length; i++) {
            purchase[i] = unit * (levels[i] - origin);
        }
        return purchase;
    }

    private void review(int period, Observer observer) {
        StateGrid states = lattice.states(period);
        for (int row = 0; row < states.size(); row++) {
            Decision decision = decisions[period][row];
            observer.decided(period, decision);
            if (decision.hiddenSaving() > hiddenSaving[period] && lattice.isCommon(states.state(row))) {
                hiddenSaving[period] = decision.hiddenSaving();
            }
        }
    }

    private PeriodRule rule(int period) {
        double origin = lattice.origin(period);
        OrderBand[][] bands = new OrderBand[decisions[period].length][];
        for (int row = 0; row < bands.length; row++) {
            bands[row] = decisions[period][row].bands().toArray(new OrderBand[0]);
            for (int i = 0; i < bands[row].length; i++) {
                bands[row][i] = PeriodRule.moved(bands[row][i], -origin);
            }
        }
        return new PeriodRule(lattice.states(period), bands, state -> lattice.mostMove(period, state));
    }

    /** The opening inventory is a level of the lattice, or so far below them that it orders, or above all demand. */
    private double valueAtOpening(double[] values) {
        double[] levels = lattice.levels(1);
        int last = levels.length - 1;
        if (view.openingPosition() > levels[last]) {
            double slope = (values[last] - values[last - 2]) / (levels[last] - levels[last - 2]);
            return values[last] + slope * (view.openingPosition() - levels[last]);
        }
        int index = 0;
        while (levels[index] < view.openingPosition()) {
            index++;
        }
        return values[index] + view.costs().unit(1) * (levels[index] - view.openingPosition());
    }
}
