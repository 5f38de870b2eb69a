package org.lotwise.bench.sweep.worker;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.lotwise.bench.sweep.grid.Bundled;
import org.lotwise.bench.sweep.store.Manifest;
import org.lotwise.method.internal.variant.Variant;
import org.lotwise.milp.Backend;

/** What a reader needs to know to judge a time. It leaves out the host's name. */
public final class Machine {
    private Machine() {}

    public static Manifest.Start start(List<String> command, int threads, Map<String, String> solvers) {
        return new Manifest.Start(
                command,
                Bundled.version(),
                System.getProperty("java.vm.name") + " " + System.getProperty("java.version"),
                processor() + ", " + System.getProperty("os.name"),
                Runtime.getRuntime().availableProcessors(),
                threads,
                solvers);
    }

    /** Loads each backend that the variants ask for, and fails if one cannot run here. */
    public static Map<String, String> solvers(List<Variant> variants) {
        Map<String, String> versions = new TreeMap<>();
        variants.stream()
                .flatMap(variant -> variant.backend().stream())
                .forEach(name -> versions.computeIfAbsent(name, Machine::version));
        for (String name : versions.getOrDefault("auto", "").split(", then ", -1)) {
            if (!name.isEmpty()) {
                versions.put(name, version(name));
            }
        }
        return versions;
    }

    /** A warning for each solver that is set up, and that auto passes over. */
    public static List<String> warnings(Map<String, String> solvers) {
        return solvers.keySet().stream()
                .flatMap(name -> Backend.named(name).warnings().stream())
                .toList();
    }

    private static String version(String backend) {
        return Backend.named(backend).version();
    }

    /** Only Linux tells the model without a native call. */
    private static String processor() {
        String architecture = System.getProperty("os.arch", "unknown");
        try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
            return lines.filter(line -> line.startsWith("model name"))
                    .map(line -> line.substring(line.indexOf(':') + 1).strip())
                    .findFirst()
                    .orElse(architecture);
        } catch (IOException e) {
            return architecture;
        }
    }
}
