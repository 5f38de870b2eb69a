package org.lotwise.bench.sweep;

import java.util.Optional;
import java.util.function.Function;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Checks;
import org.lotwise.internal.Text;
import org.lotwise.io.internal.TextFiles;
import org.lotwise.loss.Bound;
import org.lotwise.loss.NormalPartition;
import org.lotwise.method.Formulation;
import org.lotwise.method.Method;
import org.lotwise.method.MethodOptions;
import org.lotwise.method.Pricing;
import org.lotwise.method.Reductions;
import org.lotwise.method.VarianceView;
import org.lotwise.milp.Backend;
import org.lotwise.milp.SolverOptions;

/** The options of methods as users spell them, the same after {@code --} and in a grid file. */
public enum MethodOption {
    BACKEND,
    FORMULATION,
    REDUCTIONS,
    BOUND,
    REGIONS,
    VARIANCE,
    TIME_LIMIT,
    MIP_GAP,
    SOLVER_THREADS,
    SOLVER_SEED,
    TOLERANCE,
    SERVICE_LEVEL,
    PRICING;

    public String key() {
        return Text.label(this);
    }

    /** Empty if the method has no use for this option. */
    public Optional<String> valueIn(Method method) {
        return Optional.ofNullable(method.settings().get(key()));
    }

    /** The options with this one set from the user's text; {@code field} is what to call it in an error. */
    public MethodOptions set(MethodOptions options, String field, String value) {
        SolverOptions solver = options.solverOptions();
        return switch (this) {
            case BACKEND -> options.withBackend(Backend.named(value));
            case FORMULATION -> options.withFormulation(Text.choice(field, value, Formulation.class));
            case REDUCTIONS -> options.withReductions(Text.choice(field, value, Reductions.class));
            case BOUND -> options.withBound(Text.choice(field, value, Bound.class));
            case VARIANCE -> options.withVariance(Text.choice(field, value, VarianceView.class));
            case PRICING -> options.withPricing(Text.choice(field, value, Pricing.class));
            case REGIONS -> options.withRegions(wholeNumber(field, value, 1, NormalPartition.MAX_REGIONS));
            case TIME_LIMIT ->
                withNumber(field, value, seconds -> options.withSolverOptions(solver.withSeconds(seconds)));
            case MIP_GAP -> withNumber(field, value, gap -> options.withSolverOptions(solver.withRelativeGap(gap)));
            case SOLVER_THREADS ->
                options.withSolverOptions(solver.withThreads(wholeNumber(field, value, 1, SolverOptions.MAX_THREADS)));
            case SOLVER_SEED ->
                options.withSolverOptions(solver.withSeed(wholeNumber(field, value, 0, SolverOptions.MAX_SEED)));
            case TOLERANCE -> withNumber(field, value, options::withTolerance);
            case SERVICE_LEVEL -> withNumber(field, value, options::withServiceLevel);
        };
    }

    private static int wholeNumber(String field, String value, int least, int most) {
        try {
            return Checks.between(field, Long.parseLong(value.strip()), least, most);
        } catch (NumberFormatException e) {
            throw new InvalidInputException(field + " is " + Text.quote(value) + "; give a whole number.", e);
        }
    }

    private static MethodOptions withNumber(String field, String value, Function<Double, MethodOptions> setter) {
        double number = Text.parseNumber(field, value);
        return TextFiles.naming(field, () -> setter.apply(number));
    }
}
