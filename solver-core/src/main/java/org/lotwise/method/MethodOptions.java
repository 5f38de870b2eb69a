package org.lotwise.method;

import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Checks;
import org.lotwise.internal.Text;
import org.lotwise.loss.Bound;
import org.lotwise.loss.NormalPartition;
import org.lotwise.milp.Backend;
import org.lotwise.milp.SolverOptions;

/** Tuning for methods. It is immutable, and each method takes the options that concern it. */
public final class MethodOptions {
    /**
     * The backend {@code auto}, the extended formulation with its reductions, the upper bound over 10 regions, and the
     * joint variance.
     */
    public static final MethodOptions DEFAULT = new MethodOptions();

    private Backend backend = Backend.named("auto");
    private Formulation formulation = Formulation.EXTENDED;
    private Reductions reductions = Reductions.ON;
    private Bound bound = Bound.UPPER;
    private int regions = 10;
    private VarianceView variance = VarianceView.JOINT;
    private Pricing pricing = Pricing.POLICY;
    private SolverOptions solverOptions = SolverOptions.DEFAULT;
    private OptionalDouble tolerance = OptionalDouble.empty();

    private OptionalDouble serviceLevel = OptionalDouble.empty();

    private MethodOptions() {}

    public Backend backend() {
        return backend;
    }

    public Formulation formulation() {
        return formulation;
    }

    public Reductions reductions() {
        return reductions;
    }

    public Bound bound() {
        return bound;
    }

    public int regions() {
        return regions;
    }

    public VarianceView variance() {
        return variance;
    }

    public Pricing pricing() {
        return pricing;
    }

    public SolverOptions solverOptions() {
        return solverOptions;
    }

    /** For a method that discretises, the error to aim for as a share of the cost; empty for the method's default. */
    public OptionalDouble tolerance() {
        return tolerance;
    }

    /**
     * For a method with no penalty cost, the chance that each period must end with no backlog; empty for b / (b + h).
     */
    public OptionalDouble serviceLevel() {
        return serviceLevel;
    }

    public MethodOptions withBackend(Backend value) {
        return changed(copy -> copy.backend = value);
    }

    public MethodOptions withFormulation(Formulation value) {
        return changed(copy -> copy.formulation = value);
    }

    public MethodOptions withReductions(Reductions value) {
        return changed(copy -> copy.reductions = value);
    }

    public MethodOptions withBound(Bound value) {
        return changed(copy -> copy.bound = value);
    }

    public MethodOptions withRegions(int value) {
        return changed(copy -> copy.regions = Checks.between("regions", value, 1, NormalPartition.MAX_REGIONS));
    }

    public MethodOptions withVariance(VarianceView value) {
        return changed(copy -> copy.variance = value);
    }

    public MethodOptions withPricing(Pricing value) {
        return changed(copy -> copy.pricing = value);
    }

    public MethodOptions withSolverOptions(SolverOptions value) {
        return changed(copy -> copy.solverOptions = value);
    }

    public MethodOptions withTolerance(double value) {
        return changed(copy -> copy.tolerance = OptionalDouble.of(Checks.tolerance(value)));
    }

    public MethodOptions withServiceLevel(double value) {
        if (!(value > 0 && value < 1)) {
            throw new InvalidInputException(
                    "The service level is " + Text.number(value) + "; give a chance above 0 and below 1, as in 0.95.");
        }
        return changed(copy -> copy.serviceLevel = OptionalDouble.of(value));
    }

    private MethodOptions changed(Consumer<MethodOptions> change) {
        MethodOptions copy = new MethodOptions();
        copy.backend = backend;
        copy.formulation = formulation;
        copy.reductions = reductions;
        copy.bound = bound;
        copy.regions = regions;
        copy.variance = variance;
        copy.pricing = pricing;
        copy.solverOptions = solverOptions;
        copy.tolerance = tolerance;
        copy.serviceLevel = serviceLevel;
        change.accept(copy);
        return copy;
    }
}
