package org.lotwise.milp;

import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.lotwise.CannotSolveException;
import org.lotwise.internal.Text;
import org.lotwise.milp.internal.Backends;

/** A MILP solver. Implementations print nothing unless asked, and may be called from several threads at once. */
public interface Backend {
    /** The name by which users ask for it. */
    String name();

    /**
     * The solver's version. The first call loads the solver.
     *
     * @throws org.lotwise.CannotSolveException if it cannot run here, with the reason and the remedy
     */
    String version();

    /** What the user should hear before solving: for {@code auto}, of each solver that is set up but cannot run. */
    default List<String> warnings() {
        return List.of();
    }

    /**
     * Minimises the model's objective.
     *
     * @throws org.lotwise.CannotSolveException if the solver cannot run here, refuses the model, or fails
     */
    MilpResult solve(LinearModel model, SolverOptions options);

    /** The bound after the root node and its cuts, from a search that stops there; empty if the backend gives none. */
    default OptionalDouble rootBound(LinearModel model, SolverOptions options) {
        return OptionalDouble.empty();
    }

    /**
     * Gives back any licence that the backend keeps between solves, such as a token of Gurobi's. The next solve takes
     * one again.
     */
    default void releaseLicence() {}

    /** Every built-in backend, whether it can run here or not, and then {@code auto}. */
    static List<Backend> all() {
        return Backends.ALL;
    }

    /**
     * The backend of that name, which never hands a model to another. The exception is {@code auto}: it takes the first
     * of Gurobi, CPLEX and SCIP that is installed and whose licence allows the model.
     *
     * @throws org.lotwise.CannotSolveException if there is none
     */
    static Backend named(String name) {
        String wanted = name.strip().toLowerCase(Locale.ROOT);
        return all().stream()
                .filter(backend -> backend.name().equals(wanted))
                .findFirst()
                .orElseThrow(() -> new CannotSolveException("There is no backend " + Text.quote(name) + "; "
                        + Text.suggest(name, all().stream().map(Backend::name).toList())));
    }
}
