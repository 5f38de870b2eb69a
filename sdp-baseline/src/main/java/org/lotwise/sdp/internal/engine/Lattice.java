package org.lotwise.sdp.internal.engine;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.lotwise.CannotSolveException;
import org.lotwise.dp.internal.grid.State;
import org.lotwise.dp.internal.grid.StateGrid;
import org.lotwise.dp.internal.grid.WorkerPool;
import org.lotwise.internal.StandardNormal;
import org.lotwise.problem.Costs;
import org.lotwise.sdp.internal.state.StateDynamics;

/** The points at which the recursion keeps its values, and how it takes expectations over them. */
public interface Lattice {
    /** The period's levels, in rising order. A level is the stock plus the period's {@link #origin}. */
    double[] levels(int period);

    default double origin(int period) {
        return 0;
    }

    default StateGrid states(int period) {
        return StateGrid.NONE;
    }

    default StateDynamics dynamics() {
        return StateDynamics.NONE;
    }

    /**
     * The demand from the period until its order arrives; or, if the lattice {@link #needsLeadTimeCosts}, that of the
     * period alone.
     */
    Demand demand(int period, State state);

    /** Whether the demand over a lead time has no closed form, so that {@link LeadTimeCosts} must find its cost. */
    default boolean needsLeadTimeCosts() {
        return false;
    }

    /** Whether {@link #demand} differs among a period's states. */
    default boolean demandFollowsState() {
        return false;
    }

    /** Whether stock can lie between the levels. */
    default boolean isContinuous() {
        return false;
    }

    /** Whether the costs are smooth on the scale of the distance between levels. */
    default boolean isSmoothOnGrid(int period, State state) {
        return false;
    }

    /**
     * The distance between the stocks at which the period before reads this one's values, for a {@link KinkSmoothing};
     * or 0 if its demand is too certain for that.
     */
    default double smoothingWidth(int period) {
        return 0;
    }

    /** Those whose demand, given the past, has a standard deviation below the one given. */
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
        return State.ZERO;
    }

    /** A factory of the period's expectation. Each thread that takes some of the period's states calls it once. */
    Supplier<Expectation> expectation(int period, ValueTable next, WorkerPool workers);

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

        /** Adds holding and penalty, at the period's rates, for each level. */
        void addCost(Costs costs, int period, double[] levels, double[] cost) {
            double holding = costs.holding(period);
            double penalty = costs.penalty(period);
            int from = firstAtOrAbove(levels, balance + lowest);
            int to = firstAtOrAbove(levels, balance + highest);
            for (int i = 0; i < from; i++) {
                cost[i] += penalty * (balance - levels[i]);
            }
            for (int i = from; i < levels.length; i++) {
                cost[i] += holding * (levels[i] - balance);
            }
            for (int i = from; i < to; i++) {
                cost[i] += (holding + penalty) * backlog.applyAsDouble(levels[i] - balance);
            }
        }

        private static int firstAtOrAbove(double[] levels, double level) {
            int found = Arrays.binarySearch(levels, level);
            return found >= 0 ? found : -found - 1;
        }
    }

    /** A lattice that can be too large to build. */
    interface Sized extends Lattice {
        /** About 200 MB of values, and half a minute, for one pass. */
        double LARGEST_TABLE = 8e6;

        double MOST_WORK = 3e10;

        /** The number of values in the largest period. */
        double largestTable();

        /** The work of a whole recursion, in interpolations along an even row. */
        double work();

        default boolean fits() {
            return largestTable() <= LARGEST_TABLE && work() <= MOST_WORK;
        }

        static CannotSolveException tooLarge() {
            return new CannotSolveException(
                    "The SDP's grids for this instance would pass its limits of time and memory;"
                            + " shorten the horizon, or use ss-replan.");
        }
    }
}
