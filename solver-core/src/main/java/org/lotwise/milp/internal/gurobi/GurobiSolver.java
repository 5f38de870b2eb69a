package org.lotwise.milp.internal.gurobi;

import com.gurobi.gurobi.GRB;
import com.gurobi.gurobi.GRBEnv;
import com.gurobi.gurobi.GRBException;
import com.gurobi.gurobi.GRBLinExpr;
import com.gurobi.gurobi.GRBModel;
import com.gurobi.gurobi.GRBVar;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.jspecify.annotations.Nullable;
import org.lotwise.internal.Text;
import org.lotwise.milp.SolverOptions;
import org.lotwise.milp.internal.solver.Matrix;
import org.lotwise.milp.internal.solver.Solver;
import org.lotwise.milp.internal.solver.SolverReport;
import org.lotwise.milp.internal.solver.SolverUnavailableException;

/**
 * Gurobi, through its Java API.
 *
 * <p>Starting an environment takes a licence, which can mean a call to a server. So an environment is kept for the next
 * solve. One cannot serve two threads, and there are therefore as many as there have been solves at once: one in each
 * of a sweep's workers.
 */
final class GurobiSolver implements Solver {
    private final String version;
    private final Deque<GRBEnv> idle = new ConcurrentLinkedDeque<>();

    private GurobiSolver(String version) {
        this.version = version;
    }

    /** Starts an environment, which is how Gurobi checks its licence. */
    static Solver start(String version) {
        GurobiSolver solver = new GurobiSolver(version);
        try {
            solver.idle.push(newEnvironment());
        } catch (GRBException e) {
            throw notStarted(e).despiteSetUp();
        }
        Runtime.getRuntime().addShutdownHook(new Thread(solver::releaseLicence));
        return solver;
    }

    @Override
    public String version() {
        return version;
    }

    @Override
    public SolverReport run(Matrix matrix, SolverOptions options, boolean rootOnly) {
        GRBEnv environment = idle.poll();
        try {
            environment = environment == null ? newEnvironment() : environment;
            SolverReport report = solve(environment, matrix, options, rootOnly);
            idle.push(environment);
            return report;
        } catch (GRBException e) {
            if (environment != null && e.getErrorCode() == GRB.Error.SIZE_LIMIT_EXCEEDED) {
                idle.push(environment);
                throw SolverUnavailableException.ofSize(matrix, describe(e));
            }
            dispose(environment);
            throw environment == null || e.getErrorCode() == GRB.Error.NO_LICENSE
                    ? notStarted(e)
                    : Solver.failure("Gurobi", describe(e));
        } catch (RuntimeException e) {
            dispose(environment);
            throw e;
        }
    }

    @Override
    public void releaseLicence() {
        for (GRBEnv environment = idle.poll(); environment != null; environment = idle.poll()) {
            dispose(environment);
        }
    }

    private static GRBEnv newEnvironment() throws GRBException {
        // Empty at first, so that the banner of its start can be turned off.
        GRBEnv environment = new GRBEnv(true);
        try {
            environment.set(GRB.IntParam.OutputFlag, 0);
            environment.start();
            return environment;
        } catch (GRBException e) {
            dispose(environment);
            throw e;
        }
    }

    private static void dispose(@Nullable GRBEnv environment) {
        try {
            if (environment != null) {
                environment.dispose();
            }
        } catch (GRBException e) {
            // The licence then comes back when the process ends.
            return;
        }
    }

    /** A model has its own copy of the parameters, so nothing is left over for the next solve. */
    private static void configure(GRBModel model, SolverOptions options) throws GRBException {
        model.set(GRB.IntParam.Threads, options.threads());
        model.set(GRB.IntParam.Seed, options.seed());
        model.set(GRB.DoubleParam.TimeLimit, options.seconds());
        model.set(GRB.DoubleParam.MIPGap, options.relativeGap());
        model.set(GRB.DoubleParam.MIPGapAbs, ABSOLUTE_GAP);
        model.set(GRB.DoubleParam.FeasibilityTol, TOLERANCE);
        model.set(GRB.DoubleParam.IntFeasTol, TOLERANCE);
        model.set(GRB.IntParam.OutputFlag, options.log() ? 1 : 0);
    }

    private static SolverReport solve(GRBEnv environment, Matrix matrix, SolverOptions options, boolean rootOnly)
            throws GRBException {
        GRBModel model = new GRBModel(environment);
        try {
            configure(model, options);
            if (rootOnly) {
                model.set(GRB.DoubleParam.NodeLimit, 1);
            }
            GRBVar[] columns = load(model, matrix);
            model.optimize();
            int status = model.get(GRB.IntAttr.Status);
            SolverReport.Stop stop = switch (status) {
                case GRB.Status.OPTIMAL -> SolverReport.Stop.FINISHED;
                case GRB.Status.TIME_LIMIT, GRB.Status.NODE_LIMIT -> SolverReport.Stop.OUT_OF_TIME;
                case GRB.Status.INFEASIBLE, GRB.Status.INF_OR_UNBD, GRB.Status.UNBOUNDED ->
                    SolverReport.Stop.INFEASIBLE;
                default -> throw Solver.failure("Gurobi", "status " + status);
            };
            double nodes = attribute(model, GRB.DoubleAttr.NodeCount);
            return new SolverReport(
                    stop,
                    attribute(model, GRB.DoubleAttr.ObjBound),
                    Double.isNaN(nodes) ? -1 : Math.round(nodes),
                    model.get(GRB.IntAttr.SolCount) > 0 ? model.get(GRB.DoubleAttr.X, columns) : new double[0]);
        } finally {
            model.dispose();
        }
    }

    private static GRBVar[] load(GRBModel model, Matrix matrix) throws GRBException {
        char[] kinds = new char[matrix.columns()];
        for (int i = 0; i < kinds.length; i++) {
            kinds[i] = matrix.integer[i] ? GRB.INTEGER : GRB.CONTINUOUS;
        }
        GRBVar[] columns = model.addVars(
                Matrix.clipped(matrix.lower, GRB.INFINITY),
                Matrix.clipped(matrix.upper, GRB.INFINITY),
                matrix.cost,
                kinds,
                null);
        for (int row = 0; row < matrix.rows(); row++) {
            GRBLinExpr sum = new GRBLinExpr();
            for (int term = matrix.start[row]; term < matrix.start[row + 1]; term++) {
                sum.addTerm(matrix.value[term], columns[matrix.column[term]]);
            }
            model.addConstr(
                    sum, matrix.sense(row, GRB.LESS_EQUAL, GRB.EQUAL, GRB.GREATER_EQUAL), matrix.rightSide(row), "");
        }
        return columns;
    }

    private static double attribute(GRBModel model, GRB.DoubleAttr name) throws GRBException {
        try {
            return model.get(name);
        } catch (GRBException e) {
            if (e.getErrorCode() == GRB.Error.DATA_NOT_AVAILABLE) {
                return Double.NaN;
            }
            throw e;
        }
    }

    private static SolverUnavailableException notStarted(GRBException e) {
        return new SolverUnavailableException(LicenceProblem.explain(describe(e)), e);
    }

    private static String describe(GRBException e) {
        return "Gurobi error " + e.getErrorCode() + ": "
                + Text.oneLine(String.valueOf(e.getMessage()).strip());
    }
}
