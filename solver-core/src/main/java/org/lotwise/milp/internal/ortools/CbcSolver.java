package org.lotwise.milp.internal.ortools;

import com.sun.jna.Library;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lotwise.milp.SolverOptions;
import org.lotwise.milp.internal.solver.Matrix;
import org.lotwise.milp.internal.solver.NativeFiles;
import org.lotwise.milp.internal.solver.Solver;
import org.lotwise.milp.internal.solver.SolverReport;

/**
 * The calls to CBC's C interface, which runs its default strategy on one thread. Only {@link SolverProgram} makes them.
 */
final class CbcSolver implements Solver {
    interface Api extends Library {
        String getVersion();

        Pointer newModel();

        void deleteModel(Pointer model);

        void loadProblem(
                Pointer model,
                int columns,
                int rows,
                int[] start,
                int[] row,
                double[] value,
                double[] lower,
                double[] upper,
                double[] cost,
                double[] rowLower,
                double[] rowUpper);

        void setInteger(Pointer model, int column);

        void setParameter(Pointer model, String name, String value);

        int solve(Pointer model);

        int status(Pointer model);

        int isProvenInfeasible(Pointer model);

        int isContinuousUnbounded(Pointer model);

        int isSecondsLimitReached(Pointer model);

        int isNodeLimitReached(Pointer model);

        double getBestPossibleObjValue(Pointer model);

        int getNodeCount(Pointer model);

        @Nullable
        Pointer bestSolution(Pointer model);
    }

    private final Api api;

    CbcSolver(Path file) {
        api = NativeFiles.bind(file, "Cbc_", Api.class);
        // The log tells the other process when there is a solution, so it must not wait in a buffer.
        NativeLibrary c = NativeLibrary.getInstance(Platform.C_LIBRARY_NAME);
        Pointer stdout = c.getGlobalVariableAddress(Platform.isMac() ? "__stdoutp" : "stdout")
                .getPointer(0);
        c.getFunction("setlinebuf").invokeVoid(new Object[] {stdout});
    }

    @Override
    public String version() {
        return api.getVersion();
    }

    @Override
    public SolverReport run(Matrix matrix, SolverOptions options, boolean rootOnly) {
        Pointer model = api.newModel();
        try {
            load(model, matrix);
            configure(model, options);
            if (rootOnly) {
                set(model, "maxNodes", 0);
            }
            long start = System.nanoTime();
            api.solve(model);
            return outcome(model, matrix.columns(), (System.nanoTime() - start) / 1e9 >= options.seconds());
        } finally {
            api.deleteModel(model);
        }
    }

    private void configure(Pointer model, SolverOptions options) {
        set(model, "timeMode", "elapsed");
        set(model, "seconds", options.seconds());
        set(model, "ratioGap", options.relativeGap());
        set(model, "allowableGap", ABSOLUTE_GAP);
        set(model, "increment", ABSOLUTE_GAP);
        set(model, "primalTolerance", TOLERANCE);
        set(model, "integerTolerance", TOLERANCE);
        // A seed of 0 would stand for the time of day.
        set(model, "randomSeed", options.seed() + 1);
        set(model, "randomCbcSeed", options.seed() + 1);
    }

    private void set(Pointer model, String name, Object value) {
        api.setParameter(model, name, value.toString());
    }

    private SolverReport outcome(Pointer model, int columns, boolean late) {
        Pointer best = api.bestSolution(model);
        double[] values = best == null ? new double[0] : best.getDoubleArray(0, columns);
        int nodes = api.getNodeCount(model);
        if (api.isSecondsLimitReached(model) != 0 || api.isNodeLimitReached(model) != 0) {
            return new SolverReport(SolverReport.Stop.OUT_OF_TIME, api.getBestPossibleObjValue(model), nodes, values);
        }
        if (api.isProvenInfeasible(model) != 0 || api.isContinuousUnbounded(model) != 0) {
            // Preprocessing that the clock cuts short also calls the model infeasible.
            return new SolverReport(
                    late ? SolverReport.Stop.OUT_OF_TIME : SolverReport.Stop.INFEASIBLE, Double.NaN, nodes);
        }
        if (api.status(model) != 0) {
            throw Solver.failure("CBC", "status " + api.status(model));
        }
        return new SolverReport(SolverReport.Stop.FINISHED, api.getBestPossibleObjValue(model), nodes, values);
    }

    /** CBC takes the matrix column by column. */
    private void load(Pointer model, Matrix matrix) {
        int[] start = new int[matrix.columns() + 1];
        Arrays.stream(matrix.column).forEach(column -> start[column + 1]++);
        Arrays.parallelPrefix(start, Integer::sum);
        int[] next = start.clone();
        int[] rows = new int[matrix.column.length];
        double[] values = new double[rows.length];
        for (int row = 0; row < matrix.rows(); row++) {
            for (int term = matrix.start[row]; term < matrix.start[row + 1]; term++) {
                int place = next[matrix.column[term]]++;
                rows[place] = row;
                values[place] = matrix.value[term];
            }
        }
        api.loadProblem(
                model,
                matrix.columns(),
                matrix.rows(),
                start,
                rows,
                values,
                Matrix.clipped(matrix.lower, Double.MAX_VALUE),
                Matrix.clipped(matrix.upper, Double.MAX_VALUE),
                matrix.cost,
                Matrix.clipped(matrix.rowLower, Double.MAX_VALUE),
                Matrix.clipped(matrix.rowUpper, Double.MAX_VALUE));
        IntStream.range(0, matrix.columns()).filter(i -> matrix.integer[i]).forEach(i -> api.setInteger(model, i));
    }
}
