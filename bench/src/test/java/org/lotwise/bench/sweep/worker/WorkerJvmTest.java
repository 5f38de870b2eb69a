package org.lotwise.bench.sweep.worker;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lotwise.process.internal.ChildProcess;

class WorkerJvmTest {
    private static final long GIGABYTE = 1L << 30;

    /** The sweep's own heap of 8 GB is a quarter of a machine of 32 GB. */
    @ParameterizedTest
    @CsvSource({"1, -Xmx8192m", "2, -Xmx8192m", "16, -Xmx1024m", "1000, -Xmx256m"})
    void workersShareHalfOfTheMemory(int workers, String cap) {
        assertThat(WorkerJvm.heapCap(List.of("-Xss4m"), 8 * GIGABYTE, workers)).containsExactly(cap);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-Xmx3g", "-XX:MaxRAMPercentage=10", "-Xms4g"})
    void aSizeThatTheUserGaveStands(String option) {
        assertThat(WorkerJvm.heapCap(List.of(option), 8 * GIGABYTE, 16)).isEmpty();
    }

    @Test
    void aRealWorkerIsStartedWithItsCap(@TempDir Path folder) throws IOException {
        try (ChildProcess worker = new WorkerJvm(folder, "", 100_000, 1).start()) {
            assertThat(worker.isAlive()).isTrue();
            assertThat(ProcessHandle.current()
                            .children()
                            .map(child -> child.info().commandLine().orElse("")))
                    .anyMatch(command -> command.contains("-Xmx256m") && command.contains(Worker.class.getName()));
        }
    }
}
