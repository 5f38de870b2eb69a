package org.lotwise.milp.internal.ortools;

import com.sun.jna.Library;
import com.sun.jna.Pointer;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lotwise.milp.SolverOptions;
import org.lotwise.milp.internal.solver.Matrix;
import org.lotwise.milp.internal.solver.NativeFiles;
import org.lotwise.milp.internal.solver.Solver;
import org.lotwise.milp.internal.solver.SolverReport;

/**
 * The HiGHS that OR-Tools carries, through its own C interface. OR-Tools' Java routes to it all end in one function,
 * which gives the solution's objective in place of the best bound.
 */
final class HighsSolver implements Solver {
    private static final int ERROR = -1;
    private static final int BY_ROWS = 2;
    private static final int MINIMISE = 1;
    private static final int FEASIBLE_POINT = 2;

    private static final int OPTIMAL = 7;
    private static final int INFEASIBLE = 8;
    private static final int UNBOUNDED_OR_INFEASIBLE = 9;
    private static final int UNBOUNDED = 10;
    private static final int TIME_LIMIT = 13;
    private static final int NODE_LIMIT = 16;

    interface Api extends Library {
        String version();

        Pointer create();

        void destroy(Pointer highs);

        void resetGlobalScheduler(int waitForThreads);

        int setStringOptionValue(Pointer highs, String name, String value);

        int passMip(
                Pointer highs,
                int columns,
                int rows,
                int terms,
                int format,
                int sense,
                double offset,
                double[] cost,
                double[] lower,
                double[] upper,
                double[] rowLower,
                double[] rowUpper,
                int[] start,
                int[] column,
                double[] value,
                int[] integer);

        int run(Pointer highs);

        int getModelStatus(Pointer highs);

        int getIntInfoValue(Pointer highs, String name, int[] value);

        int getInt64InfoValue(Pointer highs, String name, long[] value);

        int getDoubleInfoValue(Pointer highs, String name, double[] value);

        int getSolution(
                Pointer highs,
                double[] values,
                @Nullable Pointer reducedCosts,
                @Nullable Pointer activities,
                @Nullable Pointer duals);
    }

    private final Api api;

    HighsSolver(Path library) {
        api = NativeFiles.bind(library, "Highs_", Api.class);
    }

    @Override
    public String version() {
        return api.version();
    }

    @Override
    public SolverReport run(Matrix matrix, SolverOptions options, boolean rootOnly) {
        Pointer highs = api.create();
        try {
            configure(highs, options);
            if (rootOnly) {
                set(highs, "mip_max_nodes", 1);
            }
            int[] integer = IntStream.range(0, matrix.columns())
                    .map(i -> matrix.integer[i] ? 1 : 0)
                    .toArray();
            int loaded = api.passMip(
                    highs,
                    matrix.columns(),
                    matrix.rows(),
                    matrix.value.length,
                    BY_ROWS,
                    MINIMISE,
                    0,
                    matrix.cost,
                    matrix.lower,
                    matrix.upper,
                    matrix.rowLower,
                    matrix.rowUpper,
                    matrix.start,
                    matrix.column,
                    matrix.value,
                    integer);
            if (loaded == ERROR || api.run(highs) == ERROR) {
                throw Solver.failure("HiGHS", "an error");
            }
            return outcome(highs, matrix.columns());
        } finally {
            api.destroy(highs);
            // The calling thread would otherwise keep its workers, and their number could never change.
            api.resetGlobalScheduler(1);
        }
    }

    private void configure(Pointer highs, SolverOptions options) {
        set(highs, "output_flag", options.log());
        set(highs, "time_limit", options.seconds());
        set(highs, "mip_rel_gap", options.relativeGap());
        set(highs, "mip_abs_gap", ABSOLUTE_GAP);
        set(highs, "mip_feasibility_tolerance", TOLERANCE);
        set(highs, "threads", options.threads());
        set(highs, "random_seed", options.seed());
    }

    private void set(Pointer highs, String name, Object value) {
        if (api.setStringOptionValue(highs, name, value.toString()) == ERROR) {
            throw new IllegalStateException("HiGHS rejects " + name + " = " + value);
        }
    }

    private SolverReport outcome(Pointer highs, int columns) {
        int status = api.getModelStatus(highs);
        SolverReport.Stop stop = switch (status) {
            case OPTIMAL -> SolverReport.Stop.FINISHED;
            case TIME_LIMIT, NODE_LIMIT -> SolverReport.Stop.OUT_OF_TIME;
            case INFEASIBLE, UNBOUNDED_OR_INFEASIBLE, UNBOUNDED -> SolverReport.Stop.INFEASIBLE;
            default -> throw Solver.failure("HiGHS", "model status " + status);
        };
        // A query that fails leaves its array as it is.
        int[] point = {0};
        long[] nodes = {-1};
        double[] bound = {Double.NaN};
        api.getIntInfoValue(highs, "primal_solution_status", point);
        api.getInt64InfoValue(highs, "mip_node_count", nodes);
        api.getDoubleInfoValue(highs, "mip_dual_bound", bound);
        if (point[0] != FEASIBLE_POINT) {
            return new SolverReport(stop, bound[0], nodes[0]);
        }
        double[] values = new double[columns];
        api.getSolution(highs, values, null, null, null);
        return new SolverReport(stop, bound[0], nodes[0], values);
    }
}
