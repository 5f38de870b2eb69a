package org.lotwise.bench.sweep.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lotwise.bench.sweep.grid.Grid;
import org.lotwise.bench.sweep.grid.GridFiles;

class RunsFileTest {
    @Property(seed = "1", tries = 500)
    void anyTextComesBackAndNeverStartsAFormula(
            @ForAll @net.jqwik.api.constraints.Chars({'\'', '=', '-', '@', '+', ' ', '"', ',', '1', 'é', '\u2028'})
                    String text) {
        String line = CsvLine.format(List.of(text, "end"));
        assertThat(CsvLine.parse(line)).contains(List.of(text, "end"));
        assertThat(CsvLine.isNumber(text) || !line.matches("(?s)\"?\\s*[-=+@].*"))
                .isTrue();
    }

    @Test
    void aFileCutAtAnyByteGivesExactlyItsWholeRows(@TempDir Path folder) throws IOException {
        Grid grid = GridFiles.parseDefinition("""
                {"format": 1, "patterns": {"é, \\"x\\"": [5]}, "costs": {"fixed": [1, 2], "holding": 1, "penalty": 2},
                 "demand": {"type": "poisson"}, "methods": "askin"}
                """, List.of());
        RunIndex index = new RunIndex(
                grid.points(), List.of(Manifest.Entry.of(grid.variants().get(0))));
        List<String> lines = IntStream.range(0, 2)
                .mapToObj(run ->
                        index.failed(run, new Failure(RunStatus.ERROR, "why")).line())
                .toList();
        byte[] bytes = (RunsFile.HEADER + "\n" + String.join("\n", lines) + "\n").getBytes(StandardCharsets.UTF_8);
        int endings = 0;
        int whole = 0;
        for (int length = 0; length <= bytes.length; length++) {
            if (length > 0 && bytes[length - 1] == '\n') {
                endings++;
                whole = length;
            }
            RunsFile found =
                    RunsFile.read(Files.write(folder.resolve("runs.csv"), Arrays.copyOf(bytes, length)), index, false);
            assertThat(found.lines().values())
                    .containsExactlyInAnyOrderElementsOf(lines.subList(0, Math.max(0, endings - 1)));
            assertThat(found.wholeBytes()).isEqualTo(whole);
        }
    }
}
