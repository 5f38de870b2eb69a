package org.lotwise.milp.internal.ortools;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.lotwise.CannotSolveException;
import org.lotwise.milp.SolverOptions;
import org.lotwise.milp.internal.solver.Matrix;
import org.lotwise.milp.internal.solver.Solver;
import org.lotwise.milp.internal.solver.SolverReport;
import org.lotwise.process.internal.ChildProcess;
import org.lotwise.process.internal.Jvm;

/**
 * The program that runs a solver for a {@link OutOfProcessSolver}. It reads serialised requests, and answers each with
 * one marked line among those of the solver's log. It ends when its input does, in the middle of a solve too.
 */
public final class SolverProgram {
    private static final String FAILED = "FAILED ";

    enum Kind {
        CBC,
        HIGHS
    }

    record Request(Matrix matrix, double seconds, double gap, int threads, int seed, boolean log, boolean rootOnly)
            implements Serializable {
        static Request of(Matrix matrix, SolverOptions options, boolean rootOnly) {
            return new Request(
                    matrix,
                    options.seconds(),
                    options.relativeGap(),
                    options.threads(),
                    options.seed(),
                    options.log(),
                    rootOnly);
        }

        byte[] bytes() {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
                out.writeObject(this);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return bytes.toByteArray();
        }

        SolverOptions options() {
            return new SolverOptions(seconds, gap, threads, seed, log);
        }
    }

    private SolverProgram() {}

    /** The arguments are a {@link Kind} and its library. */
    public static void main(String[] arguments) {
        BlockingQueue<Request> requests = new LinkedBlockingQueue<>();
        Thread reader = new Thread(() -> read(requests));
        reader.start();
        // Ctrl-C reaches this process too. To end before its owner would look like a crash of the solver.
        Runtime.getRuntime().addShutdownHook(new Thread(() -> new Semaphore(0).acquireUninterruptibly()));
        try {
            Path library = Path.of(arguments[1]);
            Solver solver = Kind.valueOf(arguments[0]) == Kind.CBC ? new CbcSolver(library) : new HighsSolver(library);
            answer(solver.version());
            while (true) {
                answer(solve(solver, requests.take()));
            }
        } catch (InterruptedException | RuntimeException | Error e) {
            quit(e);
        }
    }

    /**
     * The command that starts this program. Its class path comes from the classes: under Maven the property is not
     * theirs.
     */
    static ProcessBuilder command(Kind kind, Path library) throws URISyntaxException {
        return Jvm.with(List.of(
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-XX:-UsePerfData",
                        "-Xms8m",
                        "--enable-native-access=ALL-UNNAMED",
                        "-Djna.tmpdir=" + library.getParent(),
                        "-XX:ErrorFile=" + library.resolveSibling("crash-%p.log"),
                        "-cp",
                        origin(SolverProgram.class)
                                + File.pathSeparator
                                + origin(CannotSolveException.class)
                                + File.pathSeparator
                                + origin(Native.class),
                        SolverProgram.class.getName(),
                        kind.name(),
                        library.toString()))
                // OR-Tools' HiGHS for Linux has empty entries in its RUNPATH, so the loader searches the working
                // folder.
                .directory(library.toFile().getParentFile());
    }

    private static Path origin(Class<?> type) throws URISyntaxException {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    }

    static SolverReport decode(String line) {
        if (line.startsWith(FAILED)) {
            throw new CannotSolveException(line.substring(FAILED.length()));
        }
        String[] words = line.split(" ", -1);
        return new SolverReport(
                SolverReport.Stop.valueOf(words[0]),
                Double.parseDouble(words[1]),
                Long.parseLong(words[2]),
                Double.parseDouble(words[3]),
                Stream.of(words).skip(4).mapToDouble(Double::parseDouble).toArray());
    }

    private static String solve(Solver solver, Request request) {
        try {
            SolverReport outcome = request.rootOnly()
                    ? solver.run(request.matrix(), request.options(), true)
                    : solver.timedRun(request.matrix(), request.options());
            StringBuilder line = new StringBuilder(
                    outcome.stop() + " " + outcome.bound() + " " + outcome.nodes() + " " + outcome.cpuSeconds());
            Arrays.stream(outcome.values()).forEach(value -> line.append(' ').append(value));
            return line.toString();
        } catch (CannotSolveException e) {
            return FAILED + e.getMessage();
        }
    }

    private static void answer(String text) {
        // What the solver has left in C's buffer must not land in the middle of the line.
        NativeLibrary.getInstance(Platform.C_LIBRARY_NAME).getFunction("fflush").invokeInt(new Object[] {null});
        System.out.print(ChildProcess.reply(text));
        System.out.flush();
    }

    private static void read(BlockingQueue<Request> requests) {
        try {
            while (true) {
                requests.add((Request) new ObjectInputStream(System.in).readObject());
            }
        } catch (IOException | ClassNotFoundException | RuntimeException | Error e) {
            quit(e);
        }
    }

    private static void quit(Throwable reason) {
        System.out.println(reason.toString().replace('\n', ' '));
        Runtime.getRuntime().halt(1);
    }
}
