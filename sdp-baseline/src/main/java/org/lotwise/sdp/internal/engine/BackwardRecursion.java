package org.lotwise.sdp.internal.engine;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.lotwise.dp.internal.grid.State;
import org.lotwise.dp.internal.grid.StateGrid;
import org.lotwise.dp.internal.grid.WorkerPool;
import org.lotwise.internal.WeightedRows;
import org.lotwise.policy.OrderBand;
import org.lotwise.problem.internal.OrderView;
import org.lotwise.sdp.internal.numeric.RowPool;

/** One backward pass over one lattice. It holds the values of two periods at a time. */
public final class BackwardRecursion {
    private final OrderView view;
    private final Lattice lattice;
    private final LeadTimeCosts leadTimeCosts;
    private final Decision[][] decisions;
    private final double[] kinkErrorBound;
    private final double cost;

    /** Sees the decision of every period and state. */
    @FunctionalInterface
    public interface Observer {
        void decided(int period, Decision decision);
    }

    public BackwardRecursion(OrderView view, Lattice lattice, WorkerPool workers, Observer observer) {
        this.view = view;
        this.lattice = lattice;
        leadTimeCosts = new LeadTimeCosts(view.instance(), lattice, workers);
        int periods = view.periods();
        decisions = new Decision[periods + 1][];
        kinkErrorBound = new double[periods + 1];
        RowPool[] pools = {new RowPool(), new RowPool()};
        ValueTable values = solvePeriod(periods, Expectation.NOTHING, pools[periods % 2], workers);
        for (int period = periods - 1; period >= 1; period--) {
            values = solvePeriod(period, lattice.expectation(period, values, workers), pools[period % 2], workers);
        }
        cost = Math.max(
                0,
                valueAtOpening(values.rows()[0])
                        + (lattice.needsLeadTimeCosts() ? leadTimeCosts.beforeArrivals() : view.leadCost()));
        for (int period = 1; period <= periods; period++) {
            review(period, observer);
        }
    }

    public double cost() {
        return cost;
    }

    public TabulatedPolicy policy() {
        return new TabulatedPolicy(
                lattice.dynamics(),
                view.horizon(),
                IntStream.rangeClosed(1, view.periods()).mapToObj(this::rule).toList());
    }

    /** What an order in the period might save by aiming between two levels of the lattice. */
    double kinkErrorBound(int period) {
        return kinkErrorBound[period];
    }

    private ValueTable solvePeriod(int period, Supplier<Expectation> future, RowPool pool, WorkerPool workers) {
        double[] levels = lattice.levels(period);
        int size = levels.length;
        StateGrid states = lattice.states(period);
        double[] purchase = view.costs().unit(period) == 0 ? new double[0] : purchase(period, levels);
        double[] shared = Arrays.copyOf(purchase, size);

        if (!lattice.demandFollowsState()) {
            lattice.demand(period, State.ZERO).addCost(view.costs(), period, levels, shared);
        }
        ValueTable atArrival = lattice.needsLeadTimeCosts() ? leadTimeCosts.atArrival(period) : null;
        double[][] values = pool.take(states.size(), size);
        decisions[period] = new Decision[states.size()];
        double width = period == 1 ? 0 : lattice.smoothingWidth(period);
        KinkSmoothing smoothing = new KinkSmoothing(levels, width, lattice.quietRuns(period, width / 2), view.costs());

        workers.forEach(states.size(), () -> {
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
                boolean smooth = lattice.isSmoothOnGrid(period, state);
                Decision decision = new OrderOptimiser(levels, cost, smooth, lattice.isContinuous())
                        .decide(view.costs().fixed(period), lattice.kinks(period, state), values[row]);
                decisions[period][row] = decision;
                if (width > 0 && decision.bands().size() == 1) {
                    smoothing.apply(state, decision.bands().get(0).below(), cost, smooth, values[row]);
                }
                if (view.costs().unit(period) != 0) {
                    WeightedRows.addOne(-1, purchase, values[row], 0, size);
                }
            };
        });
        return new ValueTable(values, states, size);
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
            if (decision.kinkErrorBound() > kinkErrorBound[period] && lattice.isCommon(states.state(row))) {
                kinkErrorBound[period] = decision.kinkErrorBound();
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
        return new PeriodRule(lattice.states(period), bands, state -> lattice.maxLevelSlope(period, state));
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
