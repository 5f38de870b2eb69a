package org.lotwise.bench.python;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.ref.SoftReference;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.lotwise.CannotSolveException;
import org.lotwise.InvalidInputException;
import org.lotwise.bench.Gap;
import org.lotwise.bench.cli.flags.ObservedFlags;
import org.lotwise.bench.cli.flags.ObservedState;
import org.lotwise.bench.cli.output.JsonResult;
import org.lotwise.bench.cli.output.Result;
import org.lotwise.bench.cli.output.SimulationWarnings;
import org.lotwise.bench.program.Encoding;
import org.lotwise.bench.program.InteractivePolicy;
import org.lotwise.bench.program.ProgramMethod;
import org.lotwise.bench.sweep.grid.GridFiles;
import org.lotwise.io.InstanceFiles;
import org.lotwise.io.PolicyFiles;
import org.lotwise.io.internal.Field;
import org.lotwise.io.internal.InstanceJson;
import org.lotwise.io.internal.OutputFiles;
import org.lotwise.io.internal.PolicyJson;
import org.lotwise.io.internal.TextFiles;
import org.lotwise.method.Method;
import org.lotwise.method.Solution;
import org.lotwise.method.Status;
import org.lotwise.method.internal.variant.TimedSolution;
import org.lotwise.method.internal.variant.Variant;
import org.lotwise.milp.Backend;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.sdp.MeasuredGap;
import org.lotwise.sdp.SdpMethod;
import org.lotwise.sdp.SdpTable;
import org.lotwise.sdp.internal.gap.GapMeter;
import org.lotwise.simulation.Comparison;
import org.lotwise.simulation.Evaluation;
import org.lotwise.simulation.Simulator;
import picocli.CommandLine;

/**
 * The calls that solve and simulate. Python names a solution by its instance and method, so a new process can go on
 * where one was ended. The latest solutions are kept, which saves solving an optimum for each policy that is scored.
 */
final class Solving {
    private static final int MOST_KEPT = 16;

    private final Server server;

    /** By the text of the instance and the method, from the least recently used on. */
    private final Map<List<String>, SoftReference<Solved>> kept = new LinkedHashMap<>(MOST_KEPT, 0.75f, true);

    private record Solved(Instance instance, Method method, TimedSolution timed) {
        Policy policy() {
            return timed.solution()
                    .policy()
                    .orElseThrow(() ->
                            new CannotSolveException(timed.solution().remark().orElse("The method found no policy.")));
        }
    }

    Solving(Server server) {
        this.server = server;
    }

    /** The answer has a list of warnings. */
    ObjectNode answer(String name, Field call) {
        Set<String> warnings = new LinkedHashSet<>();
        ObjectNode answer = switch (name) {
            case "read" -> read(Path.of(call.get("file").text()), warnings::add);
            case "solve" -> solve(call, warnings::add);
            case "evaluate" -> evaluate(call, warnings::add);
            case "decide" -> decide(call, warnings::add);
            case "tabulate" -> tabulate(call);
            default -> throw new IllegalArgumentException("There is no call " + name);
        };
        warnings.forEach(answer.putArray("warnings")::add);
        return answer;
    }

    /** The call has the text of an instance file, and the folder in which any file of scenarios is looked for. */
    Instance instance(Field call, Consumer<String> warn) {
        Instance instance = InstanceJson.read(
                call.get("instance").text(),
                "instance",
                Path.of(call.get("folder").text(), "instance.json"),
                warn);
        instance.negativeDemandWarning().ifPresent(warn);
        return instance;
    }

    FollowedPolicy follow(Field call) {
        return new FollowedPolicy(
                solved(call.get("solution")).policy(),
                call.get("paths").wholeNumber(1, Integer.MAX_VALUE),
                call.get("missed").truth());
    }

    void forgetAll() {
        kept.clear();
    }

    private static ObjectNode read(Path file, Consumer<String> warn) {
        InstanceFiles.read(file, warn);
        return JsonNodeFactory.instance.objectNode().set("instance", InstanceJson.content(file));
    }

    private ObjectNode solve(Field call, Consumer<String> warn) {
        GridFiles.checkedPaths("paths", call.get("paths").wholeNumber());
        Solved solved =
                solveAfresh(instance(call, warn), call, call.get("method").text(), warn);
        solved.timed().solution().remark().ifPresent(warn);
        Policy policy = solved.policy();
        ObjectNode answer = measure(call, solved.instance(), policy, Optional.of(solved), warn);
        answer.set("policyFile", PolicyJson.of(policy).orElse(null));
        return answer;
    }

    private ObjectNode evaluate(Field call, Consumer<String> warn) {
        Instance instance = instance(call, warn);
        if (call.get("paths").wholeNumber() == 0) {
            throw new InvalidInputException("paths is 0, which leaves evaluate nothing to do; give 2 or more.");
        }
        Policy policy = call.optional("solution")
                .map(own -> solved(own).policy())
                .or(() -> call.optional("policy")
                        .map(own -> TextFiles.naming("policy", () -> ProgramMethod.policy(own, instance.periods()))))
                .or(() -> call.optional("policyFile")
                        .map(own -> PolicyFiles.read(Path.of(own.text()), instance.periods())))
                .orElseGet(() -> new InteractivePolicy(server, instance, call));
        return measure(call, instance, policy, Optional.empty(), warn);
    }

