package org.lotwise.bench.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lotwise.bench.cli.Cli;

/** Programs and files made for the last release keep working. scripts/record-release.py makes the record. */
class ReleaseTest {
    private static final Path RECORD = Path.of("src/test/resources/release");

    @TempDir
    Path folder;

    /** A command, with what the release printed, and the CSV and JSON files that it wrote, by name. */
    record Run(List<String> arguments, int status, String output, Map<String, String> written) {
        @Override
        public String toString() {
            return String.join(" ", arguments);
        }
    }

    @Test
    void thePublicApiHasAllThatTheReleaseHad() throws Exception {
        List<String> lost = new ArrayList<>(Files.readAllLines(RECORD.resolve("api.txt")));
        assertThat(lost).hasSizeGreaterThan(500);
        lost.removeAll(ApiListing.ofClassPath());
        assertThat(lost).as("lost from the public API").isEmpty();
    }

    @ParameterizedTest
    @MethodSource("runs")
    void aCommandGivesWhatTheReleaseGave(Run released) throws IOException {
        // The release planned parts of a unit, on one model for each item. Its numbers are no longer the default, but
        // flags give them.
        boolean plans = Set.of("plan", "backtest").contains(released.arguments().get(0))
                && !released.arguments().contains("--help");
        if (plans) {
            Cli combined = run(released.arguments());
            assertThat(combined.status()).as(combined.err()).isEqualTo(released.status());
            assertThat(fields(combined.out())).containsAll(fields(released.output()));
        }
        Cli now = run(Stream.concat(
                        released.arguments().stream(),
                        plans ? Stream.of("--combine", "none", "--fractional") : Stream.empty())
                .toList());
        assertThat(now.status()).as("%s: %s", released, now.err()).isEqualTo(released.status());
        Differences differences = new Differences(released.arguments().contains("ss-replan"));
        if (released.arguments().contains("--help")) {
            differences.inHelp(released.output(), now.out());
        } else if (released.output().startsWith("{") || released.output().startsWith("[")) {
            differences.inJson("the output", released.output(), now.out());
        } else if (released.arguments().contains("--csv")) {
            differences.inCsv("the output", released.output(), now.out());
        } else if (released.arguments().contains("--dry-run")) {
            assertThat(now.out()).isEqualToNormalizingNewlines(released.output());
        }
        for (Map.Entry<String, String> file : released.written().entrySet()) {
            String content = Files.readString(folder.resolve(file.getKey()));
            if (file.getKey().endsWith(".json")) {
                differences.inJson(file.getKey(), file.getValue(), content);
            } else {
                differences.inCsv(file.getKey(), file.getValue(), content);
            }
        }
        assertThat(differences.found()).as(released.toString()).isEmpty();
        if (released.arguments().contains("ss-replan") && released.output().startsWith("{")) {
            JsonNode before = new JsonMapper().readTree(released.output());
            assertThat(new JsonMapper().readTree(now.out()).get("simulatedCost").asDouble())
                    .isLessThanOrEqualTo(before.get("simulatedCost").asDouble()
                            + before.get("halfWidth").asDouble() / 2);
        }
    }

    @Test
    void aHalfFinishedSweepKeepsItsRowsWithTheirTimes() throws IOException {
        List<String> stored = Files.readAllLines(RECORD.resolve("files/half-finished/runs.csv"));
        Cli now = run(List.of("sweep", "./grids/small.json", "--out", "./half-finished"));
        assertThat(now.err()).contains("Resuming: " + (stored.size() - 2) + " of");
        List<String> resumed = Files.readAllLines(folder.resolve("half-finished/runs.csv"));
        assertThat(resumed).hasSizeGreaterThan(stored.size());
        for (int line = 0; line < stored.size() - 1; line++) {
            assertThat(resumed.get(line)).startsWith(stored.get(line));
        }
    }

    /** The columns of CSV, or the keys of JSON. Those of a demand block depend on its type. */
    private static List<String> fields(String output) {
        return output.startsWith("{") || output.startsWith("[")
                ? Pattern.compile("\"(\\w+)\" ?:")
                        .matcher(output.replaceAll("\"demand\" ?: ?\\{[^}]*}", "\"demand\":"))
                        .results()
                        .map(key -> key.group(1))
                        .toList()
                : List.of(output.lines().findFirst().orElseThrow().split(","));
    }

    static List<Run> runs() throws IOException {
        return new JsonMapper()
                .readerFor(Run.class)
                .<Run>readValues(RECORD.resolve("runs.jsonl").toFile())
                .readAll();
    }

    private Cli run(List<String> arguments) throws IOException {
        Path files = RECORD.resolve("files");
        try (Stream<Path> all = Files.walk(files)) {
            for (Path file : all.skip(1).toList()) {
                Path copy = folder.resolve(files.relativize(file).toString());
                if (Files.notExists(copy)) {
                    Files.copy(file, copy);
                }
            }
        }
        return Cli.run(arguments.stream()
                .map(word -> word.startsWith("./") ? folder.resolve(word) : word)
                .toArray());
    }
}
