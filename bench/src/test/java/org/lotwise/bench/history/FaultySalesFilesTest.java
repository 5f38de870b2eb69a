package org.lotwise.bench.history;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lotwise.bench.cli.Cli;

/**
 * Simulated files, each with one fault that a public sales file has, and the range of right forecasts for each item.
 */
class FaultySalesFilesTest {
    private static final Path FOLDER = Path.of("src/test/resources/histories/faults");

    static Iterable<JsonNode> files() throws IOException {
        return new JsonMapper().readTree(FOLDER.resolve("expected.json").toFile());
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("files")
    void thePlanExpectsTheRightSales(JsonNode expected) throws IOException {
        List<Object> arguments = new ArrayList<>(
                List.of("plan", FOLDER.resolve(expected.get("file").asText())));
        arguments.addAll(List.of("--horizon 8 --fixed 300 --holding 1 --penalty 10 --paths 0 --csv".split(" ")));
        expected.get("flags").forEach(flag -> arguments.add(flag.asText()));

        Cli run = Cli.run(arguments.toArray());

        assertThat(run.status()).as(run.err()).isZero();
        var items = CSVParser.parse(
                        run.out(), CSVFormat.DEFAULT.builder().setHeader().get())
                .stream()
                .collect(Collectors.groupingBy(row -> row.get("item")));
        assertThat(items.keySet())
                .containsExactlyInAnyOrderElementsOf(
                        () -> expected.get("expectedSales").fieldNames());
        assertThat(items.values().stream().map(rows -> rows.get(0).get("date")).distinct())
                .hasSize(1);
        if (expected.has("largestLevel")) {
            assertThat(items.values().stream().flatMap(List::stream).map(row -> row.get("order_up_to")))
                    .allMatch(level -> level.isEmpty()
                            || Double.parseDouble(level)
                                    <= expected.get("largestLevel").asDouble());
        }
        items.forEach((item, rows) -> {
            for (int period = 0; period < 8; period++) {
                JsonNode range = expected.get("expectedSales").get(item).get(period);
                assertThat(Double.valueOf(rows.get(period).get("expected_sales")))
                        .as("%s of %s", item, expected.get("file"))
                        .isBetween(range.get(0).asDouble(), range.get(1).asDouble());
            }
        });
    }
}
