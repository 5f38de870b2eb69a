package org.lotwise.bench.sweep.store;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.lotwise.InvalidInputException;
import org.lotwise.bench.sweep.grid.Grid;

/**
 * What a folder keeps when a sweep starts in it. The rows of methods that the sweep does not ask for stay. So do those
 * of a method that it does ask for, unless that method has changed.
 *
 * @param manifest of the folder from now on: its earlier variants, and then the new ones
 * @param index numbers the runs of those variants
 * @param found runs.csv as it is, numbered by the earlier manifest
 * @param kept the lines that stay, by the number of their run
 * @param replaced the lines of methods that have changed
 * @param changes a sentence for each method that has changed
 * @param doubts a sentence for each method whose rows are kept, though it may have changed
 */
public record Resumption(
        Manifest manifest,
        RunIndex index,
        RunsFile found,
        Map<Integer, String> kept,
        List<String> replaced,
        List<String> changes,
        List<String> doubts) {
    private static final List<String> OUTPUTS =
            List.of(RunsFile.FILE, "summary.csv", "summary.md", "backends.csv", "bounds.csv", "service.csv");
    private static final String REMEDY = ", and is left as it is; choose another --out";

    /**
     * What a sweep asks of its folder.
     *
     * @param redo the names of the methods whose rows are to be made again in any case
     */
    public record Request(Grid grid, Manifest manifest, RunIndex index, Set<String> redo) {}

    /** Reads the folder, if it can take the sweep. Nothing is changed. */
    public static Resumption of(Path folder, Request request) {
        Manifest stored = ownManifest(folder, request);
        RunIndex storedIndex = request.index().withVariants(stored.variants());
        RunsFile found = RunsFile.read(folder.resolve(RunsFile.FILE), storedIndex, false);
        if (!found.isResumable()) {
            throw new InvalidInputException(
                    folder.resolve(RunsFile.FILE) + " has other columns than this version writes" + REMEDY + ".");
        }
        Set<String> withRows =
                found.lines().keySet().stream().map(storedIndex::label).collect(Collectors.toSet());
        Variants variants = new Variants(request);
        stored.variants()
                .forEach(variant ->
                        variants.addStored(variant, stored.sourcesOf(variant), withRows.contains(variant.label())));
        request.manifest().variants().forEach(variants::addAsked);
        Manifest merged = stored.withVariants(request.grid(), List.copyOf(variants.entries.values()), variants.sources);
        RunIndex index = request.index().withVariants(merged.variants());
        Map<Integer, String> kept = new TreeMap<>();
        List<String> replaced = new ArrayList<>();
        new TreeMap<>(found.lines()).forEach((run, line) -> {
            if (variants.changed.contains(storedIndex.label(run))) {
                replaced.add(line);
            } else {
                kept.put(index.sameAs(storedIndex, run), line);
            }
        });
        return new Resumption(
                merged, index, found, kept, replaced, List.copyOf(variants.changes), List.copyOf(variants.doubts));
    }

    /** The folder's manifest, or for a new folder the sweep's. It refuses a folder that is not this sweep's. */
    static Manifest ownManifest(Path folder, Request request) {
        Manifest wanted = request.manifest();
        if (!Files.exists(folder.resolve(Manifest.FILE))) {
            for (String name : OUTPUTS) {
                if (Files.exists(folder.resolve(name))) {
                    throw new InvalidInputException(folder.resolve(name) + " already exists with no " + Manifest.FILE
                            + " beside it" + REMEDY + ".");
                }
            }
            return wanted;
        }
        Manifest found = Manifest.read(folder);
        if (!found.isOf(request.grid())) {
            throw new InvalidInputException(folder + " holds the results of another grid (it differs in "
                    + found.differences(wanted) + ")" + REMEDY + ".");
        }
        if (!found.shard().equals(wanted.shard())) {
            throw new InvalidInputException(folder + " holds shard " + found.shard() + " of this grid, not "
                    + wanted.shard() + REMEDY + ", one for each shard.");
        }
        return found;
    }

    /** The folder's variants, as they are gathered. All is by label. */
    private static final class Variants {
        private final Request request;
        private final Map<String, Manifest.Entry> asked;
        private final Map<String, Manifest.Entry> entries = new LinkedHashMap<>();
        private final Map<String, Map<String, String>> sources = new LinkedHashMap<>();
        private final Set<String> changed = new HashSet<>();
        private final Set<String> changes = new LinkedHashSet<>();
        private final Set<String> doubts = new LinkedHashSet<>();

        Variants(Request request) {
            this.request = request;
            asked = request.manifest().variants().stream()
                    .collect(Collectors.toMap(Manifest.Entry::label, variant -> variant));
        }

        /** A variant that has no rows and is not asked for is forgotten. */
        void addStored(Manifest.Entry stored, Map<String, String> before, boolean hasRows) {
            Manifest.Entry wanted = asked.get(stored.label());
            if (wanted != null && hasRows) {
                compare(stored, before, wanted);
            } else if (wanted != null) {
                addAsked(wanted);
            } else if (hasRows) {
                add(stored, before);
            }
        }

        void addAsked(Manifest.Entry wanted) {
            add(wanted, request.manifest().sourcesOf(wanted));
        }

        private void add(Manifest.Entry variant, Map<String, String> parts) {
            entries.putIfAbsent(variant.label(), variant);
            sources.putIfAbsent(variant.label(), parts);
        }

        private void compare(Manifest.Entry stored, Map<String, String> before, Manifest.Entry wanted) {
            Map<String, String> now = request.manifest().sourcesOf(wanted);
            String name = wanted.method();
            List<String> parts = stored.equals(wanted) ? Sources.changed(before, now) : List.of("its settings");
            String redo = "; to make them again, add --redo " + name + ".";
            if (request.redo().contains(name)) {
                replace(wanted);
            } else if (before.isEmpty() && stored.equals(wanted)) {
                if (!Sources.isOurs(now)) {
                    doubts.add(
                            "The folder does not say which code made the rows of " + name + ". They are kept" + redo);
                }
                addAsked(wanted);
            } else if (parts.isEmpty()) {
                add(stored, Sources.isOurs(now) ? now : before);
            } else if (stored.equals(wanted) && Sources.differInVersion(before, now)) {
                doubts.add("The rows of " + name + " are from another version of Lotwise. They are kept" + redo);
                add(stored, before);
            } else {
                changes.add(name + " has changed (" + String.join(", ", parts) + "), so its rows are made again.");
                replace(wanted);
            }
        }

        private void replace(Manifest.Entry wanted) {
            changed.add(wanted.label());
            addAsked(wanted);
        }
    }
}
