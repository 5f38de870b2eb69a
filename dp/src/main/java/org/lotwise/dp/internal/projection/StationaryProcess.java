package org.lotwise.dp.internal.projection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.lotwise.demand.internal.longrun.ArmaPath;
import org.lotwise.demand.internal.longrun.ShockVariance;
import org.lotwise.demand.internal.longrun.StationaryArma;
import org.lotwise.dp.internal.garch.GarchState;
import org.lotwise.dp.internal.grid.State;
import org.lotwise.dp.internal.grid.StateAxis;
import org.lotwise.dp.internal.grid.StateGrid;
import org.lotwise.dp.internal.lattice.Tracker;
import org.lotwise.dp.internal.shock.ShockProcess;
import org.lotwise.loss.DemandLaw;
import org.lotwise.loss.NormalLaw;
import org.lotwise.problem.Instance;
import org.lotwise.problem.internal.Stock;

/**
 * ARMA or GARCH demand in the long run, with its past summed up in a shift and a state of up to two numbers.
 *
 * <p>The shift is exact. The state is the {@link Projection} of what the past says about the later periods, and is the
 * same in every period, since the process is stationary. Under GARCH its second number is the logarithm of the coming
 * standard deviation, from the middle of its range. On a grid the state moves by its regression on the one before;
 * along a real path it is computed afresh.
 *
 * <p>With backlogs, a constant variance and a lead time of L, the coming period stands for all of t to t + L.
 */
public final class StationaryProcess implements ShockProcess {
    /** States further out than so many standard deviations are read as the outermost. GARCH has longer tails. */
    private static final double RADIUS = 4.5;

    private static final double GARCH_RADIUS = 6;
    private static final double MOST_SECOND_STEP = 2;
    /** An effect below this share of a standard deviation is rounding error. */
    private static final double NEGLIGIBLE = 1e-6;

    private final StationaryArma demand;
    private final ShockVariance variance;
    private final int lead;
    private final boolean hasPacks;
    private final double averageSd;
    private final Projection projection;
    /** The regressions on the state: of u in the period after the lead time, and of each number of the next state. */
    private final State stateLoading;

    private final State[] carry = new State[2];
    private final State gain;
    private final double middleSd;
    private final double halfRange;
    private final State opening;

    /** The state's dimensions, from 0 to 2, are those for the means. */
    public StationaryProcess(Instance instance, StationaryArma demand, int dimensions) {
        this.demand = demand;
        variance = demand.variance();
        hasPacks = instance.rules().orders().multiple() > 0;
        lead = !Stock.canCoverLeadTime(instance) || variance.varies()
                ? 0
                : instance.leadTime().periods();
        averageSd = Math.sqrt(variance.average());
        // With no noise, what is left of the past fades along the same paths as a shock would.
        double unit =
                averageSd > 0 ? averageSd : Math.max(1, Math.abs(demand.path().deviation(0)));
        int past = demand.responseLength();
        double cycle = ProjectedProcess.orderCycle(instance);
        double[][] effects = new double[Projection.rows(cycle)][past];
        for (int k = 0; k < effects.length; k++) {
            for (int shock = 0; shock < past; shock++) {
                effects[k][shock] = unit * demand.response(lead + 1 + k + past - shock);
            }
        }
        projection = new Projection(
                effects, past, 1, cycle, variance.varies() ? Math.min(1, dimensions) : dimensions, NEGLIGIBLE * unit);
        stateLoading = projection.covariance(effects[0]);
        gain = State.ZERO.plus(1 / unit, projection.gain(past));
        // A period later, each shock is one place older.
        Arrays.setAll(
                carry, axis -> projection.covariance(MathArrays.concatenate(new double[1], projection.onShocks(axis))));
        double first = Math.sqrt(demand.path().variance());
        double least = variance.varies() ? Math.min(first, Math.sqrt(omega() / (1 - beta()))) : 1;
        double most = variance.varies()
                ? Math.max(2 * first, GarchState.highestStationarySd(omega(), variance.alpha(), beta()))
                : 1;
        middleSd = variance.varies() ? Math.sqrt(least * most) : averageSd;
        halfRange = Math.log(most / least) / 2;
        opening = start().state();
    }

    /** Whether the state says all that the past says. */
    public boolean isExact() {
        return projection.isExact() && variance.hasOneLag();
    }

