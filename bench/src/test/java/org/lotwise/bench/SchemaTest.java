package org.lotwise.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.lotwise.CannotSolveException;
import org.lotwise.InvalidInputException;
import org.lotwise.bench.sweep.grid.GridFiles;
import org.lotwise.internal.Checks;
import org.lotwise.internal.Text;
import org.lotwise.io.InstanceFiles;
import org.lotwise.io.PolicyFiles;
import org.lotwise.io.internal.DemandJson;
import org.lotwise.method.MethodOption;
import org.lotwise.method.internal.BuiltInOptions;

/** The JSON Schemas, against the readers. */
class SchemaTest {
    private static final Path ROOT = Path.of("..");

    /** Keys that belong somewhere else, or nowhere. */
    private static final JsonNode OTHER_KEYS = JsonMutations.parse("""
            {"unknown": 1, "$schema": 1, "mean": [1, 2], "cv": 0.1, "sd": [1, 1], "dispersion": 2,
             "correlation": {"type": "lag1", "rho": 0}, "onOrder": [1], "orders": [], "backend": "scip"}""");

    /** The readers' refusals that compare one value with another, or need a file or the class path. */
    private static final Pattern BEYOND_A_SCHEMA = Pattern.compile(String.join(
            "|",
            "give one for each period",
            "no order could arrive",
            "earlier orders arrive in at most [1-9]",
            "use a policy made for this horizon",
            "above its orderUpTo",
            "positive semi-definite|symmetric|a variance cannot be negative",
            "(demand.sd|with the effect of the past values).* past the limit",
            "grows more than a million times|The variance of demand passes",
            "pattern \"a\" with .*(for counts|garch demand takes at most)",
            "no long-run variance",
            "there is no such file",
            "There is no method",
            "above the orders.maximum|no multiple of it lies|cannot be met|ordering without end|long-run horizon",
            "but shortage is lost|the mean demand is 0|values and \\d+ chances|chances of .* sum to|leaves the"
                    + " band empty",
            "ranges of the periods. values",
            "with no shelfLife|no instance of this grid has a shelfLife|shelfLife.opening (has|sums)",
            "for smaller orders",
            "leadTime.chances (has|sum)|leadTime.values has|leadTime.inOrder needs|two prices from",
            "allow no order below"));

    @Test
    void everyShippedFileFitsItsSchema() throws IOException {
        try (Stream<Path> files = Files.walk(ROOT.resolve("instances"))) {
            List<Path> all =
                    files.filter(file -> file.toString().endsWith(".json")).toList();
            assertThat(all).hasSizeGreaterThan(15);
            for (Path file : all) {
                String kind = file.getParent().endsWith("grids")
                        ? "grid"
                        : file.getParent().endsWith("published")
                                ? "table"
                                : file.toString().endsWith("policy.json") ? "policy" : "instance";
                assertThat(fits(kind, Files.readString(file)))
                        .as(file.toString())
                        .isTrue();
            }
        }
    }