    /** The fields of {@code solve --json}, and the gap against the optimal policy on the same paths. */
    private ObjectNode measure(
            Field call, Instance instance, Policy policy, Optional<Solved> solved, Consumer<String> warn) {
        int paths = GridFiles.checkedPaths("paths", call.get("paths").wholeNumber());
        long seed = call.get("seed").wholeNumber();
        boolean wantsGap = call.get("gap").truth();
        if (paths == 0 && wantsGap) {
            throw new InvalidInputException("gap needs the true cost, which paths=0 skips; drop one of the two.");
        }
        Optional<Solution> optimum = wantsGap ? optimum(call, warn) : Optional.empty();
        server.doing("simulating");
        Optional<Comparison> paired = optimum.filter(found -> found.status() == Status.OPTIMAL)
                .map(found -> new Simulator(paths, seed)
                        .baseline(instance, found.policy().orElseThrow())
                        .compare(policy));
        Optional<Evaluation> trueCost = paths == 0
                ? Optional.empty()
                : paired.map(Comparison::evaluation)
                        .or(() -> Optional.of(new Simulator(paths, seed).evaluate(instance, policy)));
        trueCost.ifPresent(cost -> SimulationWarnings.of(instance, cost, paths).forEach(warn));
        server.doing("measuring the gap");
        MeasuredGap gap = wantsGap
                ? new GapMeter(
                                paths,
                                seed,
                                Math.min(
                                        Simulator.MAX_THREADS,
                                        Runtime.getRuntime().availableProcessors()))
                        .measure(
                                instance,
                                policy,
                                trueCost.orElseThrow(),
                                optimum,
                                solved.map(Solved::method).orElseGet(SdpMethod::new),
                                warn)
                : MeasuredGap.NONE;
        ObjectNode answer = JsonResult.tree(new Result(
                instance,
                solved.map(own -> new Result.Solved(own.method(), own.timed(), Optional.empty())),
                // Showing a policy's levels would ask a Python function about paths that were never simulated.
                Optional.of(policy).filter(own -> !(own instanceof InteractivePolicy)),
                trueCost,
                seed,
                gap));
        double least = gap.optimum().orElse(0);
        return answer.put(
                        "pairedGapPercent",
                        paired.map(own -> JsonResult.boxed(Gap.points(own.excess(), least)))
                                .orElse(null))
                .put(
                        "pairedHalfWidth",
                        paired.map(own -> JsonResult.boxed(Gap.points(own.halfWidth(), least)))
                                .orElse(null));
    }

    /** If the SDP refuses, the gap's own attempt says why. */
    private Optional<Solution> optimum(Field call, Consumer<String> warn) {
        try {
            Solution optimum = solved(call, "sdp").timed().solution();
            optimum.remark().ifPresent(warn);
            return Optional.of(optimum);
        } catch (CannotSolveException e) {
            return Optional.empty();
        }
    }

    /** The call has the flags of {@code solve --observed}. */
    private ObjectNode decide(Field call, Consumer<String> warn) {
        Solved solved = solved(call.get("solution"));
        String[] flags =
                call.get("flags").list("flag").stream().map(Field::text).toArray(String[]::new);
        ObservedState state = CommandLine.populateCommand(new ObservedFlags(), flags)
                .state(solved.instance())
                .orElse(ObservedState.NONE);
        state.unlikelyDemandWarning(solved.instance()).ifPresent(warn);
        state.unknownRegimeWarning(solved.instance()).ifPresent(warn);
        return JsonNodeFactory.instance
                .objectNode()
                .put(
                        "quantity",
                        state.decide(solved.instance(), solved.method(), solved.policy())
                                .quantity()
                                .orElse(0));
    }

    /** Writes the rows to the call's file, as little-endian floats. */
    private ObjectNode tabulate(Field call) {
        Field solution = call.get("solution");
        Method method = Variant.parse(solution.get("method").text()).method();
        if (!(method instanceof SdpMethod sdp)) {
            throw new InvalidInputException("Only sdp has a table of orders and values, and this solution is of "
                    + method.name() + "; solve with sdp.");
        }
        server.doing("tabulating the optimum");
        SdpTable table = sdp.tabulate(instance(solution, warning -> {}));
        OutputFiles.writeBytes(Path.of(call.get("file").text()), stream -> {
            PrintStream out = new PrintStream(new BufferedOutputStream(stream), false, StandardCharsets.UTF_8);
            table.forEachRow(row -> out.writeBytes(Encoding.bytes(row, row.length)));
            if (out.checkError()) {
                throw new IOException("a write failed; the disk may be full");
            }
        });
        ObjectNode answer = JsonNodeFactory.instance.objectNode();
        table.columns().forEach(answer.putArray("columns")::add);
        return answer;
    }

    private Solved solved(Field solution) {
        return solved(solution, solution.get("method").text());
    }

    private Solved solved(Field call, String method) {
        return Optional.ofNullable(kept.get(key(call, method)))
                .map(SoftReference::get)
                .orElseGet(() -> solveAfresh(instance(call, warning -> {}), call, method, warning -> {}));
    }

    private Solved solveAfresh(Instance instance, Field call, String text, Consumer<String> warn) {
        Variant variant = Variant.parse(text);
        variant.backend()
                .map(Backend::named)
                .ifPresent(backend -> backend.warnings().forEach(warn));
        server.doing("solving with " + variant.label());
        Solved solved = new Solved(instance, variant.method(), TimedSolution.solve(variant.method(), instance, 1));
        kept.put(key(call, text), new SoftReference<>(solved));
        if (kept.size() > MOST_KEPT) {
            kept.remove(kept.keySet().iterator().next());
        }
        return solved;
    }

    private static List<String> key(Field call, String method) {
        return List.of(call.get("instance").text(), call.get("folder").text(), method);
    }
}
