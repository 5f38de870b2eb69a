package org.lotwise.milp;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/**
 * What a backend found. A value that it cannot give is empty.
 *
 * @param backend the name of the backend that ran, never {@code auto}
 * @param objective empty if there is no solution
 * @param nodes of the branch-and-bound tree, as the solver counts them
 * @param seconds wall-clock time to load the model and solve it
 * @param values by the index of their variable; none if there is no solution
 * @param cpuSeconds of all the threads that loaded the model and solved it
 */
public record MilpResult(
        String backend,
        Ending ending,
        OptionalDouble objective,
        OptionalDouble bestBound,
        OptionalLong nodes,
        double seconds,
        List<Double> values,
        OptionalDouble cpuSeconds) {

    /** Why the search stopped. */
    public enum Ending {
        /** The solution is within the default gap of the optimum. */
        OPTIMAL,
        /** The solution is within a wider gap that was asked for, and not proved any closer. */
        GAP_LIMIT,
        /** Time ran out, and the solution is the best one found. */
        TIME_LIMIT,
        /** Time ran out before any solution was found. */
        NO_SOLUTION,
        /** The model has no solution, or no bounded one. */
        INFEASIBLE
    }

    public MilpResult {
        values = List.copyOf(values);
        if (objective.isEmpty() != (ending == Ending.NO_SOLUTION || ending == Ending.INFEASIBLE)) {
            throw new IllegalArgumentException("The ending " + ending + " does not fit the objective " + objective);
        }
    }

    /** With no CPU time. */
    public MilpResult(
            String backend,
            Ending ending,
            OptionalDouble objective,
            OptionalDouble bestBound,
            OptionalLong nodes,
            double seconds,
            List<Double> values) {
        this(backend, ending, objective, bestBound, nodes, seconds, values, OptionalDouble.empty());
    }

    /** For a result that has a solution. */
    public double value(LinearModel.Variable variable) {
        return values.get(variable.index());
    }
}
