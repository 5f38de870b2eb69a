package org.lotwise.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.lotwise.milp.Backend;

/** One run of the command line, inside the test's process. */
public record Cli(int status, String out, String err) {
    public static Cli run(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(
                new PrintWriter(out),
                new PrintWriter(err),
                Stream.of(arguments).map(Object::toString).toArray(String[]::new));
        // That warning is about this machine, as under -Pgurobi with no licence.
        return new Cli(status, out.toString(), err.toString().replaceAll("warning: auto passes over .*\\R", ""));
    }

    static List<Map<String, String>> csv(Path file) throws IOException {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setHeader()
                .setSkipHeaderRecord(true)
                .get();
        return CSVParser.parse(Files.readString(file), format).stream()
                .map(CSVRecord::toMap)
                .toList();
    }

    static List<Map<String, String>> withoutTimes(Path runs) throws IOException {
        List<Map<String, String>> rows = csv(runs);
        rows.forEach(row -> row.keySet().removeAll(List.of("seconds", "solver_seconds", "solver_cpu_seconds")));
        return rows;
    }

    static double number(Map<String, String> row, String column) {
        return Double.parseDouble(row.get(column));
    }

    /** The one that auto takes for a small model on this machine. */
    static String firstBackend() {
        return Backend.named("auto").version().replaceFirst(",.*", "");
    }

    JsonNode json() throws IOException {
        return json(0);
    }

    JsonNode json(int expectedStatus) throws IOException {
        assertThat(status).as(err).isEqualTo(expectedStatus);
        return new JsonMapper().readTree(out);
    }

    /** For a failure that may come after progress. */
    void assertFailedLast(int expectedStatus, String message) {
        new Cli(status, out, err.lines().reduce((first, second) -> second).orElse(""))
                .assertFailed(expectedStatus, message);
    }

    void assertFailed(int expectedStatus, String message) {
        assertThat(status).isEqualTo(expectedStatus);
        assertThat(out).isEmpty();
        assertThat(err).startsWith("lotwise: ").contains(message).hasLineCount(1);
    }
}
