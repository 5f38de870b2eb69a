package org.lotwise.bench.sweep.store;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lotwise.InvalidInputException;
import org.lotwise.bench.sweep.grid.Grid;
import org.lotwise.bench.sweep.grid.GridPoint;
import org.lotwise.internal.Text;
import org.lotwise.io.internal.OutputFiles;
import org.lotwise.method.internal.variant.Variant;
import org.lotwise.problem.ServiceTarget;

/**
 * A folder's manifest.json: which runs belong there, and what ran them.
 *
 * @param fingerprint the same for two sweeps whose runs have the same names and means, in the same order
 * @param grid a grid file that needs no other, with the command's flags applied
 * @param starts one for each different way in which the sweep was started or resumed
 * @param sources by variant, the {@link Sources} of its rows; an older file has none
 */
public record Manifest(
        int format,
        String fingerprint,
        String shard,
        JsonNode grid,
        List<Entry> variants,
        List<Start> starts,
        Map<String, Map<String, String>> sources) {
    static final String FILE = "manifest.json";

    private static final JsonMapper JSON = JsonMapper.builder()
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .enable(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
            .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
            .build();

    /** A variant in words, so that a report needs no method's jar. */
    public record Entry(String label, String method, String settings) {
        public static Entry of(Variant variant) {
            return new Entry(variant.label(), variant.method().name(), variant.settings());
        }
    }

    /** The command is what followed {@code lotwise}, and the solvers are versions by backend. */
    public record Start(
            List<String> command,
            String version,
            String jvm,
            String machine,
            int cores,
            int threads,
            Map<String, String> solvers) {}

    public static Manifest of(Grid grid, List<Entry> variants, Shard shard, Map<String, Map<String, String>> sources) {
        return new Manifest(
                1, fingerprint(grid, variants), shard.toString(), grid.definition(), variants, List.of(), sources);
    }

    private static String fingerprint(Grid grid, List<Entry> variants) {
        StringBuilder runs = new StringBuilder(grid.precision()
                        .map(precision -> precision.halfWidth() + "/" + precision.effectivePaths())
                        .orElse(Integer.toString(grid.paths()))
                + " " + grid.seed() + " " + grid.timeout() + (grid.seeksOptimum() ? "" : " no optimum") + "\n"
                + variants + "\n");
        Map<String, List<Double>> patterns = new LinkedHashMap<>();
        for (GridPoint point : grid.points()) {
            runs.append(point.name()).append('\n');
            patterns.putIfAbsent(point.shape().pattern(), point.shape().means());
        }
        patterns.values().forEach(runs::append);
        return Sources.digest(runs.toString().getBytes(StandardCharsets.UTF_8));
    }

    public static Manifest read(Path folder) {
        Path file = folder.resolve(FILE);
        try {
            JsonNode json = JSON.readTree(file.toFile());
            if (json.path("format").asInt() > 1) {
                throw new InvalidInputException(
                        file + " is of format " + json.get("format") + "; upgrade Lotwise to read it.");
            }
            ObjectNode keys = json instanceof ObjectNode object ? object : JSON.createObjectNode();
            keys.putIfAbsent("sources", JSON.createObjectNode());
            return JSON.treeToValue(keys, Manifest.class);
        } catch (JacksonException e) {
            throw new InvalidInputException(
                    file + " is not the manifest of a sweep, or is damaged; restore it, or use another folder.", e);
        } catch (IOException e) {
            throw new InvalidInputException(
                    file + " cannot be read (" + e.getMessage() + "); check its permissions.", e);
        }
    }

    public void write(Path folder) {
        OutputFiles.writeDurably(
                folder.resolve(FILE), Stream.of(JSON.valueToTree(this).toPrettyString()));
    }

    public Manifest withStarts(List<Start> others) {
        return new Manifest(
                format,
                fingerprint,
                shard,
                grid,
                variants,
                others.stream().distinct().toList(),
                sources);
    }

    /** With those variants, of the grid given. Its list of methods gets the earlier ones that still have a variant. */
    Manifest withVariants(Grid asked, List<Entry> all, Map<String, Map<String, String>> parts) {
        if (all.equals(variants)) {
            return withSources(parts);
        }
        ObjectNode definition = asked.definition().deepCopy();
        Set<String> methods = new LinkedHashSet<>();
        grid.path("methods").forEach(entry -> methods.add(entry.asText()));
        methods.removeIf(entry ->
                all.stream().noneMatch(variant -> entry.strip().split(" ", 2)[0].equalsIgnoreCase(variant.method())));
        methods.addAll(asked.methods());
        methods.forEach(definition.putArray("methods")::add);
        return new Manifest(format, fingerprint(asked, all), shard, definition, all, starts, parts);
    }

    Manifest withSources(Map<String, Map<String, String>> others) {
        return new Manifest(format, fingerprint, shard, grid, variants, starts, others);
    }

    Map<String, String> sourcesOf(Entry variant) {
        return sources.getOrDefault(variant.label(), Map.of());
    }

    /**
     * Whether its runs are on the grid's instances and paths, whatever their methods. No instance's name has the window
     * of its service target, so the fingerprint does not tell windows apart.
     */
    boolean isOf(Grid other) {
        return fingerprint.equals(fingerprint(other, variants))
                && serviceWindow(grid).equalsIgnoreCase(serviceWindow(other.definition()));
    }

    private static String serviceWindow(JsonNode grid) {
        return grid.at("/service/window")
                .asText(Text.label(ServiceTarget.Window.EACH_CYCLE))
                .strip();
    }

    /** The keys of the two grids that differ, for a message. */
    String differences(Manifest other) {
        String keys = Stream.concat(grid.properties().stream(), other.grid.properties().stream())
                .map(Map.Entry::getKey)
                .distinct()
                .filter(key -> !Set.of("name", "methods", "backends", "options").contains(key)
                        && !grid.path(key)
                                .toString()
                                .equals(other.grid.path(key).toString()))
                .collect(Collectors.joining(", "));
        return keys.isEmpty() ? "their fingerprints" : keys;
    }
}
