package org.lotwise.dp.internal.lattice;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.lotwise.dp.internal.grid.State;
import org.lotwise.dp.internal.grid.StateGrid;
import org.lotwise.dp.internal.grid.StateWeights;
import org.lotwise.dp.internal.grid.Workers;
import org.lotwise.dp.internal.order.Smoothness;
import org.lotwise.internal.StandardNormal;
import org.lotwise.loss.DemandLaw;
import org.lotwise.loss.NormalLaw;
import org.lotwise.loss.internal.DiscreteLaw;

/** The points at which the recursion keeps its values, and how it takes expectations over them. */
public interface Lattice {
    /** The most values that a period may have: about 200 MB. */
    double LARGEST_TABLE = 8e6;

    /** The period's levels, in rising order. A level is the stock plus the period's {@link #origin}. */
    double[] levels(int period);

    default double origin(int period) {
        return 0;
    }

    default int size(int period) {
        return levels(period).length;
    }

    /** The distance between levels. Only a lattice that has one takes order limits. */
    default double step() {
        return Double.NaN;
    }

    default StateGrid states(int period) {
        return StateGrid.NONE;
    }

    /**
     * Room for a period's values. It may be that of the period after the next, and have spare rows and spare room in
     * each.
     */
    default double[][] table(int period) {
        return new double[states(period).size()][size(period)];
    }

    /** Starts to follow one path of demand; empty if no history changes the shift or the state. */
    default Optional<Supplier<Tracker>> trackers() {
        return Optional.empty();
    }

    /** Whether a level is the stock less a {@linkplain Tracker#shift shift} of expected demand. */
    default boolean hasShift() {
        return false;
    }

    /** What a state says about demand, as named numbers for a table. Every period and state has the same names. */
    default List<Map.Entry<String, Double>> describe(int period, State state) {
        return List.of();
    }

    /** The rows of period 1's states in which the instance starts, each with its weight. */
    default StateWeights openingRows() {
        return StateWeights.cubic(states(1), State.ZERO);
    }

    /** The shift of period 1. Only a long run has one. */
    default double openingShift() {
        return 0;
    }

    /**
     * Whether a policy decides afresh between the states, from their costs. Otherwise it interpolates their bands,
     * which suits levels that move smoothly with the state, and not those that move a whole unit at a time.
     */
    default boolean decidesBetweenStates() {
        return false;
    }

    /**
     * The demand from the period until its order arrives; or, if the lattice {@link #needsLeadTimeCosts}, that of the
     * period alone.
     */
    Demand demand(int period, State state);

    /** Whether the demand over a lead time has no closed form, so that the recursion must carry its cost back. */
    default boolean needsLeadTimeCosts() {
        return false;
    }

    /** Whether {@link #demand} differs among a period's states. */
    default boolean demandFollowsState() {
        return false;
    }

    /** Whether every stock that can occur is a level. */
    default boolean isExact() {
        return false;
    }

    default Smoothness smoothness(int period, State state) {
        return Smoothness.NOWHERE;
    }

    /**
     * The distance between the stocks at which the period before reads this one's values, for a {@link KinkSmoothing};
     * or 0 if its demand is too certain for that.
     */
    default double smoothingWidth(int period) {
        return 0;
    }

    /**
     * How far apart two neighbouring shocks of the period before leave the level, and the state's first coordinate; 0
     * if that is not the same from everywhere.
     */
    default State shockMove(int period) {
        return State.ZERO;
    }

    /**
     * Under lost sales, the level of an empty shelf, if so many paths open the period there that no kink near it may be
     * rounded; otherwise NaN.
     */
    default double emptyLevel(int period) {
        return Double.NaN;
    }

    /** The runs whose demand, given the past, has a standard deviation below the one given. */
    default List<DemandRun> quietRuns(int period, double sd) {
        return List.of();
    }

    /** Whether the state is common enough for a kink that the levels miss to count in the error estimate. */
    default boolean isCommon(State state) {
        return false;
    }

    /** Where, between levels, a lot ordered in the period meets known demand exactly. In rising order. */
    default double[] kinks(int period, State state) {
        return DemandRun.NO_LEVELS;
    }

    /**
     * The most that a best level moves, without jumping to another lot, for one unit of each coordinate of the state.
     */
    default State maxLevelSlope(int period, State state) {
        return new State(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** A factory of the period's expectation. Each thread that takes some of the period's states calls it once. */
    Supplier<Expectation> expectation(int period, ValueTable next, Workers workers);

    /** The number of values in the largest period. */
    double largestTable();

    /** The multiplications that it takes to solve every period once. */
    double work();

    /**
     * One period's demand in one state.
     *
     * @param balance the level that is expected to close with no stock
     * @param backlog the expected backlog, by expected closing stock
     * @param lowest below this closing stock all of it is a backlog
     * @param highest above this one there is none
     */
    record Demand(double balance, DoubleUnaryOperator backlog, double lowest, double highest) {
        public static Demand normal(double balance, double sd) {
            return new Demand(
                    balance,
                    closing -> StandardNormal.loss(closing, sd),
                    -StandardNormal.NEGLIGIBLE * sd,
                    StandardNormal.NEGLIGIBLE * sd);
        }

        public static Demand of(DemandLaw law) {
            if (law instanceof NormalLaw) {
                return normal(law.mean(), law.sd());
            }
            double least = law instanceof DiscreteLaw table ? table.least() : Double.NEGATIVE_INFINITY;
            return new Demand(
                    law.mean(),
                    closing -> law.loss(closing + law.mean()),
                    least - law.mean(),
                    law.upperLimit() - law.mean());
        }

        /** Adds, for each level, the cost of the units that are left over and of those that are short. */
        public void addCost(double holding, double penalty, double[] levels, double[] cost) {
            int from = firstAtOrAbove(levels, balance + lowest);
            int to = firstAtOrAbove(levels, balance + highest);
            for (int i = 0; i < from; i++) {
                cost[i] += penalty * (balance - levels[i]);
            }
            for (int i = from; i < to; i++) {
                double closing = levels[i] - balance;
                cost[i] += holding * closing + (holding + penalty) * backlog.applyAsDouble(closing);
            }
            for (int i = to; i < levels.length; i++) {
                cost[i] += holding * (levels[i] - balance);
            }
        }

        private static int firstAtOrAbove(double[] levels, double level) {
            int found = Arrays.binarySearch(levels, level);
            return found >= 0 ? found : -found - 1;
        }
    }
}
