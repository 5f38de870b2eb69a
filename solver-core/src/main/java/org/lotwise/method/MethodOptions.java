package org.lotwise.method;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import org.lotwise.internal.Checks;
import org.lotwise.loss.Bound;
import org.lotwise.method.internal.BuiltInOptions;
import org.lotwise.milp.Backend;
import org.lotwise.milp.SolverOptions;

/**
 * Values for the {@linkplain MethodOption options} of methods. It is immutable, and each method takes the values that
 * concern it. The built-in options have typed accessors; any other is read with {@link #get}.
 */
public final class MethodOptions {
    /**
     * Every option at its default: the backend {@code auto}, the extended formulation with its reductions, the upper
     * bound over 10 regions, and the joint variance.
     */
    public static final MethodOptions DEFAULT = new MethodOptions(Map.of(), false);

    private final Map<MethodOption<?>, Object> values;
    private final boolean solverLog;

    private MethodOptions(Map<MethodOption<?>, Object> values, boolean solverLog) {
        this.values = values;
        this.solverLog = solverLog;
    }

    /** The option's value, which is its default unless one was set. */
    @SuppressWarnings("unchecked") // set() stores only a T under a MethodOption<T>
    public <T> T get(MethodOption<T> option) {
        return (T) values.getOrDefault(option, option.defaultValue());
    }

    /**
     * Sets an option from text, as a user would type it.
     *
     * @throws org.lotwise.InvalidInputException if the option does not allow the value
     */
    public MethodOptions with(MethodOption<?> option, String text) {
        return with(option, text, option.name());
    }

    /** Sets an option from text, with the name that an error is to use for it, such as that of a flag. */
    public <T> MethodOptions with(MethodOption<T> option, String text, String field) {
        return set(option, option.read(field, text));
    }

    public Backend backend() {
        return get(BuiltInOptions.BACKEND);
    }

    public Formulation formulation() {
        return get(BuiltInOptions.FORMULATION);
    }

    public Reductions reductions() {
        return get(BuiltInOptions.REDUCTIONS);
    }

    public Bound bound() {
        return get(BuiltInOptions.BOUND);
    }

    public VarianceView variance() {
        return get(BuiltInOptions.VARIANCE);
    }

    public Pricing pricing() {
        return get(BuiltInOptions.PRICING);
    }

    public int regions() {
        return get(BuiltInOptions.REGIONS);
    }

    public SolverOptions solverOptions() {
        return new SolverOptions(
                get(BuiltInOptions.TIME_LIMIT),
                get(BuiltInOptions.MIP_GAP),
                get(BuiltInOptions.SOLVER_THREADS),
                get(BuiltInOptions.SOLVER_SEED),
                solverLog);
    }

    /** For a method that discretises, the error to aim for as a share of the cost; empty for the method's default. */
    public OptionalDouble tolerance() {
        return values.containsKey(BuiltInOptions.TOLERANCE)
                ? OptionalDouble.of(get(BuiltInOptions.TOLERANCE))
                : OptionalDouble.empty();
    }

    /**
     * For a method with no penalty cost, the chance that each period must end with no backlog; empty for b / (b + h).
     */
    public OptionalDouble serviceLevel() {
        return get(BuiltInOptions.SERVICE_LEVEL);
    }

    public MethodOptions withBackend(Backend value) {
        return set(BuiltInOptions.BACKEND, value);
    }

    public MethodOptions withFormulation(Formulation value) {
        return set(BuiltInOptions.FORMULATION, value);
    }

    public MethodOptions withReductions(Reductions value) {
        return set(BuiltInOptions.REDUCTIONS, value);
    }

    public MethodOptions withBound(Bound value) {
        return set(BuiltInOptions.BOUND, value);
    }

    public MethodOptions withVariance(VarianceView value) {
        return set(BuiltInOptions.VARIANCE, value);
    }

    public MethodOptions withPricing(Pricing value) {
        return set(BuiltInOptions.PRICING, value);
    }

    public MethodOptions withRegions(int value) {
        return with(BuiltInOptions.REGIONS, Integer.toString(value));
    }

    public MethodOptions withSolverOptions(SolverOptions value) {
        return new MethodOptions(values, value.log())
                .set(BuiltInOptions.TIME_LIMIT, value.seconds())
                .set(BuiltInOptions.MIP_GAP, value.relativeGap())
                .set(BuiltInOptions.SOLVER_THREADS, value.threads())
                .set(BuiltInOptions.SOLVER_SEED, value.seed());
    }

    public MethodOptions withTolerance(double value) {
        return set(BuiltInOptions.TOLERANCE, Checks.tolerance(value));
    }

    public MethodOptions withServiceLevel(double value) {
        return set(BuiltInOptions.SERVICE_LEVEL, OptionalDouble.of(Checks.serviceLevel(value)));
    }

    private <T> MethodOptions set(MethodOption<T> option, T value) {
        Map<MethodOption<?>, Object> changed = new HashMap<>(values);
        changed.put(option, Objects.requireNonNull(value));
        return new MethodOptions(changed, solverLog);
    }
}
