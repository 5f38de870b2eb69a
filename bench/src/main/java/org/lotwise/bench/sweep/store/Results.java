package org.lotwise.bench.sweep.store;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lotwise.InvalidInputException;
import org.lotwise.bench.sweep.grid.Grid;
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
    private final boolean skipsAbsent;
    private int repeated;

    private Results(List<Path> folders, Shard expected, List<String> chosen, boolean skipsAbsent) {
        this.expected = expected;
        this.skipsAbsent = skipsAbsent;
        manifest = Manifest.read(folders.get(0));
        Grid grid = TextFiles.naming(
                folders.get(0).resolve(Manifest.FILE), () -> GridFiles.withoutMethods(manifest.grid()));
        Map<Path, Manifest> manifests = new LinkedHashMap<>();
        for (Path folder : folders) {
            Manifest own = Manifest.read(folder);
            if (!own.equals(manifest) && !own.isOf(grid)) {
                throw new InvalidInputException(
                        folder + " and " + folders.get(0) + " hold the results of different grids (they differ in "
                                + own.differences(manifest) + "); report on each by itself.");
            }
            manifests.put(folder, own);
        }
        List<Manifest.Entry> variants = selected(variants(manifests), chosen);
        Set<String> labels = variants.stream().map(Manifest.Entry::label).collect(Collectors.toSet());
        index = TextFiles.naming(folders.get(0).resolve(Manifest.FILE), () -> new RunIndex(grid.points(), variants));
        manifests.forEach((folder, own) -> {
            starts.addAll(own.starts());
            shards.add(TextFiles.naming(folder.resolve(Manifest.FILE), () -> Shard.parse(own.shard())));
            RunIndex stored = index.withVariants(own.variants());
            RunsFile.read(folder.resolve(RunsFile.FILE), stored, true).lines().forEach((run, line) -> {
                if (labels.contains(stored.label(run))) {
                    repeated += lines.putIfAbsent(index.sameAs(stored, run), line) == null ? 0 : 1;
                }
            });
        });
    }

    /**
     * Each path is a sweep's folder, or a folder of such.
     *
     * @param methods the labels of the variants to take, or else names of methods; none for all
     * @param skipsAbsent whether an instance with no row is left out; otherwise every run of the grid is expected
     */
    public static Results read(List<Path> paths, List<String> methods, boolean skipsAbsent) {
        return new Results(
                paths.stream().flatMap(Results::sweepsIn).distinct().toList(), Shard.WHOLE, methods, skipsAbsent);
    }

    /** Only the shard's runs are expected. */
    public static Results ofShard(Path folder, Shard shard) {
        return new Results(List.of(folder), shard, List.of(), false);
    }

    /** Those of all the folders. A variant that two folders have must be the same method in both. */
    private static Collection<Manifest.Entry> variants(Map<Path, Manifest> manifests) {
        Map<String, Manifest.Entry> variants = new LinkedHashMap<>();
        Map<String, Map.Entry<Path, Manifest>> firstWith = new HashMap<>();
        for (Map.Entry<Path, Manifest> folder : manifests.entrySet()) {
            for (Manifest.Entry variant : folder.getValue().variants()) {
                Map.Entry<Path, Manifest> first = firstWith.computeIfAbsent(variant.label(), label -> folder);
                if (!variant.equals(variants.computeIfAbsent(variant.label(), label -> variant))
                        || Sources.conflict(
                                first.getValue().sourcesOf(variant),
                                folder.getValue().sourcesOf(variant))) {
                    throw new InvalidInputException(first.getKey() + " and " + folder.getKey()
                            + " hold the rows of two versions of " + variant.label()
                            + "; run its sweep again in the older folder, which replaces them.");
                }
            }
        }
        return variants.values();
    }

    private static List<Manifest.Entry> selected(Collection<Manifest.Entry> all, List<String> chosen) {
        Stream<Manifest.Entry> named = chosen.stream().map(String::strip).flatMap(name -> {
            boolean isLabel = all.stream().map(Manifest.Entry::label).anyMatch(name::equalsIgnoreCase);
            List<Manifest.Entry> found = all.stream()
                    .filter(variant -> name.equalsIgnoreCase(isLabel ? variant.label() : variant.method()))
                    .toList();
            if (found.isEmpty()) {
                throw new InvalidInputException("--methods names " + Text.quote(name)
                        + ", which the sweep does not have; "
                        + Text.suggest(
                                name, all.stream().map(Manifest.Entry::label).toList()));
            }
            return found.stream();
        });
        return chosen.isEmpty() ? List.copyOf(all) : named.distinct().toList();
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
        return expectedRuns()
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

    /** The instances of the grid that were left out, since they have no row. */
    public long skippedInstances() {
        return index.runsOf(expected).map(index::instance).distinct().count()
                - expectedRuns().map(index::instance).distinct().count();
    }

    private IntStream expectedRuns() {
        Set<Integer> present = lines.keySet().stream().map(index::instance).collect(Collectors.toSet());
        return index.runsOf(expected).filter(run -> !skipsAbsent || present.contains(index.instance(run)));
    }

    private IntStream missingRuns() {
        return expectedRuns().filter(run -> !lines.containsKey(run));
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
