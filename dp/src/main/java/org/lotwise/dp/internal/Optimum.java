package org.lotwise.dp.internal;

import java.util.Optional;
import java.util.function.Supplier;
import org.lotwise.dp.internal.recursion.ValueFunction;
import org.lotwise.policy.Policy;

/**
 * What the engine found.
 *
 * @param error 0 or a bound for exact lattices, and otherwise an estimate
 * @param rangeProved whether the range of stock is proved wide enough; otherwise a wider one gave the same cost, or did
 *     not fit
 * @param values made on request, for a process that the caller gave; there are none where stock is a vector
 * @param nodes those of the branch and bound over schedules; 0 if there was none
 * @param table made on request, by solving once more
 */
public record Optimum(
        double cost,
        double error,
        boolean withinTolerance,
        boolean rangeProved,
        Policy policy,
        Supplier<Optional<ValueFunction>> values,
        long nodes,
        Supplier<OptimalTable> table) {
    public Optimum withPolicy(Policy other) {
        return new Optimum(cost, error, withinTolerance, rangeProved, other, values, nodes, table);
    }
}