    static Stream<Arguments> validFiles() {
        String costs = "'format': 1, 'costs': {'fixed': 1, 'holding': 1, 'penalty': 1}";
        String arma = "'ar': [0.5], 'ma': 0.2, 'pastDeviations': [1], 'pastShocks': [1]";
        String garch = "'type': 'garch', 'omega': 1, 'alpha': [0.2], 'beta': 0.1, 'pastVariances': [1], 'ar': 0.1";
        Stream<String> instances = Stream.of(
                        "'type': 'normal', 'cv': 0.1, 'correlation': {'type': 'lag1', 'rho': 0.5}",
                        "'type': 'normal', 'sd': [1, 1]",
                        "'type': 'normal', 'covariance': [[1, 0], [0, 1]]",
                        "'type': 'arma', 'noiseSd': 1, " + arma,
                        garch,
                        "'type': 'negative-binomial', 'dispersion': 2")
                .map(demand -> "{" + costs + ", 'demand': {'mean': [1, 2], " + demand + "}}");
        Stream<String> grids = Stream.of(
                        "'type': 'normal', 'cv': [0.1, 0.3], 'correlation': {'type': ['lag1'], 'rho': 0.5}",
                        "'type': 'arma', 'noiseSd': 1, " + arma,
                        garch,
                        "'type': 'negative-binomial', 'dispersion': 2")
                .map(demand -> "{" + costs + ", 'patterns': {'a': [1, 2]}, 'demand': {" + demand + "}}");
        Stream<String> others = Stream.of(
                "{'$schema': 'x', 'format': 1, 'name': 'x', 'openingInventory': 1, 'leadTime': 1, 'onOrder': [3],"
                        + " 'costs': {'fixed': [1, 2], 'unit': 1, 'holding': 1, 'penalty': 1},"
                        + " 'demand': {'type': 'poisson', 'mean': [1, 2]}}",
                "{" + costs + ", 'demand': {'type': 'scenarios', 'file': 'paths.csv'}}",
                "{" + costs + ", '$schema': 'x', 'name': 'x', 'patterns': 'patterns.csv', 'openingInventory': [1],"
                        + " 'demand': [{'type': 'poisson'}], 'methods': ['askin'], 'backends': ['scip'], 'paths': 10,"
                        + " 'seed': 1, 'timeout': 1, 'options': {'formulation': 'compact', 'reductions': ['on'],"
                        + " 'bound': 'lower', 'regions': [3], 'variance': 'paper', 'time-limit': 1, 'mip-gap': 0.1,"
                        + " 'solver-threads': 1, 'solver-seed': 1, 'tolerance': 0.01, 'service-level': 0.9,"
                        + " 'pricing': 'model'}}",
                "{" + costs + ", 'patterns': {'a': [1]}, 'demand': {'type': 'poisson'}, 'precision': 0.1,"
                        + " 'effectivePaths': 100}",
                "{'$schema': 'x', 'format': 1, 'periods': 1000, 'reviews': [{'period': 1, 'orderUpTo': 5}]}",
                "{'format': 1, 'shortage': 'lost', 'horizon': 'finite', 'orders': {'minimum': 1, 'maximum': 9,"
                        + " 'multiple': 1},"
                        + " 'service': {'fillRate': 0.5}, 'costs': {'fixed': 1, 'holding': 1, 'discount': 0.9,"
                        + " 'salvage': 1, 'review': [2]},"
                        + " 'demand': {'type': 'discrete', 'periods': [{'values': [1], 'chances': [1]}]}}",
                "{'format': 1, 'patterns': {'a': [1, 2]}, 'demand': {'type': 'poisson'}, 'leadTime': [0],"
                        + " 'horizon': 'finite',"
                        + " 'shortage': ['lost'], 'orders': {'minimum': [1], 'maximum': 9, 'multiple': 1},"
                        + " 'service': {'fillRate': [0.5]}, 'costs': {'fixed': 1, 'holding': 1, 'discount': 1,"
                        + " 'salvage': [0], 'review': [2]}}",
                "{'format': 1, 'bands': [{'period': 1, 'from': -5, 'below': 1, 'orderUpTo': 5, 'cap': 2}]}",
                "{'format': 1, 'orders': [{'period': 1, 'quantity': 5}]}",
                "{'format': 1, 'rules': [{'period': 1, 'reorderPoint': 1, 'orderUpTo': 5}]}");
        return Stream.of(instances, grids, others, stockAndSupply())
                .flatMap(files -> files)
                .map(json -> Arguments.of(
                        json.contains("patterns") ? "grid" : json.contains("demand") ? "instance" : "policy",
                        JsonMutations.parse(json.replace('\'', '"'))));
    }

