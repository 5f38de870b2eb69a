package org.lotwise.milp.internal.ortools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.lotwise.CannotSolveException;
import org.lotwise.milp.Backend;
import org.lotwise.milp.Installed;
import org.lotwise.milp.MilpResult;
import org.lotwise.milp.Models;
import org.lotwise.milp.OwnProcess;
import org.lotwise.milp.SolverOptions;
import org.lotwise.milp.internal.solver.SolverBackend;

/** CBC's helper processes are replaced when they die or overrun, and never outlive the program. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class OutOfProcessBackendTest {
    private final Backend cbc = Installed.backend("cbc");

    @Test
    void aHelperThatDiesIsAnErrorOfThatSolveAlone() throws Exception {
        var solve = CompletableFuture.supplyAsync(() -> cbc.solve(Models.marketSplit(8, 0, 0), SolverOptions.DEFAULT));
        while (!solve.isDone()) {
            Thread.sleep(300);
            helpers(ProcessHandle.current()).forEach(ProcessHandle::destroyForcibly);
        }
        assertThatThrownBy(solve::join)
                .cause()
                .isInstanceOf(CannotSolveException.class)
                .hasMessageContaining("CBC");
        assertStillSolves();
    }

    @Test
    void aHelperThatIgnoresTheClockIsEnded() throws Exception {
        assertStillSolves();
        List<ProcessHandle> stopped = helpers(ProcessHandle.current());
        try {
            for (ProcessHandle helper : stopped) {
                assertThat(new ProcessBuilder("sh", "-c", "kill -STOP " + helper.pid())
                                .start()
                                .waitFor())
                        .isZero();
            }
            // kill returns before every thread has stopped, and on a busy machine one could still answer.
            Thread.sleep(1000);
            MilpResult result = cbc.solve(Models.pathCover(5), SolverOptions.DEFAULT.withSeconds(0.1));
            assertThat(result.ending()).isEqualTo(MilpResult.Ending.NO_SOLUTION);
            assertThat(result.bestBound()).isEmpty();
            assertThat(result.nodes()).isEmpty();
        } finally {
            stopped.forEach(ProcessHandle::destroyForcibly);
            stopped.forEach(helper -> helper.onExit().join());
        }
        assertStillSolves();
    }

    @Test
    void aHelperEndsWhenItsProgramIsKilled() throws Exception {
        Process program = OwnProcess.builder("cbc", "forever").start();
        try {
            assertThat(program.inputReader().lines().anyMatch(line -> line.startsWith("Continuous objective")))
                    .isTrue();
            List<ProcessHandle> helpers = helpers(program.toHandle());
            assertThat(helpers).hasSize(1);
            program.destroyForcibly();
            // An orphan that has ended has no command, even while nothing has reaped it.
            while (helpers.get(0).info().command().isPresent()) {
                Thread.sleep(20);
            }
        } finally {
            program.destroyForcibly();
        }
    }

    /** The loader may search a helper's working folder for libraries, so that must not be the user's. */
    @Test
    @EnabledOnOs(OS.LINUX)
    void aHelperWorksInThePrivateFolderOfItsLibrary() throws IOException {
        Backend.named("highs").version();
        List<ProcessHandle> helpers = ProcessHandle.current()
                .children()
                .filter(child -> child.info().commandLine().orElse("").contains("SolverProgram HIGHS"))
                .toList();
        assertThat(helpers).isNotEmpty();
        for (ProcessHandle helper : helpers) {
            Path folder = Path.of("/proc/" + helper.pid() + "/cwd").toRealPath();
            assertThat(folder.toFile().list()).contains("libhighs.so.1").allMatch(name -> !name.equals("pom.xml"));
        }
    }

    @Test
    void anInterruptedStartIsTriedAgain() {
        Backend fresh = new SolverBackend("highs", OutOfProcessSolver::highs);
        Thread.currentThread().interrupt();
        assertThatThrownBy(fresh::version).hasMessageContaining("interrupted");
        assertThat(Thread.interrupted()).isTrue();
        assertThat(fresh.version()).isEqualTo(Backend.named("highs").version());
    }

    private void assertStillSolves() {
        assertThat(cbc.solve(Models.pathCover(5), SolverOptions.DEFAULT).objective())
                .hasValue(2);
    }

    private static List<ProcessHandle> helpers(ProcessHandle parent) {
        return parent.children()
                .filter(child -> child.info().commandLine().orElse("").contains("SolverProgram CBC"))
                .toList();
    }
}
