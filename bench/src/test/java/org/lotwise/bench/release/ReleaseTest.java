package org.lotwise.bench.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.lotwise.bench.cli.Cli;

/** Programs and files made for any release keep working. scripts/record-release.py makes each one's record. */
class ReleaseTest {
    private static final Path RECORDS = Path.of("src/test/resources/release");

    @TempDir
    Path folder;

    /** A command, with what the release printed, and the CSV and JSON files that it wrote, by name. */
    record Run(List<String> arguments, int status, String output, Map<String, String> written) {
        @Override
        public String toString() {
            return String.join(" ", arguments);
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void thePublicApiHasAllThatTheReleaseHad(String release) throws Exception {
        List<String> lost = new ArrayList<>(Files.readAllLines(RECORDS.resolve(release + "/api.txt")));
        assertThat(lost).hasSizeGreaterThan(500);
        lost.removeAll(ApiListing.ofClassPath());
        assertThat(lost).as("lost from the public API").isEmpty();
    }

    @ParameterizedTest
    @MethodSource("runs")
    void aCommandGivesWhatTheReleaseGave(String release, Run released) throws IOException {
        List<String> flags = flagsForTheSameNumbers(release, released.arguments());
        boolean hasTarget = !Collections.disjoint(released.arguments(), List.of("--fill-rate", "--no-stock-out"));
        boolean hasSlowItems = SlowItems.areIn(release, released.arguments(), released.output());
        if (!flags.isEmpty() || hasTarget || hasSlowItems) {
            Cli asGiven = run(release, released.arguments());
            assertThat(asGiven.status()).as(asGiven.err()).isEqualTo(released.status());
            assertThat(fields(asGiven.out())).containsAll(fields(released.output()));
            for (Map.Entry<String, String> file : released.written().entrySet()) {
                assertThat(fields(Files.readString(folder.resolve(file.getKey()))))
                        .containsAll(fields(file.getValue()));
            }
        }
        if (hasTarget) {
            // The released orders for a target could miss it by far, so they are corrected. Other tests replay them.
            return;
        }
        if (hasSlowItems && released.arguments().get(0).equals("backtest")) {
            // Its figures are sums over all items.
            return;
        }
        Cli now = run(
                release,
                Stream.concat(released.arguments().stream(), flags.stream()).toList());
        assertThat(now.status()).as("%s: %s", released, now.err()).isEqualTo(released.status());
        int named = released.arguments().indexOf("--method");
        Differences differences =
                new Differences(release, named < 0 ? "" : released.arguments().get(named + 1));
        if (hasSlowItems) {
            compare(released, SlowItems.removedFrom(released.output()), SlowItems.removedFrom(now.out()), differences);
        } else {
            compare(released, released.output(), now.out(), differences);
        }
        compareFiles(released.written(), differences);
        assertThat(differences.found()).as(released.toString()).isEmpty();
        if (released.arguments().contains("ss-replan") && released.output().startsWith("{")) {
            JsonNode before = new JsonMapper().readTree(released.output());
            assertThat(new JsonMapper().readTree(now.out()).get("simulatedCost").asDouble())
                    .isLessThanOrEqualTo(before.get("simulatedCost").asDouble()
                            + before.get("halfWidth").asDouble() / 2);
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void aHalfFinishedSweepKeepsItsRowsWithTheirTimes(String release) throws IOException {
        List<String> stored = Files.readAllLines(RECORDS.resolve(release + "/files/half-finished/runs.csv"));
        Cli now = run(release, List.of("sweep", "./grids/small.json", "--out", "./half-finished"));
        assertThat(now.err()).contains("Resuming: " + (stored.size() - 2) + " of");
        List<String> resumed = Files.readAllLines(folder.resolve("half-finished/runs.csv"));
        assertThat(resumed).hasSizeGreaterThan(stored.size());
        for (int line = 0; line < stored.size() - 1; line++) {
            assertThat(resumed.get(line)).startsWith(stored.get(line));
        }
    }

    private void compareFiles(Map<String, String> written, Differences differences) throws IOException {
        for (Map.Entry<String, String> file : written.entrySet()) {
            String content = Files.readString(folder.resolve(file.getKey()));
            if (written.containsKey("report/missing.csv") && file.getKey().startsWith("report/tables/")) {
                assertComparedOnCommonInstances(file.getValue(), content);
            } else if (file.getKey().endsWith(".json")) {
                differences.inJson(file.getKey(), file.getValue(), content);
            } else {
                differences.inCsv(file.getKey(), file.getValue(), content);
            }
        }
    }

    private static void compare(Run command, String before, String now, Differences differences) throws IOException {
        if (command.arguments().contains("--help")) {
            differences.inHelp(before, now);
        } else if (before.startsWith("{") || before.startsWith("[")) {
            differences.inJson("the output", before, now);
        } else if (command.arguments().contains("--csv")) {
            differences.inCsv("the output", before, now);
        } else if (command.arguments().contains("--dry-run")) {
            assertThat(now).isEqualToNormalizingNewlines(before);
        }
    }

    /**
     * A release averaged each method over whichever runs it had, which is corrected. The columns, the counts and those
     * averages are all still there.
     */
    private static void assertComparedOnCommonInstances(String released, String now) {
        List<List<String>> before =
                released.lines().map(line -> List.of(line.split(",", -1))).toList();
        List<List<String>> after =
                now.lines().map(line -> List.of(line.split(",", -1))).toList();
        assertThat(after).hasSameSizeAs(before);
        assertThat(after.get(0)).startsWith(before.get(0).toArray(String[]::new));
        int mean = before.get(0).indexOf("mean gap %");
        for (int row = 1; row < before.size(); row++) {
            assertThat(after.get(row))
                    .startsWith(before.get(row).subList(0, Math.max(2, mean)).toArray(String[]::new));
            if (mean >= 0) {
                assertThat(after.get(row).get(after.get(0).indexOf("own runs' mean gap %")))
                        .isEqualTo(before.get(row).get(mean));
            }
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

    /**
     * The releases planned with rs-exact, and f8e2ac6 planned parts of a unit, on one model for each item. Those are no
     * longer the defaults, but flags give them.
     */
    private static List<String> flagsForTheSameNumbers(String release, List<String> arguments) {
        List<String> flags = new ArrayList<>();
        if (!Set.of("plan", "backtest").contains(arguments.get(0)) || arguments.contains("--help")) {
            return flags;
        }
        if (arguments.get(0).equals("plan") && !arguments.contains("--method")) {
            flags.addAll(List.of("--method", "rs-exact"));
        }
        if (arguments.contains("--rolling")) {
            flags.addAll(List.of("--methods", "rs-exact,rs-exact variance=independent,ss-replan"));
        }
        if (release.equals("f8e2ac6")) {
            flags.addAll(List.of("--combine", "none", "--fractional"));
        }
        return flags;
    }

    static List<String> releases() {
        return List.of("f8e2ac6", "316429b");
    }

    static List<Arguments> runs() throws IOException {
        List<Arguments> runs = new ArrayList<>();
        for (String release : releases()) {
            new JsonMapper()
                    .readerFor(Run.class)
                    .<Run>readValues(RECORDS.resolve(release + "/runs.jsonl").toFile())
                    .forEachRemaining(run -> runs.add(Arguments.of(release, run)));
        }
        return runs;
    }

    private Cli run(String release, List<String> arguments) throws IOException {
        Path files = RECORDS.resolve(release + "/files");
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
