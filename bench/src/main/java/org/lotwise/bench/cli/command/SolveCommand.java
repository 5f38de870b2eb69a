package org.lotwise.bench.cli.command;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lotwise.CannotSolveException;
import org.lotwise.InvalidInputException;
import org.lotwise.bench.cli.flags.CommandPart;
import org.lotwise.bench.cli.flags.MethodFlags;
import org.lotwise.bench.cli.flags.ObservedFlags;
import org.lotwise.bench.cli.flags.ObservedState;
import org.lotwise.bench.cli.flags.OutputNames;
import org.lotwise.bench.cli.flags.ProgramFlags;
import org.lotwise.bench.cli.flags.ResultFlags;
import org.lotwise.bench.cli.output.ExitStatus;
import org.lotwise.bench.cli.output.Result;
import org.lotwise.bench.cli.output.SavedPolicy;
import org.lotwise.bench.program.ProgramCommand;
import org.lotwise.bench.program.ProgramMethod;
import org.lotwise.bench.report.plot.PlanFigure;
import org.lotwise.bench.sweep.grid.GridFiles;
import org.lotwise.internal.Checks;
import org.lotwise.internal.Text;
import org.lotwise.io.InstanceFiles;
import org.lotwise.io.internal.InstanceJson;
import org.lotwise.io.internal.OutputFiles;
import org.lotwise.method.Method;
import org.lotwise.method.internal.variant.TimedSolution;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.simulation.Evaluation;
import org.lotwise.simulation.Simulator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code lotwise solve} finds a policy for an instance, and simulates it. */
@Command(
        name = "solve",
        description = "Find a policy for an instance, and simulate its true cost.",
        footer = {
            "",
            "Example: lotwise solve instances/examples/example.json --method rs-exact --gap",
            "         lotwise solve instances/examples/ar1.json --method ss-replan --observed 48,71 --stock 5"
        })
public final class SolveCommand extends CommandPart implements Callable<Integer> {
    private static final int MAX_REPEATS = 1_000_000;

    @Parameters(paramLabel = "FILE", description = "An instance file.")
    private Path file;

    @Mixin
    private MethodFlags methodFlags;

    @Mixin
    private ProgramFlags programFlags;

    @Option(
            names = "--timeout",
            order = 16,
            paramLabel = "SECONDS",
            description = "For all the answers of a --program (default: 60 for each).")
    private @Nullable String timeout;

    @Mixin
    private ResultFlags resultFlags;

    @Mixin
    private ObservedFlags observedFlags;

    @Option(
            names = "--repeat",
            order = 30,
            paramLabel = "N",
            description = "Solve N times from scratch, and report the median time.")
    private long repeats = 1;

    @Option(
            names = "--save-policy",
            order = 31,
            paramLabel = "FILE",
            description = "Write a policy of fixed rules to a file that evaluate reads. With sdp and FILE.csv, write"
                    + " the optimal order and value of every period and state.")
    private @Nullable Path policyFile;

    @Option(
            names = "--plot",
            order = 32,
            arity = "0..1",
            fallbackValue = "plan.svg",
            paramLabel = "FILE.svg",
            description = "Draw the plan: demand, stock, reviews and levels (default plan.svg).")
    private @Nullable Path plotFile;

    @Override
    public Integer call() {
        OutputNames.check("--plot", plotFile, List.of(file), ".svg");
        Instance instance = InstanceFiles.read(file, this::warn);
        int count = Checks.between("--repeat", repeats, 1, MAX_REPEATS);
        Optional<Simulator> simulator = resultFlags.simulator();
        Optional<ObservedState> state = observedFlags.state(instance);
        if (methodFlags.printsLog() && resultFlags.printsJson()) {
            throw new InvalidInputException(
                    "--solver-log would mix its text into the output of --json; drop one of the two.");
        }
        Method method = method();
        if (policyFile != null) {
            new SavedPolicy(policyFile, instance, method).check(this::warn);
        }
        instance.negativeDemandWarning().ifPresent(this::warn);
        state.flatMap(now -> now.unlikelyDemandWarning(instance)).ifPresent(this::warn);
        state.flatMap(now -> now.unknownRegimeWarning(instance)).ifPresent(this::warn);
        if (!(method instanceof ProgramMethod program)) {
            return run(instance, method, count, simulator, state);
        }
        Thread onSignal = new Thread(program::destroy);
        Runtime.getRuntime().addShutdownHook(onSignal);
        try (program) {
            program.begin(InstanceJson.content(file));
            return run(instance, program, count, simulator, state);
        }
    }

    /** With no --method, the method is the first --program, or else rs-milp. */
    private Method method() {
        List<ProgramCommand> programs = programFlags.commands();
        double seconds = timeout == null
                ? Double.POSITIVE_INFINITY
                : GridFiles.checkedTimeout("--timeout", Text.parseNumber("--timeout", timeout));
        Method method = methodFlags.method(
                programs.isEmpty() ? "rs-milp" : programs.get(0).name(),
                programs.stream()
                        .<Method>map(program -> new ProgramMethod(
                                program, seconds, text -> err().append(text).flush()))
                        .toList());
        programFlags.warnOfUnused(programs, List.of(method.name()));
        if (timeout != null && !(method instanceof ProgramMethod)) {
            warn("--timeout has no effect on " + method.name() + "; a MILP takes --time-limit.");
        }
        return method;
    }

    private int run(
            Instance instance, Method method, int count, Optional<Simulator> simulator, Optional<ObservedState> state) {
        TimedSolution timed = solve(method, instance, count);
        timed.solution().remark().ifPresent(this::warn);
        Optional<Policy> policy = timed.solution().policy();
        Optional<Evaluation> trueCost =
                policy.flatMap(found -> simulator.map(paths -> paths.evaluate(instance, found)));
        if (method instanceof ProgramMethod program) {
            program.end();
        }
        Result.Solved solved = new Result.Solved(
                method,
                timed,
                state.orElse(ObservedState.NONE),
                policy.flatMap(found -> state.map(now -> now.decide(instance, method, found))));
        resultFlags.print(instance, Optional.of(solved), policy, trueCost);
        return save(instance, method, policy) ? 0 : ExitStatus.NO_SOLUTION;
    }

    private boolean save(Instance instance, Method method, Optional<Policy> policy) {
        if (policy.isEmpty()) {
            Stream.of(policyFile, plotFile)
                    .filter(Objects::nonNull)
                    .forEach(name -> warn("There is no policy, so " + name + " was not written."));
            return false;
        }
        if (policyFile != null) {
            new SavedPolicy(policyFile, instance, method).write(policy.get());
        }
        if (plotFile != null) {
            OutputFiles.write(
                    plotFile,
                    PlanFigure.draw(
                            instance.name() + ", " + method.name(), instance, policy.get(), resultFlags.seed()));
            err().println("Wrote " + plotFile);
        }
        return true;
    }

    private TimedSolution solve(Method method, Instance instance, int count) {
        try {
            return TimedSolution.solve(method, instance, count);
        } catch (CannotSolveException e) {
            throw new CannotSolveException(file + ": " + e.getMessage(), e);
        }
    }
}
