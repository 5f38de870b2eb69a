package org.lotwise.method;

import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.lotwise.milp.LinearModel;
import org.lotwise.milp.MilpResult;

/**
 * The size of a method's MILP, and what the backend itself made of it. The method may return a better plan than the
 * backend's, so backends are compared on these figures and not on the solution's objective. Costs are in the instance's
 * units.
 */
public final class MilpStatistics {
    private final Size size;
    private final OptionalDouble incumbent;
    private final OptionalDouble gap;
    private final Supplier<OptionalDouble> rootBound;

    /** A model's size as it is handed to the backend, before any presolve. */
    public record Size(int variables, int integerVariables, int constraints, long nonzeros) {
        static Size of(LinearModel model) {
            return new Size(
                    model.variables().size(),
                    (int) model.variables().stream()
                            .filter(LinearModel.Variable::integer)
                            .count(),
                    model.constraints().size(),
                    model.constraints().stream()
                            .mapToLong(row -> row.expression().terms().size())
                            .sum());
        }
    }

    private MilpStatistics(
            Size size, OptionalDouble incumbent, OptionalDouble gap, Supplier<OptionalDouble> rootBound) {
        this.size = size;
        this.incumbent = incumbent;
        this.gap = gap;
        this.rootBound = rootBound;
    }

    /** For a model whose objective is never negative, and which the backend solved with those options. */
    public static MilpStatistics of(LinearModel model, MethodOptions options, MilpResult result, double costUnit) {
        double bound = Math.max(0, result.bestBound().orElse(0));
        Supplier<OptionalDouble> root = result.nodes().orElse(0) <= 1
                ? result::bestBound
                : () -> options.backend()
                        .rootBound(model, options.solverOptions().withLog(false));
        return new MilpStatistics(
                Size.of(model),
                mapped(result.objective(), value -> value * costUnit),
                mapped(result.objective(), value -> value > bound ? (value - bound) / value : 0),
                () -> mapped(root.get(), value -> Math.max(0, value) * costUnit));
    }

    public Size size() {
        return size;
    }

    /** The objective of the best solution that the backend found; empty if it found none. */
    public OptionalDouble incumbent() {
        return incumbent;
    }

    /** The share of the incumbent by which the backend's bound lies below it. */
    public OptionalDouble gap() {
        return gap;
    }

    /**
     * The backend's bound after the root node and its cuts. If the search went past the root, each call solves the root
     * again, so that measuring it is no part of the method's time.
     */
    public OptionalDouble rootBound() {
        return rootBound.get();
    }

    /** With a constant added to the costs. */
    MilpStatistics plus(double constant) {
        return new MilpStatistics(
                size,
                mapped(incumbent, value -> value + constant),
                gap,
                () -> mapped(rootBound(), value -> value + constant));
    }

    private static OptionalDouble mapped(OptionalDouble value, DoubleUnaryOperator function) {
        return value.stream().map(function).findFirst();
    }
}
