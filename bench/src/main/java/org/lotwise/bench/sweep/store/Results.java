package org.lotwise.bench.sweep.store;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lotwise.InvalidInputException;
import org.lotwise.bench.sweep.grid.GridFiles;
import org.lotwise.internal.Text;
import org.lotwise.io.internal.TextFiles;

/** The rows of one grid, from the folders of any of its sweeps or shards. */
public final class Results {
    private static final Failure NO_ROW = new Failure(RunStatus.MISSING, "");

    private final Manifest manifest;
    private final RunIndex index;
    private final Map<Integer, String> lines = new HashMap<>();
    private final List<Manifest.Start> starts = new ArrayList<>();
    private final List<Shard> shards = new ArrayList<>();
    private final Shard expected;
    private int repeated;

    private Results(List<Path> folders, Shard expected) {
        this.expected = expected;
        manifest = Manifest.read(folders.get(0));
        index = TextFiles.naming(
                folders.get(0).resolve(Manifest.FILE),
                () -> new RunIndex(GridFiles.points(manifest.grid()), manifest.variants()));
        for (Path folder : folders) {
            Manifest own = Manifest.read(folder);
            if (!own.hasSameRuns(manifest)) {
                throw new InvalidInputException(
                        folder + " and " + folders.get(0) + " hold the results of different grids (they differ in "
                                + own.differences(manifest) + "); report on each by itself.");
            }
            starts.addAll(own.starts());
            shards.add(TextFiles.naming(folder.resolve(Manifest.FILE), () -> Shard.parse(own.shard())));
            RunsFile.read(folder.resolve(RunsFile.FILE), index, true)
                    .lines()
                    .forEach((run, line) -> repeated += lines.putIfAbsent(run, line) == null ? 0 : 1);
        }
    }

    /** Each path is a sweep's folder, or a folder of such. Every run of the whole grid is expected. */
    public static Results read(List<Path> paths) {
        return new Results(paths.stream().flatMap(Results::sweepsIn).distinct().toList(), Shard.WHOLE);
    }

    /** Only the shard's runs are expected. */
    public static Results ofShard(Path folder, Shard shard) {
        return new Results(List.of(folder), shard);
    }

    public String name() {
        return manifest.grid().path("name").asText();
    }

    /** How the true costs were simulated, as the end of a sentence. */
    public String simulation() {
        JsonNode grid = manifest.grid();
        if (grid.hasNonNull("precision")) {
            int effective = grid.path("effectivePaths").asInt();
            return "each simulated to a half-width of "
                    + Text.number(grid.get("precision").asDouble()) + " points"
                    + (effective > 0 ? ", and to the precision of " + effective + " plain paths." : ".");
        }
        int paths = grid.path("paths").asInt();
        return paths == 0 ? "no simulation." : paths + " paths for each simulation.";
    }

    public List<Manifest.Start> starts() {
        return List.copyOf(starts);
    }

    /** In the grid's order, with a row of status {@code missing} for each run that has none. */
    public Stream<Row> rows() {
        return index.runsOf(expected)
                .mapToObj(run -> lines.containsKey(run) ? Row.parse(lines.get(run)) : index.failed(run, NO_ROW));
    }

    public Stream<Row> missing() {
        return missingRuns().mapToObj(run -> index.failed(run, NO_ROW));
    }

    /** The shards that lack a run, if all the folders were cut the same way. */
    public List<Shard> unfinishedShards() {
        int count = shards.get(0).count();
        return count == 1 || shards.stream().anyMatch(shard -> shard.count() != count)
                ? List.of()
                : missingRuns()
                        .map(run -> index.instance(run) % count + 1)
                        .distinct()
                        .sorted()
                        .mapToObj(number -> new Shard(number, count))
                        .toList();
    }

    /** Rows that were passed over, because an earlier folder has the same run. */
    public int repeated() {
        return repeated;
    }

    private IntStream missingRuns() {
        return index.runsOf(expected).filter(run -> !lines.containsKey(run));
    }

    private static Stream<Path> sweepsIn(Path path) {
        if (!Files.isDirectory(path)) {
            throw new InvalidInputException(path + " is not a folder; give the --out of a sweep.");
        }
        try (Stream<Path> children = Files.list(path)) {
            List<Path> found = Stream.concat(Stream.of(path), children)
                    .filter(Results::isSweep)
                    .map(Path::normalize)
                    .sorted()
                    .toList();
            if (found.isEmpty()) {
                throw new InvalidInputException(path + " has no " + Manifest.FILE
                        + ", and nor has any folder in it; give the --out of a sweep.");
            }
            return found.stream();
        } catch (IOException e) {
            throw new InvalidInputException(path + " cannot be listed (" + e + "); check its permissions.", e);
        }
    }

    private static boolean isSweep(Path folder) {
        return Files.exists(folder.resolve(Manifest.FILE));
    }
}
