package org.lotwise.milp.internal.cplex;

import java.io.File;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Optional;
import org.lotwise.internal.Text;
import org.lotwise.milp.SolverOptions;
import org.lotwise.milp.internal.solver.Matrix;
import org.lotwise.milp.internal.solver.Solver;
import org.lotwise.milp.internal.solver.SolverReport;
import org.lotwise.milp.internal.solver.SolverUnavailableException;

/** CPLEX, through its Callable Library. Each solve has an environment of its own, so solves can run side by side. */
public record CplexSolver(String version) implements Solver {
    private static final double INFINITY = 1e20;
    private static final int RESTRICTED_VERSION = 1016;

    private static final int CLOCK_TYPE = 1006;
    private static final int WALL_CLOCK = 2;
    private static final int FEASIBILITY = 1016;
    private static final int SCREEN_OUTPUT = 1035;
    private static final int TIME_LIMIT = 1039;
    private static final int THREADS = 1067;
    private static final int RANDOM_SEED = 1124;
    private static final int ABSOLUTE_MIP_GAP = 2008;
    private static final int MIP_GAP = 2009;
    private static final int INTEGRALITY = 2010;
    private static final int NODE_LIMIT = 2017;

    private static final int OPTIMAL = 101;
    private static final int OPTIMAL_WITHIN_GAP = 102;
    private static final int INFEASIBLE = 103;
    private static final int NODE_LIMIT_WITH_SOLUTION = 105;
    private static final int NODE_LIMIT_WITHOUT = 106;
    private static final int TIME_LIMIT_WITH_SOLUTION = 107;
    private static final int TIME_LIMIT_WITHOUT = 108;
    private static final int OPTIMAL_WHEN_SCALED = 115;
    private static final int UNBOUNDED = 118;
    private static final int INFEASIBLE_OR_UNBOUNDED = 119;

    public static Solver load() {
        if (File.separatorChar != '/') {
            throw new SolverUnavailableException(
                    "Its JNI layer is for Linux and macOS; use another backend, or lotwise export.");
        }
        CplexLocator locator = CplexLocator.ofThisMachine();
        if (locator.setting().equals(Optional.of("none"))) {
            throw new SolverUnavailableException("LOTWISE_CPLEX is none; unset it, or set it to CPLEX's folder.");
        }
        try {
            return start(locator.find().toAbsolutePath());
        } catch (SolverUnavailableException e) {
            throw locator.setting().isPresent() ? e.despiteSetUp() : e;
        }
    }

    private static Solver start(Path library) {
        CplexJni.loadLayer();
        try {
            CplexJni.bind((library + "\0").getBytes(Charset.forName(System.getProperty("native.encoding"))));
            long environment = CplexJni.openEnvironment();
            String version = CplexJni.version(environment);
            CplexJni.close(environment, 0);
            return new CplexSolver(version);
        } catch (CplexJni.Failure e) {
            throw new SolverUnavailableException(
                    Text.oneLine(library + " did not start (" + e.getMessage()) + "). Set LOTWISE_CPLEX to a"
                            + " CPLEX library for this platform, or run scripts/install-cplex.",
                    e);
        }
    }

    @Override
    public SolverReport run(Matrix matrix, SolverOptions options, boolean rootOnly) {
        long environment = 0;
        long problem = 0;
        try {
            environment = CplexJni.openEnvironment();
            configure(environment, options);
            if (rootOnly) {
                CplexJni.setInt(environment, NODE_LIMIT, 0);
            }
            problem = CplexJni.createProblem(environment);
            load(environment, problem, matrix);
            return outcome(environment, problem, CplexJni.optimise(environment, problem), matrix.columns());
        } catch (CplexJni.Failure e) {
            if (e.code() == RESTRICTED_VERSION) {
                throw SolverUnavailableException.ofSize(
                        matrix, "CPLEX error 1016: the Community Edition takes 1000 of each");
            }
            throw Solver.failure("CPLEX", "\"" + e.getMessage() + "\"");
        } finally {
            CplexJni.close(environment, problem);
        }
    }

    private static void configure(long environment, SolverOptions options) {
        CplexJni.setInt(environment, SCREEN_OUTPUT, options.log() ? 1 : 0);
        CplexJni.setInt(environment, CLOCK_TYPE, WALL_CLOCK);
        CplexJni.setInt(environment, THREADS, options.threads());
        CplexJni.setInt(environment, RANDOM_SEED, options.seed());
        CplexJni.setDouble(environment, TIME_LIMIT, options.seconds());
        CplexJni.setDouble(environment, MIP_GAP, options.relativeGap());
        CplexJni.setDouble(environment, ABSOLUTE_MIP_GAP, ABSOLUTE_GAP);
        CplexJni.setDouble(environment, FEASIBILITY, TOLERANCE);
        CplexJni.setDouble(environment, INTEGRALITY, TOLERANCE);
    }

    private static void load(long environment, long problem, Matrix matrix) {
        byte[] kinds = new byte[matrix.columns()];
        for (int i = 0; i < kinds.length; i++) {
            kinds[i] = (byte) (matrix.integer[i] ? 'I' : 'C');
        }
        byte[] senses = new byte[matrix.rows()];
        double[] sides = new double[matrix.rows()];
        for (int row = 0; row < senses.length; row++) {
            senses[row] = (byte) matrix.sense(row, 'L', 'E', 'G');
            sides[row] = matrix.rightSide(row);
        }
        CplexJni.addColumns(
                environment,
                problem,
                matrix.cost,
                Matrix.clipped(matrix.lower, INFINITY),
                Matrix.clipped(matrix.upper, INFINITY),
                kinds);
        CplexJni.addRows(
                environment,
                problem,
                Matrix.clipped(sides, INFINITY),
                senses,
                matrix.start,
                matrix.column,
                matrix.value);
    }

    private static SolverReport outcome(long environment, long problem, int status, int columns) {
        SolverReport.Stop stop = switch (status) {
            case OPTIMAL, OPTIMAL_WITHIN_GAP, OPTIMAL_WHEN_SCALED -> SolverReport.Stop.FINISHED;
            case TIME_LIMIT_WITH_SOLUTION, TIME_LIMIT_WITHOUT, NODE_LIMIT_WITH_SOLUTION, NODE_LIMIT_WITHOUT ->
                SolverReport.Stop.OUT_OF_TIME;
            case INFEASIBLE, UNBOUNDED, INFEASIBLE_OR_UNBOUNDED -> SolverReport.Stop.INFEASIBLE;
            default -> throw Solver.failure("CPLEX", "status " + status);
        };
        double[] values =
                new double[stop == SolverReport.Stop.FINISHED || status == TIME_LIMIT_WITH_SOLUTION ? columns : 0];
        if (values.length > 0) {
            CplexJni.values(environment, problem, values);
        }
        return new SolverReport(
                stop, CplexJni.bestBound(environment, problem), CplexJni.nodes(environment, problem), values);
    }
}
