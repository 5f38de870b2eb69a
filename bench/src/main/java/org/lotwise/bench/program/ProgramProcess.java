package org.lotwise.bench.program;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lotwise.internal.Text;
import org.lotwise.process.internal.ProcessTree;

/**
 * One life of a program: it is sent a line, and answers with a line. Other threads do the reading and the writing, so
 * that nothing which the program does can hold up the caller past its time limit. Any failure ends the program.
 */
final class ProgramProcess {
    static final int MOST_MEGABYTES = 16;

    /** While it waits, the caller checks this often that the program is alive. */
    private static final double SLICE_SECONDS = 0.25;

    /** A slice that overruns by this much shows that Lotwise was suspended, and does not count in full. */
    private static final double SUSPENDED_SECONDS = 2;

    /** How long a program has to end by itself. */
    private static final long EXIT_MILLISECONDS = 2000;

    /** How long after a program's first answer a second one is looked for. */
    private static final long SECOND_ANSWER_MILLISECONDS = 30;

    /** The exit statuses after SIGHUP, SIGINT and SIGTERM. */
    private static final Set<Integer> STOPPED = Set.of(129, 130, 143);

    private final ProcessTree tree;
    private final Process process;
    private final ErrorTail errors;
    private final ExecutorService writer = Executors.newSingleThreadExecutor(ProgramProcess::daemon);
    private final Thread reader;

    /** The queue has room for one line, so a program that answers without end has to wait. */
    private final BlockingQueue<Output> output = new ArrayBlockingQueue<>(1);

    private volatile boolean destroyed;
    private boolean proven;
    private double waited;

    /** A line, or why there are no more. */
    private record Output(Kind kind, String line) {
        enum Kind {
            LINE,
            TOO_LONG,
            END
        }
    }

    /** The echo takes the program's standard error as it comes. */
    ProgramProcess(ProgramCommand command, Consumer<String> echo) {
        try {
            tree = new ProcessTree(new ProcessBuilder(command.words()));
        } catch (IOException e) {
            throw new ProgramException(ProgramException.Kind.CRASHED, "The program did not start: " + e.getMessage());
        }
        process = tree.root();
        errors = new ErrorTail(process.getErrorStream(), echo);
        reader = daemon(this::readLines);
        reader.start();
    }

