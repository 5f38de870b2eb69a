package org.lotwise.bench.cli.flags;

import java.util.Optional;
import org.lotwise.InvalidInputException;
import org.lotwise.bench.cli.output.JsonResult;
import org.lotwise.bench.cli.output.Result;
import org.lotwise.bench.cli.output.SimulationWarnings;
import org.lotwise.bench.cli.output.TextResult;
import org.lotwise.bench.sweep.grid.GridFiles;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.sdp.MeasuredGap;
import org.lotwise.sdp.internal.gap.GapMeter;
import org.lotwise.simulation.Evaluation;
import org.lotwise.simulation.Simulator;
import picocli.CommandLine.Option;

/** The flags that say how a policy is measured and shown, shared by {@code solve} and {@code evaluate}. */
public final class ResultFlags extends CommandPart {
    @Option(
            names = "--paths",
            order = 20,
            paramLabel = "N",
            description = "Paths to simulate (default 100000); with solve, 0 skips the simulation.")
    private long paths = Simulator.DEFAULT_PATHS;

    @Option(names = "--seed", order = 21, paramLabel = "N", description = "The simulation's seed (default 1).")
    private long seed = Simulator.DEFAULT_SEED;

    @Option(
            names = "--gap",
            order = 22,
            description = "Give the true cost's gap to the optimum, or where there is none a bound on it.")
    private boolean gap;

    @Option(names = "--json", order = 23, description = "Print one JSON object.")
    private boolean json;

    public long seed() {
        return seed;
    }

    public boolean printsJson() {
        return json;
    }

    /** Empty if the simulation is to be skipped. */
    public Optional<Simulator> simulator() {
        int count = GridFiles.checkedPaths("--paths", paths);
        if (count == 0 && gap) {
            throw new InvalidInputException("--gap needs the true cost, which --paths 0 skips; drop one of the two.");
        }
        return count == 0 ? Optional.empty() : Optional.of(new Simulator(count, seed));
    }

    public void print(
            Instance instance, Optional<Result.Solved> solved, Optional<Policy> policy, Optional<Evaluation> trueCost) {
        MeasuredGap measured = gap && trueCost.isPresent()
                ? measure(instance, solved, policy.orElseThrow(), trueCost.get())
                : MeasuredGap.NONE;
        trueCost.ifPresent(cost -> SimulationWarnings.of(instance, cost, paths).forEach(this::warn));
        Result result = new Result(instance, solved, policy, trueCost, seed, measured);
        out().print(json ? JsonResult.of(result) : TextResult.of(result));
    }

    /** The result is still worth printing where there is no optimum to compare it with. */
    private MeasuredGap measure(Instance instance, Optional<Result.Solved> solved, Policy policy, Evaluation trueCost) {
        GapMeter meter = new GapMeter(
                (int) paths,
                seed,
                Math.min(Simulator.MAX_THREADS, Runtime.getRuntime().availableProcessors()));
        return solved.map(
                        ran -> meter.measure(instance, ran.method(), ran.timed().solution(), trueCost, this::warn))
                .orElseGet(() -> meter.measure(instance, policy, trueCost, this::warn));
    }
}
