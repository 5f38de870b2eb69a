package org.lotwise.bench.sweep;

import java.nio.file.Path;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lotwise.InvalidInputException;
import org.lotwise.bench.program.ProgramCommand;
import org.lotwise.bench.sweep.grid.Grid;
import org.lotwise.bench.sweep.store.Column;
import org.lotwise.bench.sweep.store.Manifest;
import org.lotwise.bench.sweep.store.Results;
import org.lotwise.bench.sweep.store.Resumption;
import org.lotwise.bench.sweep.store.Row;
import org.lotwise.bench.sweep.store.RunIndex;
import org.lotwise.bench.sweep.store.Shard;
import org.lotwise.bench.sweep.store.Sources;
import org.lotwise.bench.sweep.store.SweepFolder;
import org.lotwise.bench.sweep.worker.InstanceRuns;
import org.lotwise.bench.sweep.worker.Machine;
import org.lotwise.bench.sweep.worker.SharedWorker;
import org.lotwise.bench.sweep.worker.WorkerJvm;
import org.lotwise.bench.sweep.worker.WorkerSlot;
import org.lotwise.internal.Text;
import org.lotwise.method.internal.variant.Variant;
import org.lotwise.milp.Backend;
import org.lotwise.sdp.SdpMethod;

/** Runs every variant of a grid on every instance of a shard that a folder does not have yet. */
public final class Sweep {
    public static final int MAX_RUNS = 1_000_000;

    private static final String DISK_FULL = "No space left on device";

    private final Grid grid;
    private final Shard shard;
    private final List<Variant> variants;
    private final Map<String, String> solvers;
    private final RunIndex index;
    private final Sources sources = new Sources();
    private final Resumption.Request request;

    /** Told what happens, from several threads. */
    public interface Observer {
        void begin(int done, int total);

        void rowWritten();

        void warn(String message);

        /** What is being done that the user did not spell out. */
        void note(String message);

        /** A line that a method or a solver printed. */
        void printed(String line);

        /** The program has been told to stop, as by Ctrl-C. */
        void stopped();
    }

    /**
     * Fails at once if the grid is too large, or names a backend that cannot run here.
     *
     * @param redo the methods whose rows are to be made again, by name
     */
    public Sweep(Grid grid, Shard shard, List<String> redo) {
        this.grid = grid;
        this.shard = shard;
        variants = grid.variants();
        long runs = (long) grid.points().size() * variants.size();
        if (runs > MAX_RUNS) {
            throw new InvalidInputException("the sweep has " + runs
                    + " runs; choose methods, backends and options that make at most " + MAX_RUNS + ".");
        }
        solvers = Machine.solvers(variants);
        // This process solves nothing, and a licence that it kept would be one fewer for the workers.
        solvers.keySet().forEach(name -> Backend.named(name).releaseLicence());
        List<Manifest.Entry> entries = variants.stream().map(Manifest.Entry::of).toList();
        index = new RunIndex(grid.points(), entries);
        Map<String, Map<String, String>> parts = new LinkedHashMap<>();
        variants.forEach(variant -> parts.put(variant.label(), sources.of(variant.method(), programOf(variant))));
        request = new Resumption.Request(
                grid,
                Manifest.of(grid, entries, shard, parts),
                index,
                redo.stream().map(this::methodName).collect(Collectors.toSet()));
    }

    private Optional<ProgramCommand> programOf(Variant variant) {
        return grid.programs().stream()
                .filter(program -> program.isCalled(variant.method().name()))
                .findFirst();
    }

    private String methodName(String typed) {
        List<String> names = variants.stream()
                .map(variant -> variant.method().name())
                .distinct()
                .toList();
        return names.stream()
                .filter(typed.strip()::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> new InvalidInputException("--redo names " + Text.quote(typed)
                        + ", which is not among the methods; " + Text.suggest(typed, names)));
    }

    public List<String> variantLabels() {
        return variants.stream().map(Variant::label).toList();
    }

    public List<String> backendWarnings() {
        return Machine.warnings(solvers);
    }

    /** The options that the grid sets and none of its methods uses. */
    public List<String> unusedOptions() {
        Set<String> used = variants.stream()
                .flatMap(variant -> variant.method().settings().keySet().stream())
                .collect(Collectors.toSet());
        return grid.optionNames().stream().filter(name -> !used.contains(name)).toList();
    }

    /** The number of runs in the shard. */
    public int runs() {
        return (int) index.runsOf(shard).count();
    }

    /** Checks the folder as {@link #run} does, and changes nothing. */
    public int runsDoneIn(Path folder) {
        Resumption resumed = Resumption.of(folder, request);
        return (int) index.runsOf(shard)
                .filter(run -> resumed.kept().containsKey(resumed.index().sameAs(index, run)))
                .count();
    }

