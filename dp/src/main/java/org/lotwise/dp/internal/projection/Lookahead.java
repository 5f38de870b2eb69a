package org.lotwise.dp.internal.projection;

import java.util.Optional;
import org.apache.commons.math3.util.MathArrays;
import org.lotwise.dp.internal.Optimum;
import org.lotwise.dp.internal.grid.CubicInterpolation;
import org.lotwise.dp.internal.grid.State;
import org.lotwise.dp.internal.grid.StateGrid;
import org.lotwise.dp.internal.grid.StateWeights;
import org.lotwise.dp.internal.grid.StockGrid;
import org.lotwise.dp.internal.grid.Workers;
import org.lotwise.dp.internal.lattice.Extension;
import org.lotwise.dp.internal.projection.ProjectedProcess.Outlook;
import org.lotwise.dp.internal.recursion.ValueFunction;
import org.lotwise.dp.internal.shock.ShockLattice;
import org.lotwise.internal.WeightedRows;
import org.lotwise.loss.NormalLaw;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.problem.internal.Supply;

/**
 * The cost from a period on, with that period's law taken from the whole history, and the projected values after it.
 * With n and ζ the expected next shift and state,
 *
 * <pre>
 * Q_t(w) = C_t(w) + H_t(w − n, ζ)
 * H_t(v, ζ) = γ·E V_{t+1}(v − mean − a·ε, ζ + g·ε)
 * </pre>
 *
 * <p>C_t is the {@link ArrivalCost}, and a and g are the loadings of the shock ε. H is tabulated once, so Q uses three
 * numbers of history beside the level at the price of two. Under lost sales the cost does not depend on w − n alone.
 * There H is tabulated by the present state, and only the part of n that the state leaves out moves the level.
 */
public final class Lookahead {
    private static final double SHOCK_SPACING = 0.36;

    private final Instance instance;
    private final ProjectedProcess process;
    private final StockGrid grid;
    private final ArrivalCost[] arrivalCosts;
    private final boolean losesSales;
    private final StateGrid[] states;

    /** H by period, state and level. */
    private final double[][][] tables;

    public Lookahead(Instance instance, ProjectedProcess process, ValueFunction values, Workers workers) {
        this.instance = instance;
        this.process = process;
        grid = values.grid();
        arrivalCosts = ArrivalCost.byPeriod(instance);
        losesSales = instance.rules().losesSales();
        states = new StateGrid[values.periods() + 1];
        tables = new double[states.length][][];
        ShockLattice chain = new ShockLattice(process, instance, grid, Double.POSITIVE_INFINITY, SHOCK_SPACING, 1);
        for (int period = 1; period < values.periods(); period++) {
            tabulate(period, values, chain, workers);
        }
        states[values.periods()] = StateGrid.NONE;
        tables[values.periods()] = new double[1][grid.size()];
    }

    /** The lookahead of a solved program, if it has values, demand is normal given the past, and supply is uniform. */
    public static Optional<Lookahead> of(Instance instance, ProjectedProcess process, Optimum solved, Workers workers) {
        return process.law(1, State.ZERO) instanceof NormalLaw && Supply.isUniform(instance)
                ? solved.values().get().map(values -> new Lookahead(instance, process, values, workers))
                : Optional.empty();
    }

    /** The policy that is greedy on Q. */
    public Policy policy() {
        return new LookaheadPolicy(this);
    }

    public Instance instance() {
        return instance;
    }

    public ProjectedProcess process() {
        return process;
    }

    public StockGrid grid() {
        return grid;
    }

    /** The periods in which an order can still arrive in time. */
    public int periods() {
        return states.length - 1;
    }

    /** Q of one period after one history, discounted to that period. It is scratch, for use by one thread. */
    public final class Curve {
        private final double[] future = new double[grid.size()];
        private final double[] costs = new double[grid.size()];
        private final WeightedRows blend = new WeightedRows();
        private ArrivalCost own = arrivalCosts[1];
        private double sd;
        private double offset;

        /** Levels more than two steps below the lowest one given are left out. */
        public void set(int period, State state, Outlook outlook, double lowest) {
            own = arrivalCosts[period];
            sd = process.sd(period, state);
            offset = outlook.nextShift()
                    - (losesSales ? process.outlook(period, state).nextShift() : 0);
            int from = Math.max(0, grid.firstAtOrAbove(lowest - offset) - 3);
            StateWeights.cubic(states[period], losesSales ? state : outlook.nextState())
                    .blend(tables[period], blend, future, from);
            System.arraycopy(future, from, costs, from, costs.length - from);
            own.addTo(costs, from, levels(), sd);
        }

        boolean belongsTo(Lookahead lookahead) {
            return Lookahead.this.equals(lookahead);
        }

        /** Q at each of the {@link #levels}. Callers must not change it. */
        public double[] costs() {
            return costs;
        }

        public StockGrid levels() {
            return new StockGrid(grid.origin() + offset, grid.step(), grid.size());
        }

        /** Below the levels H is linear. */
        public double at(double level) {
            double position = grid.position(level - offset);
            return own.at(level, sd)
                    + (position < 0
                            ? future[0] + position * (future[1] - future[0])
                            : CubicInterpolation.within(future, position));
        }

        /** The level at which the period's own cost bends most. */
        double meanDemand() {
            return own.mean();
        }
    }

    private void tabulate(int period, ValueFunction values, ShockLattice chain, Workers workers) {
        StateGrid nextStates = values.states(period + 1);
        StateGrid own = losesSales
                ? values.states(period)
                : new StateGrid(
                        nextStates.first(),
                        values.states(process.spreads() ? period : period + 1).second());
        double[][] next = values.table(period + 1);
        double[][] table = new double[own.size()][grid.size()];
        workers.forEach(own.size(), () -> row -> {
            Outlook outlook = losesSales ? process.outlook(period, own.state(row)) : new Outlook(0, own.state(row));
            chain.transition(period, nextStates, shock -> process.after(period, outlook, shock))
                    .expect(next, losesSales ? Extension.FLAT : Extension.LINEAR, table[row], grid.size());
            MathArrays.scaleInPlace(instance.costs().discount(), table[row]);
        });
        states[period] = own;
        tables[period] = table;
    }
}
