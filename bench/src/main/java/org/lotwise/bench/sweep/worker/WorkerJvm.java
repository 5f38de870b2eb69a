package org.lotwise.bench.sweep.worker;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lotwise.process.internal.ChildProcess;
import org.lotwise.process.internal.Jvm;

/**
 * Starts the JVM of a {@link Worker}.
 *
 * @param folder that of the sweep, where the optima are kept and a crash leaves its log
 * @param code a digest of the code that makes an optimum and its samples
 * @param workers how many such JVMs share the memory
 * @param threads the instances that it works on at a time
 */
public record WorkerJvm(Path folder, String code, int workers, int threads) {
    /** The options of this JVM that a worker needs too. An agent's, such as a debugger's port, cannot be shared. */
    private static final Pattern INHERITED =
            Pattern.compile("-(Xm|Xss|Xshare|Xlog:disable|XX:|D|ea|-add-|-enable-|-sun-misc-).*");

    private static final Pattern HEAP_CAP = Pattern.compile("-(Xmx|XX:MaxHeapSize=|XX:MaxRAM(Percentage|Fraction)=).*");

    /**
     * A JVM's default heap is a quarter of the memory. Workers share two such heaps, which leaves room for the solvers.
     */
    private static final int DEFAULT_HEAPS_TO_SHARE = 2;

    private static final long LEAST_HEAP_MEGABYTES = 256;

    /**
     * Most sweeps are so short that the optimising compiler would take as long as the runs. These keep it to the code
     * that is used most, in smaller pieces.
     */
    private static final List<String> COMPILER = List.of(
            "-XX:+IgnoreUnrecognizedVMOptions",
            "-XX:MaxInlineLevel=8",
            "-XX:FreqInlineSize=120",
            "-XX:InlineSmallCode=600",
            "-XX:Tier4InvocationThreshold=100000",
            "-XX:Tier4MinInvocationThreshold=2000",
            "-XX:Tier4CompileThreshold=300000",
            "-XX:Tier4BackEdgeThreshold=2000000");

    /**
     * The young generation for each thread. Objects die young here, and a larger space would only be more memory to
     * touch.
     */
    private static final long YOUNG_MEGABYTES = 24;

    ChildProcess start() throws IOException {
        Path scratch = Files.createTempDirectory("lotwise-worker");
        ProcessBuilder builder = Jvm.with(arguments(scratch));
        builder.environment().put("CLASSPATH", ClassPath.current());
        // A solver frees its memory after each model. With these the C library on Linux keeps it for the next.
        builder.environment().putIfAbsent("MALLOC_TRIM_THRESHOLD_", Integer.toString(64 << 20));
        builder.environment().putIfAbsent("MALLOC_TOP_PAD_", Integer.toString(16 << 20));
        builder.environment().putIfAbsent("MALLOC_MMAP_THRESHOLD_", Integer.toString(16 << 20));
        return new ChildProcess(builder, () -> delete(scratch));
    }

    /**
     * Each worker would take a quarter of the memory by default, so more than four could exhaust it. A cap that the
     * user gave is inherited, and holds for each worker.
     */
    static List<String> heapCap(List<String> options, long ownHeap, int workers) {
        long megabytes = Math.min(ownHeap, DEFAULT_HEAPS_TO_SHARE * ownHeap / workers) >> 20;
        boolean chosen =
                options.stream().anyMatch(option -> HEAP_CAP.matcher(option).matches() || option.startsWith("-Xms"));
        return chosen ? List.of() : List.of("-Xmx" + Math.max(LEAST_HEAP_MEGABYTES, megabytes) + "m");
    }

    /** Deletes a folder with its content, as far as it can. */
    static void delete(Path folder) {
        File[] children = Files.isSymbolicLink(folder) ? null : folder.toFile().listFiles();
        if (children != null) {
            Stream.of(children).map(File::toPath).forEach(WorkerJvm::delete);
        }
        folder.toFile().delete();
    }

    private List<String> arguments(Path scratch) {
        List<String> command = new ArrayList<>(COMPILER);
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(INHERITED.asMatchPredicate())
                .forEach(command::add);
        System.getProperties().stringPropertyNames().stream()
                .filter(name -> name.startsWith("lotwise."))
                .forEach(name -> command.add("-D" + name + "=" + System.getProperty(name)));
        if (command.stream().noneMatch(option -> option.matches("-XX:\\+Use\\w+GC"))) {
            // The collector of a worker with one thread should not take the other workers' cores.
            command.add(threads == 1 ? "-XX:+UseSerialGC" : "-XX:+UseParallelGC");
        }
        List<String> cap = heapCap(command, Runtime.getRuntime().maxMemory(), workers);
        command.addAll(cap);
        if (!cap.isEmpty()
                && ((4 * YOUNG_MEGABYTES * threads) << 20)
                        < Runtime.getRuntime().maxMemory()) {
            command.add(0, "-Xmn" + YOUNG_MEGABYTES * threads + "m");
        }
        command.addAll(List.of(
                "--enable-native-access=ALL-UNNAMED",
                "-XX:-UsePerfData",
                "-XX:-CreateCoredumpOnCrash",
                "-XX:ErrorFile=" + folder.toAbsolutePath().toString().replace("%", "%%") + File.separator
                        + "crash-%p.log",
                "-Djava.io.tmpdir=" + scratch,
                Worker.class.getName(),
                scratch.toString(),
                folder.toAbsolutePath().toString(),
                code));
        return command;
    }
}
