package org.lotwise.milp.internal.solver;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.lotwise.milp.Expression;
import org.lotwise.milp.LinearModel;

/**
 * A {@link LinearModel} in the flat arrays that solvers take, row by row.
 *
 * <p>It has one more column than the model: an integer fixed at 1, whose cost is the objective's constant. So the
 * constant counts in every solver's gap, and every model takes the solver's integer route.
 */
public final class Matrix implements Serializable {
    private static final long serialVersionUID = 1L;

    public final double[] cost;
    public final double[] lower;
    public final double[] upper;
    public final boolean[] integer;
    public final double[] rowLower;
    public final double[] rowUpper;

    /** Where each row's terms begin in {@link #column} and {@link #value}, and then where the last row's end. */
    public final int[] start;

    public final int[] column;
    public final double[] value;

    Matrix(LinearModel model) {
        int constant = model.variables().size();
        cost = new double[constant + 1];
        lower = new double[constant + 1];
        upper = new double[constant + 1];
        integer = new boolean[constant + 1];
        model.variables().forEach(this::setColumn);
        setColumn(new LinearModel.Variable(constant, "constant", 1, 1, true));
        model.objective().terms().forEach((index, coefficient) -> cost[index] = coefficient);
        cost[constant] = model.objective().constant();

        List<LinearModel.Constraint> rows = model.constraints();
        rowLower = new double[rows.size()];
        rowUpper = new double[rows.size()];
        start = new int[rows.size() + 1];
        column = new int
                [rows.stream().mapToInt(row -> row.expression().terms().size()).sum()];
        value = new double[column.length];
        int next = 0;
        for (int row = 0; row < rows.size(); row++) {
            Expression sum = rows.get(row).expression();
            rowLower[row] = rows.get(row).lower() - sum.constant();
            rowUpper[row] = rows.get(row).upper() - sum.constant();
            for (Map.Entry<Integer, Double> term : sum.terms().entrySet()) {
                column[next] = term.getKey();
                value[next++] = term.getValue();
            }
            start[row + 1] = next;
        }
    }

    public int columns() {
        return cost.length;
    }

    public int rows() {
        return rowLower.length;
    }

    /** The letter that a solver uses for the row's kind. A model has no row with two different finite sides. */
    public char sense(int row, char atMost, char equal, char atLeast) {
        if (rowLower[row] == rowUpper[row]) {
            return equal;
        }
        return rowLower[row] == Double.NEGATIVE_INFINITY ? atMost : atLeast;
    }

    public double rightSide(int row) {
        return rowLower[row] == Double.NEGATIVE_INFINITY ? rowUpper[row] : rowLower[row];
    }

    public double cost(double[] values) {
        return IntStream.range(0, values.length)
                .mapToDouble(i -> cost[i] * values[i])
                .sum();
    }

    /** The values of the model's own variables, without the column of the constant. */
    List<Double> modelValues(double[] values) {
        return Arrays.stream(values, 0, columns() - 1).boxed().toList();
    }

    /** The bounds with each infinity written as the solver writes it. */
    public static double[] clipped(double[] bounds, double infinity) {
        return Arrays.stream(bounds)
                .map(bound -> Math.max(-infinity, Math.min(infinity, bound)))
                .toArray();
    }

    private void setColumn(LinearModel.Variable variable) {
        lower[variable.index()] = variable.lower();
        upper[variable.index()] = variable.upper();
        integer[variable.index()] = variable.integer();
    }
}