    private static Stream<String> stockAndSupply() {
        return Stream.of(
                "{'format': 1, 'leadTime': {'values': [1, 2], 'chances': [0.5, 0.5], 'inOrder': true}, 'onOrder': [1],"
                        + " 'shelfLife': {'periods': 2, 'issue': 'newest-first', 'opening': [1]},"
                        + " 'orders': {'maximum': [9, 0], 'maximumPosition': 9}, 'costs': {'fixed': 1, 'unit': 2,"
                        + " 'holding': 1, 'penalty': 1, 'waste': 1, 'priceBreaks': [{'from': 5, 'unit': 1}]},"
                        + " 'demand': {'type': 'poisson', 'mean': [1, 2]}}",
                "{'format': 1, 'leadTime': [{'values': [1, 2], 'chances': [0.5, 0.5], 'inOrder': [true]}],"
                        + " 'shelfLife': {'periods': [2], 'issue': ['newest-first'], 'opening': [1]},"
                        + " 'orders': {'maximum': [[9, 0]], 'maximumPosition': [9]}, 'costs': {'fixed': 1, 'unit': 2,"
                        + " 'holding': 1, 'penalty': 1, 'waste': [1], 'priceBreaks': [[{'from': 5, 'unit': 1}]]},"
                        + " 'patterns': {'a': [1, 2]}, 'demand': {'type': 'poisson'}}");
    }

    @ParameterizedTest
    @MethodSource("validFiles")
    @Tag("slow")
    void aSchemaAndItsReaderAgreeOnEveryNearbyFile(String kind, JsonNode valid, @TempDir Path folder)
            throws IOException {
        Files.writeString(folder.resolve("paths.csv"), "5,7\n9,3\n");
        Files.writeString(folder.resolve("patterns.csv"), "pattern,period,mean\na,1,5\n");
        Path file = folder.resolve("file.json");
        assertThat(refusal(kind, Files.writeString(file, valid.toString()))).isEmpty();
        Schema schema = schema(kind);
        List<String> disagreements = new ArrayList<>();
        for (JsonNode json : JsonMutations.of(valid, OTHER_KEYS)) {
            Optional<String> refusal = refusal(kind, Files.writeString(file, json.toString()));
            boolean fits = schema.validate(json).isEmpty();
            if (refusal.isEmpty()
                    ? !fits
                    : fits && !BEYOND_A_SCHEMA.matcher(refusal.get()).find() && !quotesAnOption(json)) {
                disagreements.add(refusal.orElse("only the schema refuses") + ": " + json);
            }
        }
        assertThat(disagreements).isEmpty();
    }

    /** A schema cannot check the range of a number that is written as text. */
    private static boolean quotesAnOption(JsonNode json) {
        return json.path("options").toString().matches(".*\"(2|0.05)\".*");
    }

    private static Optional<String> refusal(String kind, Path file) {
        try {
            switch (kind) {
                case "instance" -> InstanceFiles.read(file);
                case "grid" -> GridFiles.read(file, warning -> {}).variants();
                default -> PolicyFiles.read(file, Checks.MAX_PERIODS);
            }
            return Optional.empty();
        } catch (InvalidInputException | CannotSolveException e) {
            return Optional.of(e.getMessage());
        }
    }

    @Test
    void theSchemasKnowEveryKey() throws IOException {
        JsonNode instance = new JsonMapper()
                .readTree(ROOT.resolve("schemas/instance.schema.json").toFile());
        JsonNode grid = new JsonMapper()
                .readTree(ROOT.resolve("schemas/grid.schema.json").toFile());

        for (DemandJson.Type type : DemandJson.Type.values()) {
            assertThat(instance.at("/$defs/" + Text.label(type) + "/properties").fieldNames())
                    .toIterable()
                    .containsAll(type.keys());
        }
        assertThat(grid.at("/properties/options/anyOf/0/properties").fieldNames())
                .toIterable()
                .containsExactlyInAnyOrderElementsOf(BuiltInOptions.all().stream()
                        .skip(1)
                        .map(MethodOption::name)
                        .toList());
        assertThat(fits(
                        "grid",
                        Files.readString(ROOT.resolve("instances/grids/regions.json"))
                                .replace("\"regions\": [", "\"region\": [")))
                .isFalse();
    }

    private static boolean fits(String kind, String json) throws IOException {
        return schema(kind).validate(json, InputFormat.JSON).isEmpty();
    }

    private static Schema schema(String kind) throws IOException {
        return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(Files.readString(ROOT.resolve("schemas/" + kind + ".schema.json")), InputFormat.JSON);
    }
}
