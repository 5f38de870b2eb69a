package org.lotwise.bench.sweep.worker;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lotwise.CannotSolveException;
import org.lotwise.bench.program.ProgramCommand;
import org.lotwise.bench.program.ProgramMethod;
import org.lotwise.bench.sweep.grid.Grid;
import org.lotwise.bench.sweep.grid.GridFiles;
import org.lotwise.bench.sweep.grid.GridPoint;
import org.lotwise.bench.sweep.store.Failure;
import org.lotwise.bench.sweep.store.Row;
import org.lotwise.bench.sweep.store.RunStatus;
import org.lotwise.io.internal.Field;
import org.lotwise.io.internal.JsonTree;
import org.lotwise.method.internal.variant.Variant;
import org.lotwise.process.internal.ChildProcess;

/**
 * The program that does a sweep's runs, so that a crash or a timeout costs one run and not the sweep. It answers each
 * line of its input with one marked line, and ends when its input does, in the middle of a run too.
 *
 * <p>The first line is the grid with the programs, and is answered with the solvers' versions, followed by why any was
 * passed over. Then {@code instance I} solves an instance's SDP, {@code instance I STATUS MESSAGE} goes without it, and
 * {@code run V} gives a variant's row. After that, {@code control V} gives it again with its controlled cost and bound.
 * At last {@code finish} lets the programs end. A {@link SharedWorker} sends {@code all THREADS RUNS} in place of
 * these, and gets a line for each row.
 */
final class Worker {

    /** Not System.out, which a method may have replaced or be in the middle of. */
    private final PrintWriter out =
            new PrintWriter(new FileOutputStream(FileDescriptor.out), false, StandardCharsets.UTF_8);

    private final BlockingQueue<String> requests = new LinkedBlockingQueue<>();

    private final List<ProgramMethod> programs = new CopyOnWriteArrayList<>();

    private final Path optima;
    private final String code;

    private Worker(Path folder, String code) {
        optima = folder.resolve("optima");
        this.code = code;
    }

    /** The arguments are the worker's own temporary folder, and the folder and code of its {@link WorkerJvm}. */
    public static void main(String[] arguments) {
        Worker worker = new Worker(Path.of(arguments[1]), arguments[2]);
        Path scratch = Path.of(arguments[0]);
        Thread reader = new Thread(() -> {
            new BufferedReader(new InputStreamReader(new FileInputStream(FileDescriptor.in), StandardCharsets.UTF_8))
                    .lines()
                    .forEach(worker.requests::add);

            worker.programs.forEach(ProgramMethod::destroy);
            ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
            WorkerJvm.delete(scratch);
            Runtime.getRuntime().halt(0);
        });
        reader.start();
        try {
            worker.serve();
        } catch (InterruptedException | RuntimeException | Error e) {
            worker.out.println(e instanceof CannotSolveException ? e.getMessage() : e.toString());
            worker.out.flush();
        } finally {
            Runtime.getRuntime().halt(1);
        }
    }

    /** The first line, which has no line break. */
    static String setUp(Grid grid) {
        ObjectNode line = JsonNodeFactory.instance.objectNode();
        ObjectNode commands = line.<ObjectNode>set("grid", grid.definition()).putObject("programs");
        grid.programs().forEach(program -> program.words().forEach(commands.putArray(program.name())::add));
        return line.toString();
    }

    private static Grid grid(String setUp) {
        Field line = Field.parseObject(setUp, "the first line");
        Field commands = line.get("programs");
        return GridFiles.parseDefinition(
                JsonTree.print(line.get("grid").json()),
                commands.keys().stream()
                        .map(name -> new ProgramCommand(
                                name,
                                commands.get(name).list("word").stream()
                                        .map(Field::text)
                                        .toList()))
                        .toList());
    }

    private void serve() throws InterruptedException {
        Grid grid = grid(requests.take());
        List<Variant> variants = grid.variants();
        variants.stream()
                .map(Variant::method)
                .filter(ProgramMethod.class::isInstance)
                .map(ProgramMethod.class::cast)
                .forEach(programs::add);
        Map<String, String> solvers = Machine.solvers(variants);
        answer(solvers
                + Machine.warnings(solvers).stream()
                        .map(warning -> " " + warning)
                        .collect(Collectors.joining()));
        Optional<InstanceRuns> current = Optional.empty();
        while (true) {
            // A method may have left the flag set.
            Thread.interrupted();
            String[] words = requests.take().split(" ", 4);
            int number = words.length > 1 ? Integer.parseInt(words[1]) : 0;
            if (words[0].equals("finish")) {
                programs.forEach(ProgramMethod::close);
                answer("finished");
            } else if (words[0].equals("all")) {
                runAll(grid, variants, number, words[2]);
                answer("done");
            } else if (words[0].equals("run")) {
                answer(current.orElseThrow().run(variants.get(number)).line());
            } else if (words[0].equals("control")) {
                answer(current.orElseThrow().control().line());
            } else {
                Optional<Failure> failure = words.length > 2
                        ? Optional.of(new Failure(RunStatus.valueOf(words[2]), words[3]))
                        : Optional.empty();
                current = Optional.of(prepare(grid, number, failure));
                answer("ready");
            }
        }
    }

    private InstanceRuns prepare(Grid grid, int instance, Optional<Failure> failure) {
        GridPoint point = grid.points().get(instance);
        String key = List.of(
                        code,
                        point.name(),
                        point.shape().means(),
                        grid.seed(),
                        grid.paths(),
                        grid.precision(),
                        grid.timeout())
                .toString();
        return new InstanceRuns(
                grid, point, Optional.of(new OptimumFile(optima.resolve((instance + 1) + ".gz"), key)), failure);
    }

    /** Each thread takes the next instance that is left. */
    private void runAll(Grid grid, List<Variant> variants, int threads, String runs) throws InterruptedException {
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        for (String instance : runs.split(";", -1)) {
            int[] own = Stream.of(instance.split(",", -1))
                    .mapToInt(Integer::parseInt)
                    .toArray();
            pool.execute(() -> runInstance(grid, variants, own));
        }
        pool.shutdown();
        pool.awaitTermination(Long.MAX_VALUE, TimeUnit.SECONDS);
    }

    /**
     * After an error, which may come from sharing the heap or from a full disk, the instance is left to another worker.
     */
    private void runInstance(Grid grid, List<Variant> variants, int[] runs) {
        InstanceRuns instance = prepare(grid, runs[0] / variants.size(), Optional.empty());
        for (int run : runs) {
            instance.run(variants.get(run % variants.size()));
            Row row = instance.control();
            if (instance.hasMetAnError()) {
                return;
            }
            print("\n" + SharedWorker.ROW + run + " " + row.line() + "\n");
        }
    }

    private void answer(String text) {
        print(ChildProcess.reply(text));
    }

    private synchronized void print(String text) {
        out.print(text);
        out.flush();
    }
}
