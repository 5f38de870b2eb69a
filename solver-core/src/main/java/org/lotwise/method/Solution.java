package org.lotwise.method;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lotwise.milp.MilpResult;
import org.lotwise.policy.Policy;

/** What a method returns. The objective is its own model's claim; true cost comes from the simulator. */
public final class Solution {
    private final Status status;
    private final @Nullable Policy policy;
    private final OptionalDouble objective;
    private OptionalDouble bestBound = OptionalDouble.empty();
    private OptionalDouble errorEstimate = OptionalDouble.empty();
    private OptionalLong nodes = OptionalLong.empty();
    private OptionalDouble solverSeconds = OptionalDouble.empty();
    private OptionalDouble solverCpuSeconds = OptionalDouble.empty();
    private Optional<MilpStatistics> milp = Optional.empty();
    private Optional<String> backend = Optional.empty();
    private Optional<String> remark = Optional.empty();

    private Solution(Status status, @Nullable Policy policy, OptionalDouble objective) {
        this.status = status;
        this.policy = policy;
        this.objective = objective;
    }

    public static Solution of(Status status, Policy policy, double objective) {
        return of(status, policy, OptionalDouble.of(objective));
    }

    /** For a method whose model makes no claim about the cost. */
    public static Solution of(Status status, Policy policy) {
        return of(status, policy, OptionalDouble.empty());
    }

    private static Solution of(Status status, Policy policy, OptionalDouble objective) {
        if (status == Status.NO_SOLUTION) {
            throw new IllegalArgumentException("NO_SOLUTION has no policy; use Solution.none().");
        }
        return new Solution(status, Objects.requireNonNull(policy), objective);
    }

    public static Solution none() {
        return new Solution(Status.NO_SOLUTION, null, OptionalDouble.empty());
    }

    public Status status() {
        return status;
    }

    /** Empty only with {@link Status#NO_SOLUTION}. */
    public Optional<Policy> policy() {
        return Optional.ofNullable(policy);
    }

    /** Empty with {@link Status#NO_SOLUTION}, and if the method makes no claim. */
    public OptionalDouble objective() {
        return objective;
    }

    /** A proved lower bound on the optimum of the method's own model. */
    public OptionalDouble bestBound() {
        return bestBound;
    }

    /** An estimate of the objective's numerical error, in units of cost. */
    public OptionalDouble errorEstimate() {
        return errorEstimate;
    }

    /** The share of the objective by which the best bound lies below it. */
    public OptionalDouble mipGap() {
        if (objective.isEmpty() || bestBound.isEmpty()) {
            return OptionalDouble.empty();
        }
        double distance = objective.getAsDouble() - bestBound.getAsDouble();
        return OptionalDouble.of(distance <= 0 ? 0 : distance / Math.abs(objective.getAsDouble()));
    }

    /**
     * The branch-and-bound nodes of the MILP backend, over all of the method's models; or those of a search for
     * reviews.
     */
    public OptionalLong nodes() {
        return nodes;
    }

    /** The part of the method's time that the MILP backend took. */
    public OptionalDouble solverSeconds() {
        return solverSeconds;
    }

    /** The CPU time of the MILP backend, over all its threads. */
    public OptionalDouble solverCpuSeconds() {
        return solverCpuSeconds;
    }

    /** Empty unless the method handed exactly one model to a backend. */
    public Optional<MilpStatistics> milp() {
        return milp;
    }

    /** The name of the MILP backend that ran; where several did, their names joined by {@code +}. */
    public Optional<String> backend() {
        return backend;
    }

    /** Something that the user should know about this solution. */
    public Optional<String> remark() {
        return remark;
    }

    public Solution withBestBound(double value) {
        return changed(copy -> copy.bestBound = OptionalDouble.of(value));
    }

    public Solution withErrorEstimate(double value) {
        return changed(copy -> copy.errorEstimate = OptionalDouble.of(value));
    }

    public Solution withNodes(long count) {
        return changed(copy -> copy.nodes = OptionalLong.of(count));
    }

    public Solution withBackend(String name) {
        return changed(copy -> copy.backend = Optional.of(name));
    }

    /**
     * This solution with the name of the MILP backend that ran, its branch-and-bound nodes if it counts them, and its
     * time.
     */
    public Solution withEffort(String name, OptionalLong nodeCount, double seconds) {
        return withBackend(name).changed(copy -> {
            copy.nodes = nodeCount;
            copy.solverSeconds = OptionalDouble.of(seconds);
        });
    }

    /** This solution with the backend's work on its one model. */
    public Solution withEffort(MilpResult result, MilpStatistics statistics) {
        return withEffort(result.backend(), result.nodes(), result.seconds()).changed(copy -> {
            copy.solverCpuSeconds = result.cpuSeconds();
            copy.milp = Optional.of(statistics);
        });
    }

    /** This solution with the backends' work on all of the parts. */
    Solution withEffortOf(List<Solution> parts) {
        return withEffort(
                        parts.stream()
                                .flatMap(part -> part.backend.stream())
                                .distinct()
                                .sorted()
                                .collect(Collectors.joining("+")),
                        parts.stream().allMatch(part -> part.nodes.isPresent())
                                ? OptionalLong.of(parts.stream()
                                        .flatMapToLong(part -> part.nodes.stream())
                                        .sum())
                                : OptionalLong.empty(),
                        parts.stream()
                                .flatMapToDouble(part -> part.solverSeconds.stream())
                                .sum())
                .changed(copy -> {
                    copy.solverCpuSeconds = parts.stream()
                            .flatMapToDouble(part -> part.solverCpuSeconds.stream())
                            .reduce(Double::sum);
                    copy.milp = parts.size() == 1 ? parts.get(0).milp : Optional.empty();
                });
    }

    public Solution withRemark(String text) {
        return changed(copy -> copy.remark = Optional.of(text));
    }

    /** This solution with another policy to carry out the same model's plan. */
    Solution withPolicy(Policy other) {
        return copy(other, objective);
    }

    /** This solution with a constant added to the objective and to its bound. */
    Solution plus(double constant) {
        if (constant == 0) {
            return this;
        }
        Solution moved =
                copy(policy, objective.stream().map(value -> value + constant).findFirst());
        moved.bestBound = bestBound.stream().map(value -> value + constant).findFirst();
        moved.milp = milp.map(statistics -> statistics.plus(constant));
        return moved;
    }

    private Solution changed(Consumer<Solution> change) {
        Solution copy = copy(policy, objective);
        change.accept(copy);
        return copy;
    }

    private Solution copy(@Nullable Policy newPolicy, OptionalDouble newObjective) {
        Solution copy = new Solution(status, newPolicy, newObjective);
        copy.bestBound = bestBound;
        copy.errorEstimate = errorEstimate;
        copy.nodes = nodes;
        copy.solverSeconds = solverSeconds;
        copy.solverCpuSeconds = solverCpuSeconds;
        copy.milp = milp;
        copy.backend = backend;
        copy.remark = remark;
        return copy;
    }
}