    static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "lotwise-program");
        thread.setDaemon(true);
        return thread;
    }

    /** Whether it is running, and has printed nothing that was not asked for. */
    boolean isReady() {
        return !destroyed && process.isAlive() && output.isEmpty();
    }

    /** Whether it ended by itself with a status of 0, as one does that was written for a single instance. */
    boolean hasFinished() {
        return !process.isAlive() && process.exitValue() == 0;
    }

    /** The seconds that the last exchange took. */
    double waited() {
        return waited;
    }

    /**
     * Sends a line, and waits so many seconds for the answer.
     *
     * @param limit names the time limit, for the message
     */
    String exchange(byte[] line, double seconds, String limit) {
        refuseUnasked(0);
        writer.execute(() -> write(line));
        waited = 0;
        try {
            while (waited < seconds) {
                // A process that the program started may hold its output open, so the end of that is not the only sign.
                boolean alive = process.isAlive();
                double slice = Math.min(SLICE_SECONDS, seconds - waited);
                long start = System.nanoTime();
                Output next = output.poll((long) Math.ceil(slice * 1e9), TimeUnit.NANOSECONDS);
                double elapsed = (System.nanoTime() - start) / 1e9;
                waited += elapsed > slice + SUSPENDED_SECONDS ? slice : elapsed;
                if (next != null || !alive) {
                    return answer(next);
                }
                tree.noteDescendants();
            }
        } catch (InterruptedException e) {
            throw cancelled();
        }
        throw fail(
                ProgramException.Kind.TIMEOUT,
                "was stopped at " + limit + ". It must end each answer with a new line, and flush it.");
    }

    /** Fails if the program has printed more than it was asked for. A new one gets a moment in which to do so. */
    void checkSilence() {
        refuseUnasked(proven ? 0 : SECOND_ANSWER_MILLISECONDS);
        proven = true;
    }

    /** Ends the program. The reason follows the words "The program". */
    ProgramException fail(ProgramException.Kind kind, String reason) {
        destroy();
        try {
            return new ProgramException(kind, "The program " + reason + errors.sentence());
        } catch (InterruptedException e) {
            throw cancelled();
        }
    }

    /** Closes the program's input, which tells it to end, and ends it if it does not. */
    void close() {
        if (!destroyed) {
            tree.noteDescendants();
            writer.execute(this::closeInput);
            try {
                process.waitFor(EXIT_MILLISECONDS, TimeUnit.MILLISECONDS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
            destroy();
        }
    }

    synchronized void destroy() {
        if (!destroyed) {
            destroyed = true;
            tree.destroy();
            writer.execute(this::closeInput);
            writer.shutdown();
            reader.interrupt();
        }
    }

    private void refuseUnasked(long milliseconds) {
        try {
            Output extra = output.poll(milliseconds, TimeUnit.MILLISECONDS);
            if (extra != null && extra.kind() == Output.Kind.END) {
                output.add(extra);
            } else if (extra != null) {
                throw fail(
                        ProgramException.Kind.ERROR,
                        "printed more than one answer to a request, going on with " + Text.quote(extra.line())
                                + "; print one line for each, and anything else on standard error.");
            }
        } catch (InterruptedException e) {
            throw cancelled();
        }
    }

    private String answer(@Nullable Output next) throws InterruptedException {
        if (next != null && next.kind() == Output.Kind.LINE) {
            return next.line();
        }
        if (next != null && next.kind() == Output.Kind.TOO_LONG) {
            throw fail(
                    ProgramException.Kind.ERROR,
                    "printed more than the limit of " + MOST_MEGABYTES + " MB for one answer.");
        }
        if (!process.waitFor(EXIT_MILLISECONDS, TimeUnit.MILLISECONDS)) {
            throw fail(ProgramException.Kind.CRASHED, "closed its output without an answer.");
        }
        if (destroyed || STOPPED.contains(process.exitValue())) {
            // Lotwise is probably stopping too, and should not blame the program. A signal may reach that first.
            Thread.sleep(EXIT_MILLISECONDS);
        }
        throw fail(
                ProgramException.Kind.CRASHED,
                "ended without an answer, with exit status " + process.exitValue() + ".");
    }

    private CancellationException cancelled() {
        destroy();
        Thread.currentThread().interrupt();
        return new CancellationException();
    }

    private void write(byte[] line) {
        try {
            process.getOutputStream().write(line);
            process.getOutputStream().flush();
        } catch (IOException e) {
            // The program has ended or stopped reading, which the wait for its answer finds out.
        }
    }

    private void closeInput() {
        try {
            process.getOutputStream().close();
        } catch (IOException e) {
            // The program has ended already.
        }
    }

    private void readLines() {
        try {
            output.put(new Output(readUntilEnd(), ""));
        } catch (InterruptedException e) {
            // The program has been ended, and nobody waits for it.
        }
    }

    /** Blank lines are passed over, but count towards the size of the answer. */
    private Output.Kind readUntilEnd() throws InterruptedException {
        byte[] chunk = new byte[1 << 16];
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        long size = 0;
        try (InputStream stream = process.getInputStream()) {
            for (int count = stream.read(chunk); count >= 0; count = stream.read(chunk)) {
                int start = 0;
                for (int end = lineEnd(chunk, 0, count); end < count; end = lineEnd(chunk, start, count)) {
                    line.write(chunk, start, end - start);
                    size = pass(line) ? 0 : size + end + 1 - start;
                    start = end + 1;
                }
                line.write(chunk, start, count - start);
                size += count - start;
                if (size > MOST_MEGABYTES << 20) {
                    return Output.Kind.TOO_LONG;
                }
            }
            pass(line);
        } catch (IOException e) {
            // Ending the program closes the stream under this thread.
        }
        return Output.Kind.END;
    }

    private static int lineEnd(byte[] chunk, int from, int count) {
        int end = from;
        while (end < count && chunk[end] != '\n') {
            end++;
        }
        return end;
    }

    /** Hands the line over and empties it. Returns false for a blank one. */
    private boolean pass(ByteArrayOutputStream line) throws InterruptedException {
        String text = line.toString(StandardCharsets.UTF_8);
        line.reset();
        if (!text.isBlank()) {
            output.put(new Output(Output.Kind.LINE, text.startsWith("\uFEFF") ? text.substring(1) : text));
        }
        return !text.isBlank();
    }
}
