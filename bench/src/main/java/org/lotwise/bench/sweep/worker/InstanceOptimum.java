package org.lotwise.bench.sweep.worker;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.lotwise.CannotSolveException;
import org.lotwise.bench.sweep.store.Failure;
import org.lotwise.bench.sweep.store.RunStatus;
import org.lotwise.io.PolicyFiles;
import org.lotwise.io.internal.Field;
import org.lotwise.io.internal.PolicyJson;
import org.lotwise.method.MethodOptions;
import org.lotwise.method.Solution;
import org.lotwise.method.Status;
import org.lotwise.method.internal.variant.TimedSolution;
import org.lotwise.method.internal.variant.Variant;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.sdp.SdpMethod;
import org.lotwise.simulation.internal.KeepsCosts;

/**
 * The optimum that one instance's runs are measured against. It is solved, or read from the {@link OptimumFile} of an
 * earlier sweep, and gives the same rows either way.
 *
 * <p>A policy of fixed rules is stored whole. Any other is too large for that, so its costs on the paths are stored. It
 * is solved again only if a run needs more paths than those.
 */
final class InstanceOptimum {
    static final Variant VARIANT = Variant.of(new SdpMethod(), MethodOptions.DEFAULT);

    private final Instance instance;
    private final Optional<OptimumFile> file;
    private final Map<String, double[]> samples = new HashMap<>();
    private ObjectNode summary = JsonNodeFactory.instance.objectNode();
    private Optional<TimedSolution> solution = Optional.empty();
    private Optional<Failure> failure = Optional.empty();
    private boolean isNew;

    /** The size of the samples when the file was last read or written; −1 before that. */
    private long savedNumbers = -1;

    InstanceOptimum(Instance instance, Optional<OptimumFile> file) {
        this.instance = instance;
        this.file = file;
    }

    /** Reads the optimum or solves it. With a failure given, the SDP is not tried. */
    void find(Optional<Failure> known) {
        Optional<OptimumFile.Content> stored = file.flatMap(OptimumFile::read);
        if (stored.isPresent()) {
            samples.putAll(stored.get().samples());
            summary = (ObjectNode) Field.parseObject(stored.get().summary(), "the stored optimum")
                    .json();
            savedNumbers = stored.get().numbers();
            interpret(Optional.empty());
            return;
        }
        isNew = true;
        long start = System.nanoTime();
        Optional<Policy> policy = Optional.empty();
        try {
            known.ifPresent(this::describe);
            if (known.isEmpty()) {
                TimedSolution solved = TimedSolution.solve(VARIANT.method(), instance, 1);
                describe(solved);
                policy = solved.solution().policy();
            }
        } catch (CannotSolveException e) {
            describe(Failure.of(e));
        }
        addWork(known.isPresent() ? 1 : (System.nanoTime() - start) / 1e9);
        interpret(policy);
    }

    Optional<TimedSolution> solution() {
        return solution;
    }

    Optional<Failure> failure() {
        return failure;
    }

    /** Whether it was solved just now. */
    boolean isNew() {
        return isNew;
    }

    /** The samples of the optimal policy and of the bound, by name. Whatever is added to them is saved too. */
    Map<String, double[]> samples() {
        return samples;
    }

    /** Does some work, whose seconds count as saved by the file if it adds a sample. */
    <T> T sampling(Supplier<T> work) {
        long start = System.nanoTime();
        int before = samples.size();
        T result = work.get();
        addWork(samples.size() > before ? (System.nanoTime() - start) / 1e9 : 0);
        return result;
    }

    /** Writes the file if there is more to keep. A crash or an error may not happen again, and is not kept. */
    void save() {
        boolean lasting = failure.map(Failure::status)
                .map(status -> status == RunStatus.UNSUPPORTED || status == RunStatus.TIMEOUT)
                .orElse(solution.isPresent());
        if (file.isPresent() && lasting) {
            OptimumFile.Content content = new OptimumFile.Content(summary.toString(), samples);
            if (content.numbers() > savedNumbers) {
                savedNumbers = content.numbers();
                file.get().writeIfWorthIt(content, summary.path("work").asDouble());
            }
        }
    }

    /** Counts so many seconds as saved by the file. */
    void addWork(double seconds) {
        summary.put("work", summary.path("work").asDouble() + seconds);
    }

    private void describe(Failure reason) {
        summary.put("failure", reason.status().name()).put("message", reason.message());
    }

    private void describe(TimedSolution timed) {
        Solution found = timed.solution();
        Policy policy = found.policy().orElseThrow();
        summary.put("status", found.status().name())
                .put("objective", found.objective().orElseThrow())
                .put("error", found.errorEstimate().orElseThrow())
                .put("seconds", timed.seconds());
        found.nodes().ifPresent(nodes -> summary.put("nodes", nodes));
        found.remark().ifPresent(remark -> summary.put("message", remark));
        PolicyJson.of(policy).ifPresent(rules -> summary.set("policy", rules.put("format", 1)));
        ArrayNode reviews = summary.putArray("reviews");
        IntStream.rangeClosed(1, policy.periods()).forEach(period -> reviews.add(policy.reviewsIn(period)));
    }

    /** The policy is at hand if the optimum was solved just now. */
    private void interpret(Optional<Policy> atHand) {
        if (summary.has("failure")) {
            failure = Optional.of(new Failure(
                    RunStatus.valueOf(summary.get("failure").asText()),
                    summary.get("message").asText()));
            return;
        }
        Policy policy = summary.has("policy")
                ? atHand.orElseGet(() -> PolicyFiles.parse(summary.get("policy").toString(), instance.periods()))
                : new PolicyOnDemand(atHand);
        Solution found = Solution.of(
                        Status.valueOf(summary.get("status").asText()),
                        policy,
                        summary.get("objective").asDouble())
                .withErrorEstimate(summary.get("error").asDouble());
        found = summary.has("nodes") ? found.withNodes(summary.get("nodes").asLong()) : found;
        found = summary.has("message") ? found.withRemark(summary.get("message").asText()) : found;
        solution = Optional.of(new TimedSolution(found, summary.get("seconds").asDouble()));
    }

    /** The optimal policy, which is solved when it is first asked for an order. It does not tell its levels. */
    private final class PolicyOnDemand implements Policy, KeepsCosts {
        private Optional<Policy> solved;

        PolicyOnDemand(Optional<Policy> solved) {
            this.solved = solved;
        }

        @Override
        public int periods() {
            return instance.periods();
        }

        @Override
        public boolean reviewsIn(int period) {
            return summary.get("reviews").get(period - 1).asBoolean();
        }

        @Override
        public Run start() {
            if (solved.isEmpty()) {
                solved = VARIANT.method().solve(instance).policy();
            }
            return solved.orElseThrow().start();
        }

        @Override
        public Map<String, double[]> keptCosts() {
            return samples;
        }
    }
}
