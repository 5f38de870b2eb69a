package org.lotwise.milp.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.lotwise.CannotSolveException;
import org.lotwise.milp.Backend;
import org.lotwise.milp.Installed;
import org.lotwise.milp.LinearModel;
import org.lotwise.milp.MilpResult;
import org.lotwise.milp.Models;
import org.lotwise.milp.SolverOptions;
import org.lotwise.milp.internal.solver.Matrix;
import org.lotwise.milp.internal.solver.Solver;
import org.lotwise.milp.internal.solver.SolverBackend;
import org.lotwise.milp.internal.solver.SolverReport;
import org.lotwise.milp.internal.solver.SolverUnavailableException;

class AutoBackendTest {
    private static final Backend SCIP = Backend.named("scip");
    private static final LinearModel SMALL = Models.pathCover(5);

    @Test
    void movesOnFromOneThatIsMissingAndAsksForItOnlyOnce() {
        List<String> loads = new ArrayList<>();
        Backend missing = new SolverBackend("missing", () -> {
            loads.add("missing");
            throw new SolverUnavailableException("Install it.").despiteSetUp();
        });
        Backend auto = new AutoBackend(List.of(missing, Backend.named("highs")), SCIP);
        assertThat(auto.version()).isEqualTo("highs, then scip");
        assertThat(auto.solve(SMALL, SolverOptions.DEFAULT).backend()).isEqualTo("highs");
        assertThatThrownBy(() -> missing.solve(SMALL, SolverOptions.DEFAULT))
                .hasMessage("The backend missing is unavailable. Install it.");
        assertThat(auto.warnings()).containsExactly("auto passes over missing. Install it.");
        assertThat(loads).hasSize(1);
    }

    @Test
    void doesNotHideASolversFailure() {
        Backend broken = new SolverBackend("broken", () -> new Solver() {
            @Override
            public String version() {
                return "1";
            }

            @Override
            public SolverReport run(Matrix matrix, SolverOptions options, boolean rootOnly) {
                throw Solver.failure("It", "status 99");
            }
        });
        assertThatThrownBy(() -> new AutoBackend(List.of(broken), SCIP).solve(SMALL, SolverOptions.DEFAULT))
                .hasMessageContaining("status 99");
    }

    @Test
    void movesOnWhenTheCommunityEditionRefusesTheSizeWhichByNameIsFinal() {
        Backend cplex = Installed.backend("cplex");
        Backend auto = new AutoBackend(List.of(cplex), SCIP);
        LinearModel large = Models.pathCover(1201);
        MilpResult result = auto.solve(large, SolverOptions.DEFAULT);
        assertThat(result.objective().orElseThrow()).isCloseTo(600, within(1e-6));
        assumeTrue(result.backend().equals("scip") || Installed.isRequired("cplex"), "This CPLEX has no size limit.");

        assertThat(result.backend()).isEqualTo("scip");
        assertThat(auto.solve(SMALL, SolverOptions.DEFAULT).backend()).isEqualTo("cplex");
        assertThatThrownBy(() -> cplex.solve(large, SolverOptions.DEFAULT))
                .isInstanceOf(CannotSolveException.class)
                .hasMessageContainingAll("cplex", "1016", "1200 rows", "another backend");
    }

    @Test
    void prefersGurobiThenCplex() {
        AutoBackend auto = (AutoBackend) Backend.named(" Auto ");
        assertThat(auto.preferred()).map(Backend::name).containsExactly("gurobi", "cplex");
        assertThat(auto.version())
                .endsWith("scip")
                .startsWith(auto.solve(SMALL, SolverOptions.DEFAULT).backend());
    }
}