    /**
     * The command is for the manifest. {@code finished} gets the shard's results while the folder is still locked.
     *
     * @param programThreads if given, the programs' runs come after all others, so many at a time
     */
    public void run(
            Path folder,
            int threads,
            OptionalInt programThreads,
            List<String> command,
            Observer observer,
            Consumer<Results> finished) {
        try (SweepFolder store = SweepFolder.open(folder, request, observer::warn, observer::note)) {
            Collection<List<Integer>> pending = pending(store, variant -> true);
            observer.begin(runs() - pending.stream().mapToInt(List::size).sum(), runs());
            if (!pending.isEmpty()) {
                Manifest.Start start = Machine.start(command, Math.min(threads, pending.size()), solvers);
                Manifest manifest = Manifest.read(folder);
                manifest.withStarts(Stream.concat(manifest.starts().stream(), Stream.of(start))
                                .toList())
                        .write(folder);
                Predicate<Variant> later = variant ->
                        programThreads.isPresent() && programOf(variant).isPresent();
                work(folder, threads, later.negate(), store, observer);
                work(folder, programThreads.orElse(threads), later, store, observer);
                for (Variant variant : variants) {
                    programOf(variant)
                            .ifPresent(program -> Sources.after(
                                            Manifest.read(folder),
                                            program,
                                            sources.of(variant.method(), Optional.of(program)),
                                            observer::warn)
                                    .write(folder));
                }
            }
            store.finish();
            finished.accept(Results.ofShard(folder, shard));
        }
    }

    /** The runs of those variants that the folder lacks, by instance. */
    private Collection<List<Integer>> pending(SweepFolder store, Predicate<Variant> chosen) {
        return index.runsOf(shard)
                .filter(run -> chosen.test(variants.get(index.variant(run))) && !store.has(run))
                .boxed()
                .collect(Collectors.groupingBy(index::instance, TreeMap::new, Collectors.toList()))
                .values();
    }

    private void work(Path folder, int most, Predicate<Variant> chosen, SweepFolder store, Observer observer) {
        int workers = Math.min(most, pending(store, chosen).size());
        if (workers == 0) {
            return;
        }
        String code = sources.of(SdpMethod.class, InstanceRuns.class);
        WorkerSlot shared = new WorkerSlot(grid, index, solvers, new WorkerJvm(folder, code, 1, workers), line -> {});
        WorkerJvm jvm = new WorkerJvm(folder, code, workers, 1);
        List<WorkerSlot> slots = Stream.generate(() -> new WorkerSlot(grid, index, solvers, jvm, observer::printed))
                .limit(workers)
                .toList();
        Thread onSignal = new Thread(() -> {
            slots.forEach(WorkerSlot::close);
            shared.close();
            observer.stopped();
        });
        Runtime.getRuntime().addShutdownHook(onSignal);
        ExecutorService threads = Executors.newFixedThreadPool(slots.size());
        try {
            if (workers > 1
                    && SharedWorker.suits(grid, variants.stream().filter(chosen).toList(), solvers)) {
                SharedWorker.run(
                        shared,
                        pending(store, chosen),
                        workers,
                        (run, line) -> append(run, line, store, observer),
                        observer::printed);
            }
            Deque<List<Integer>> instances = new ConcurrentLinkedDeque<>(pending(store, chosen));
            CompletionService<WorkerSlot> ended = new ExecutorCompletionService<>(threads);
            slots.forEach(slot -> ended.submit(() -> drain(slot, instances, store, observer)));
            for (int left = slots.size(); left > 0; left--) {
                ended.take().get().close();
            }
        } catch (ExecutionException e) {
            if (e.getCause() instanceof RuntimeException failure) {
                throw failure;
            }
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw new CancellationException();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        } finally {
            slots.forEach(WorkerSlot::close);
            threads.shutdown();
            forget(onSignal);
        }
    }

    private static WorkerSlot drain(
            WorkerSlot slot, Deque<List<Integer>> instances, SweepFolder store, Observer observer)
            throws InterruptedException {
        for (List<Integer> runs = instances.poll(); runs != null; runs = instances.poll()) {
            for (int run : runs) {
                append(run, slot.run(run), store, observer);
            }
        }
        slot.finish();
        return slot;
    }

    private static void append(int run, String line, SweepFolder store, Observer observer) {
        if (line.contains(DISK_FULL) && Row.parse(line).get(Column.MESSAGE).contains(DISK_FULL)) {
            throw new InvalidInputException(
                    "A run failed on a full disk, perhaps that of java.io.tmpdir, and is not recorded;"
                            + " make room, and run the same command again to go on.");
        }
        store.append(run, line);
        observer.rowWritten();
    }

    private static void forget(Thread hook) {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException e) {
            // The program is ending, and whatever the workers reported is an effect of that.
            throw new CancellationException();
        }
    }
}
