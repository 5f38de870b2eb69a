package org.lotwise.milp.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.lotwise.CannotSolveException;
import org.lotwise.milp.Backend;
import org.lotwise.milp.LinearModel;
import org.lotwise.milp.MilpResult;
import org.lotwise.milp.SolverOptions;
import org.lotwise.milp.internal.solver.SolverUnavailableException;

/** Moves on from a backend that is missing or whose licence refuses the model. Any other failure is reported. */
record AutoBackend(List<Backend> preferred, Backend last) implements Backend {
    @Override
    public String name() {
        return "auto";
    }

    /** The names of the backends that it would try, in order. */
    @Override
    public String version() {
        List<String> usable = Stream.concat(preferred.stream(), Stream.of(last))
                .filter(backend -> attempt(backend::version).isPresent())
                .map(Backend::name)
                .toList();
        return usable.isEmpty() ? last.version() : String.join(", then ", usable);
    }

    @Override
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        for (Backend backend : preferred) {
            try {
                backend.version();
            } catch (CannotSolveException e) {
                if (e.getCause() instanceof SolverUnavailableException refusal && refusal.isDespiteSetUp()) {
                    warnings.add("auto passes over " + backend.name() + ". " + refusal.getMessage());
                }
            }
        }
        return warnings;
    }

    @Override
    public MilpResult solve(LinearModel model, SolverOptions options) {
        return onFirstThatRuns(backend -> backend.solve(model, options));
    }

    @Override
    public OptionalDouble rootBound(LinearModel model, SolverOptions options) {
        return onFirstThatRuns(backend -> backend.rootBound(model, options));
    }

    private <T> T onFirstThatRuns(Function<Backend, T> call) {
        return preferred.stream()
                .flatMap(backend -> attempt(() -> call.apply(backend)).stream())
                .findFirst()
                .orElseGet(() -> call.apply(last));
    }

    @Override
    public void releaseLicence() {
        preferred.forEach(Backend::releaseLicence);
        last.releaseLicence();
    }

    private static <T> Optional<T> attempt(Supplier<T> call) {
        try {
            return Optional.of(call.get());
        } catch (CannotSolveException e) {
            if (e.getCause() instanceof SolverUnavailableException) {
                return Optional.empty();
            }
            throw e;
        }
    }
}
