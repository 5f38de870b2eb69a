package org.lotwise.bench.cli;

import java.util.Iterator;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lotwise.bench.sweep.MethodOption;
import org.lotwise.method.Method;
import org.lotwise.method.MethodOptions;
import org.lotwise.milp.Backend;
import org.lotwise.milp.SolverOptions;
import picocli.CommandLine.Option;

/** The flags that choose and tune a method. */
final class MethodFlags extends ModelFlags {

    @Option(
            names = "--method",
            order = 1,
            paramLabel = "M",
            completionCandidates = Names.class,
            description = "(R,S): rs-milp (default for solve), rs-exact (default for plan), rs-refined,"
                    + " rs-adaptive. (R,Q): rq-milp, rq-exact. (s,S): ss-milp, ss-replan, sdp. Earlier"
                    + " algorithms: askin, bookbinder-tan, tarim-kingsman.")
    private @Nullable String name;

    /** For the shell's completion. */
    static final class Names implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Method.all().stream().map(Method::name).iterator();
        }
    }

    @Option(
            names = "--backend",
            order = 2,
            paramLabel = "B",
            description = "The MILP solver: auto (default), gurobi, cplex, scip, highs or cbc.")
    void backend(String value) {
        given.put(MethodOption.BACKEND, value);
    }

    @Option(
            names = "--reductions",
            order = 6,
            paramLabel = "on|off",
            description = "Cut the extended MILP down before solving it (default on).")
    void reductions(String value) {
        given.put(MethodOption.REDUCTIONS, value);
    }

    @Option(
            names = "--time-limit",
            order = 7,
            paramLabel = "SECONDS",
            description = "For the MILP solver (default none).")
    void timeLimit(String value) {
        given.put(MethodOption.TIME_LIMIT, value);
    }

    @Option(
            names = "--mip-gap",
            order = 8,
            paramLabel = "SHARE",
            description = "Where the MILP solver may stop (default 1e-6).")
    void mipGap(String value) {
        given.put(MethodOption.MIP_GAP, value);
    }

    @Option(
            names = "--tolerance",
            order = 9,
            paramLabel = "SHARE",
            description = "The error that sdp aims for (default 0.0002).")
    void tolerance(String value) {
        given.put(MethodOption.TOLERANCE, value);
    }

    @Option(
            names = "--service-level",
            order = 10,
            paramLabel = "CHANCE",
            description = "For bookbinder-tan and tarim-kingsman (default b/(b+h)).")
    void serviceLevel(String value) {
        given.put(MethodOption.SERVICE_LEVEL, value);
    }

    @Option(
            names = "--pricing",
            order = 11,
            paramLabel = "BY",
            description = "How ss-milp prices orders: policy (default), or model as published.")
    void pricing(String value) {
        given.put(MethodOption.PRICING, value);
    }

    @Option(
            names = "--solver-threads",
            order = 12,
            paramLabel = "N",
            description = "The most threads for the MILP solver, or for sdp (default 1).")
    void solverThreads(String value) {
        given.put(MethodOption.SOLVER_THREADS, value);
    }

    @Option(names = "--solver-seed", order = 13, paramLabel = "N", description = "The MILP solver's seed (default 0).")
    void solverSeed(String value) {
        given.put(MethodOption.SOLVER_SEED, value);
    }

    @Option(names = "--solver-log", order = 14, description = "Print the MILP solver's own log before the result.")
    private boolean log;

    boolean printsLog() {
        return log;
    }

    /** A backend that cannot run is no fault of any input file, so it fails here. */
    Method method(String fallback, Consumer<String> warn) {
        Method method = method(
                Objects.requireNonNullElse(name, fallback),
                MethodOptions.DEFAULT.withSolverOptions(SolverOptions.DEFAULT.withLog(log)),
                warn);
        if (log && MethodOption.BACKEND.valueIn(method).isEmpty()) {
            warn.accept("--solver-log has no effect on " + method.name() + ".");
        }
        MethodOption.BACKEND.valueIn(method).map(Backend::named).ifPresent(backend -> {
            backend.version();
            backend.warnings().forEach(warn);
        });
        return method;
    }
}