    @Override
    public StateGrid states(int period, double spacing) {
        double radius = variance.varies() ? GARCH_RADIUS : RADIUS;
        StateAxis first = projection.dimensions() > 0
                ? StateAxis.reaching(Math.max(radius, Math.abs(opening.first()) + 1), spacing)
                : StateAxis.NONE;
        if (projection.dimensions() == 2) {
            double longer = Math.min(MOST_SECOND_STEP, projection.singularValue(0) / projection.singularValue(1));
            return new StateGrid(
                    first, StateAxis.reaching(Math.max(radius, Math.abs(opening.second()) + 1), longer * spacing));
        }
        return new StateGrid(first, GarchState.axis(halfRange, spacing));
    }

    @Override
    public DemandLaw law(int period, State state) {
        DemandLaw average = demand.ahead(period, period + lead);
        return variance.varies() ? new NormalLaw(average.mean(), demand.scale(period) * sd(state)) : average;
    }

    @Override
    public List<Map.Entry<String, Double>> describe(int period, State state) {
        List<Map.Entry<String, Double>> numbers = new ArrayList<>();
        State later = state;
        for (int ahead = 1; ahead <= projection.dimensions(); ahead++) {
            Outcome expected = after((period + ahead - 2) % demand.periods() + 1, later, 0);
            numbers.add(Map.entry("shift_" + ahead, expected.nextShift()));
            later = expected.nextState();
        }
        if (variance.varies()) {
            numbers.add(Map.entry("sd", law(period, state).sd()));
        }
        return numbers;
    }

    @Override
    public boolean lawFollowsState() {
        return variance.varies();
    }

    @Override
    public boolean coversLeadTime() {
        return lead > 0;
    }

    @Override
    public Outcome after(int period, State state, double standardShock) {
        double sd = sd(state);
        double shock = sd * standardShock;
        State next = new State(carry[0].dot(state), carry[1].dot(state)).plus(shock, gain);
        return new Outcome(
                demand.mean(period) + demand.effect(period, period, period + lead) * shock,
                demand.scale(period + lead + 1) * (stateLoading.dot(state) + demand.response(lead + 1) * shock),
                withVariance(next, omega() + variance.alpha() * shock * shock + beta() * sd * sd));
    }

    /** The many bands of a pack do not line up from one state to the next. */
    @Override
    public boolean decidesBetweenStates() {
        return hasPacks;
    }

    @Override
    public boolean learns() {
        return true;
    }

    @Override
    public Tracker start() {
        ArmaPath path = demand.path();
        return new Tracker() {
            @Override
            public void observe(int period, double seen) {
                path.observe(seen);
            }

            @Override
            public double shift() {
                double sum = 0;
                for (int ahead = 0; ahead <= lead; ahead++) {
                    sum += path.shift(path.coming() + ahead);
                }
                return sum;
            }

            @Override
            public State state() {
                return withVariance(projection.of(ahead -> path.deviation(lead + ahead)), path.variance());
            }
        };
    }

    @Override
    public double typicalSd() {
        double scale = IntStream.rangeClosed(1, demand.periods())
                .mapToDouble(demand::scale)
                .average()
                .orElseThrow();
        return scale
                * (variance.varies()
                        ? Math.sqrt(GarchState.typicalStationaryVariance(omega(), variance.alpha(), beta()))
                        : averageSd);
    }

    /** The opening shift may be further out than the stationary law makes likely. */
    @Override
    public double shiftSd() {
        double most = Math.abs(start().shift()) / RADIUS;
        for (int period = 1; period <= demand.periods(); period++) {
            double squares = 0;
            for (int shock = period - demand.responseLength(); shock < period; shock++) {
                squares += Math.pow(demand.effect(shock, period, period + lead), 2);
            }
            most = Math.max(most, averageSd * Math.sqrt(squares));
        }
        return most;
    }

    private double sd(State state) {
        return variance.varies() ? middleSd * Math.exp(state.second()) : averageSd;
    }

    private State withVariance(State state, double coming) {
        return variance.varies() ? new State(state.first(), Math.log(Math.sqrt(coming) / middleSd)) : state;
    }

    /**
     * GARCH with more lags is taken as the GARCH(1,1) that has its long-run variance, its persistence and its first α.
     */
    private double beta() {
        return variance.persistence() - variance.alpha();
    }

    private double omega() {
        return variance.average() * (1 - variance.persistence());
    }
}
