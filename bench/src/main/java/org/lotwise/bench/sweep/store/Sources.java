package org.lotwise.bench.sweep.store;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.lotwise.bench.program.ProgramCommand;
import org.lotwise.bench.program.ProgramFiles;
import org.lotwise.bench.sweep.grid.Bundled;
import org.lotwise.method.Method;

/**
 * Digests of what makes a method's rows, by the name of each part: a class with all that it uses, or a program's
 * command and files. A sweep compares them with those in its folder, so that it never mixes the rows of two versions.
 */
public final class Sources {
    private static final String CLASSES = "its classes";
    private static final String COMMAND = "its command";

    /** Only a method of Lotwise itself has this part, which holds the version and no digest. */
    private static final String VERSION = "version";

    /** In the place of the digest of a file that the program writes. */
    private static final String WRITTEN = "written";

    private final ClassDigests classes = new ClassDigests();
    private final Map<String, Map<String, String>> byMethod = new HashMap<>();

    static String digest(byte[] bytes) {
        return UUID.nameUUIDFromBytes(bytes).toString();
    }

    /** The program is the method's own, if it is one. */
    public Map<String, String> of(Method method, Optional<ProgramCommand> program) {
        return byMethod.computeIfAbsent(
                method.name(),
                name -> program.map(Sources::of).orElseGet(() -> {
                    Map<String, String> parts = new TreeMap<>(Map.of(CLASSES, classes.of(method.getClass())));
                    if (ClassDigests.isOurs(method.getClass().getName())) {
                        parts.put(VERSION, Bundled.version());
                    }
                    return parts;
                }));
    }

    private static Map<String, String> of(ProgramCommand program) {
        Map<String, String> parts = new TreeMap<>();
        parts.put(COMMAND, digest(String.join("\n", program.words()).getBytes(StandardCharsets.UTF_8)));
        ProgramFiles files = ProgramFiles.of(program);
        Stream.concat(files.code().stream(), files.data().stream())
                .forEach(file -> parts.put(file.toString(), digest(file)));
        return parts;
    }

    /**
     * The manifest after a sweep of that program, which started with the parts given. A file of data that changed
     * meanwhile is one that the program writes, and is no longer compared.
     */
    public static Manifest after(
            Manifest manifest, ProgramCommand program, Map<String, String> atStart, Consumer<String> warn) {
        Set<String> data =
                ProgramFiles.of(program).data().stream().map(Path::toString).collect(Collectors.toSet());
        Map<Boolean, List<String>> changed =
                changed(atStart, of(program)).stream().collect(Collectors.partitioningBy(data::contains));
        changed.getOrDefault(false, List.of())
                .forEach(part -> warn.accept(part + " changed while " + program.name()
                        + " ran, so its rows may be of two versions; run the same command again to make them afresh."));
        Map<String, Map<String, String>> sources = new LinkedHashMap<>(manifest.sources());
        manifest.variants().stream()
                .filter(variant -> program.isCalled(variant.method()))
                .forEach(variant -> {
                    Map<String, String> parts = new TreeMap<>(manifest.sourcesOf(variant));
                    for (String file : changed.getOrDefault(true, List.of())) {
                        if (!WRITTEN.equals(parts.put(file, WRITTEN))) {
                            warn.accept(file + " changed while " + program.name() + " ran, so it is taken for the"
                                    + " program's output and no longer compared. If you edited it, add --redo "
                                    + program.name() + ".");
                        }
                    }
                    sources.put(variant.label(), parts);
                });
        return manifest.withSources(sources);
    }

    /** The digest of the code that some classes run. */
    public String of(Class<?>... types) {
        return classes.of(types);
    }

    /** The parts that only one has, or that differ. */
    static List<String> changed(Map<String, String> before, Map<String, String> now) {
        return Stream.concat(before.keySet().stream(), now.keySet().stream())
                .distinct()
                .filter(part -> !part.equals(VERSION) && !Objects.equals(before.get(part), now.get(part)))
                .filter(part -> !WRITTEN.equals(before.get(part)) && !WRITTEN.equals(now.get(part)))
                .toList();
    }

    /** Whether both are of a method of Lotwise itself, in different versions of Lotwise. */
    static boolean differInVersion(Map<String, String> before, Map<String, String> now) {
        return before.containsKey(VERSION)
                && now.containsKey(VERSION)
                && !Objects.equals(before.get(VERSION), now.get(VERSION));
    }

    /** Whether a part that both have differs. A report tells of different versions of Lotwise in its own way. */
    static boolean conflict(Map<String, String> one, Map<String, String> other) {
        return !differInVersion(one, other)
                && changed(one, other).stream().anyMatch(part -> one.containsKey(part) && other.containsKey(part));
    }

    static boolean isOurs(Map<String, String> parts) {
        return parts.containsKey(VERSION);
    }

    private static String digest(Path file) {
        try (CheckedInputStream in = new CheckedInputStream(Files.newInputStream(file), new CRC32C())) {
            long size = in.transferTo(OutputStream.nullOutputStream());
            return size + " bytes, CRC " + Long.toHexString(in.getChecksum().getValue());
        } catch (IOException e) {
            return "unreadable";
        }
    }
}
