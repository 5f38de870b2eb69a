package org.lotwise.bench.sweep.store;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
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
 */
public record Manifest(
        int format, String fingerprint, String shard, JsonNode grid, List<Entry> variants, List<Start> starts) {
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

    public static Manifest of(Grid grid, List<Entry> variants, Shard shard) {
        StringBuilder runs = new StringBuilder(grid.precision()
                        .map(precision -> precision.halfWidth() + "/" + precision.effectivePaths())
                        .orElse(Integer.toString(grid.paths()))
                + " " + grid.seed() + " " + grid.timeout() + "\n" + variants + "\n");
        Map<String, List<Double>> patterns = new LinkedHashMap<>();
        for (GridPoint point : grid.points()) {
            runs.append(point.name()).append('\n');
            patterns.putIfAbsent(point.shape().pattern(), point.shape().means());
        }
        patterns.values().forEach(runs::append);
        String fingerprint = UUID.nameUUIDFromBytes(runs.toString().getBytes(StandardCharsets.UTF_8))
                .toString();
        return new Manifest(1, fingerprint, shard.toString(), grid.definition(), variants, List.of());
    }

    public static Manifest read(Path folder) {
        Path file = folder.resolve(FILE);
        try {
            JsonNode json = JSON.readTree(file.toFile());
            if (json.path("format").asInt() > 1) {
                throw new InvalidInputException(
                        file + " is of format " + json.get("format") + "; upgrade Lotwise to read it.");
            }
            return JSON.treeToValue(json.isObject() ? json : JSON.createObjectNode(), Manifest.class);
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
                others.stream().distinct().toList());
    }

    /** No instance's name has the window of its service target, so the fingerprint does not tell windows apart. */
    boolean hasSameRuns(Manifest other) {
        return fingerprint.equals(other.fingerprint) && serviceWindow().equalsIgnoreCase(other.serviceWindow());
    }

    private String serviceWindow() {
        return grid.at("/service/window")
                .asText(Text.label(ServiceTarget.Window.EACH_CYCLE))
                .strip();
    }

    /** The keys of the two grids that differ, for a message. */
    String differences(Manifest other) {
        String keys = Stream.concat(grid.properties().stream(), other.grid.properties().stream())
                .map(Map.Entry::getKey)
                .distinct()
                .filter(key -> !key.equals("name")
                        && !grid.path(key)
                                .toString()
                                .equals(other.grid.path(key).toString()))
                .collect(Collectors.joining(", "));
        return keys.isEmpty() ? "the methods' settings" : keys;
    }
}
