package org.lotwise.milp.internal.ortools;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import java.util.stream.Stream;
import org.lotwise.milp.SolverOptions;
import org.lotwise.milp.internal.solver.Matrix;
import org.lotwise.milp.internal.solver.NativeFiles;
import org.lotwise.milp.internal.solver.Solver;
import org.lotwise.milp.internal.solver.SolverReport;

/** SCIP, through OR-Tools' {@code MPSolver}. It searches on one thread, and gives no bound until it has a solution. */
public record ScipSolver(String version) implements Solver {
    public static Solver load() {
        NativeFiles.requireOrTools();
        try {
            NativeFiles.unpackedLibrary("jniortools")
                    .ifPresentOrElse(file -> System.load(file.toString()), Loader::loadNativeLibraries);
            MPSolver solver = create();
            String banner = solver.solverVersion();
            solver.delete();
            return new ScipSolver(banner.replaceFirst("^SCIP (\\S+).*", "$1"));
        } catch (LinkageError | RuntimeException e) {
            throw NativeFiles.notLoaded(e);
        }
    }

    @Override
    public SolverReport run(Matrix matrix, SolverOptions options, boolean rootOnly) {
        MPSolver solver = create();
        MPSolverParameters parameters = new MPSolverParameters();
        try {
            MPVariable[] columns = load(matrix, solver);
            configure(solver, parameters, options, rootOnly);
            MPSolver.ResultStatus status = solver.solve(parameters);
            return switch (status) {
                case OPTIMAL, FEASIBLE ->
                    new SolverReport(
                            status == MPSolver.ResultStatus.OPTIMAL
                                    ? SolverReport.Stop.FINISHED
                                    : SolverReport.Stop.OUT_OF_TIME,
                            solver.objective().bestBound(),
                            solver.nodes(),
                            Stream.of(columns)
                                    .mapToDouble(MPVariable::solutionValue)
                                    .toArray());
                case NOT_SOLVED -> new SolverReport(SolverReport.Stop.OUT_OF_TIME, Double.NaN, solver.nodes());
                case INFEASIBLE, UNBOUNDED ->
                    new SolverReport(SolverReport.Stop.INFEASIBLE, Double.NaN, solver.nodes());
                default -> throw Solver.failure("SCIP", "status " + status);
            };
        } finally {
            parameters.delete();
            solver.delete();
        }
    }

    @Override
    public boolean usesThreads() {
        return false;
    }

    private static MPSolver create() {
        return new MPSolver("lotwise", MPSolver.OptimizationProblemType.SCIP_MIXED_INTEGER_PROGRAMMING);
    }

    private static void configure(
            MPSolver solver, MPSolverParameters parameters, SolverOptions options, boolean rootOnly) {
        // SCIP divides by the smaller of objective and bound.
        double gap = options.relativeGap() / (1 - options.relativeGap());
        parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, gap);
        parameters.setDoubleParam(MPSolverParameters.DoubleParam.PRIMAL_TOLERANCE, TOLERANCE);
        // Rounded up, because 0 would mean no limit.
        solver.setTimeLimit((long) Math.ceil(options.seconds() * 1000));
        // Left to itself SCIP takes over Ctrl-C, and would end one solve instead of the program.
        String own = "misc/catchctrlc = FALSE\nlimits/absgap = " + ABSOLUTE_GAP + "\nrandomization/randomseedshift = "
                + options.seed() + (rootOnly ? "\nlimits/nodes = 1\n" : "\n");
        if (!solver.setSolverSpecificParametersAsString(own)) {
            throw new IllegalStateException("SCIP rejects the parameters " + own);
        }
        if (options.log()) {
            solver.enableOutput();
        }
    }

    private static MPVariable[] load(Matrix matrix, MPSolver solver) {
        MPVariable[] columns = new MPVariable[matrix.columns()];
        for (int i = 0; i < columns.length; i++) {
            columns[i] = solver.makeVar(matrix.lower[i], matrix.upper[i], matrix.integer[i], "");
            solver.objective().setCoefficient(columns[i], matrix.cost[i]);
        }
        for (int i = 0; i < matrix.rows(); i++) {
            MPConstraint row = solver.makeConstraint(matrix.rowLower[i], matrix.rowUpper[i]);
            for (int term = matrix.start[i]; term < matrix.start[i + 1]; term++) {
                row.setCoefficient(columns[matrix.column[term]], matrix.value[term]);
            }
        }
        solver.objective().setMinimization();
        return columns;
    }
}
