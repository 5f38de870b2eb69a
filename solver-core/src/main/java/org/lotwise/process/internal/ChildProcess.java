package org.lotwise.process.internal;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.lotwise.internal.Text;

/**
 * A program in another process, which answers each request with one marked line of its output. A solver that cannot
 * share a process runs in one, and so does each of a sweep's workers.
 */
public final class ChildProcess implements AutoCloseable {
    private static final String MARK = "lotwise-reply ";

    /** While it waits, the parent checks this often that the child is alive. */
    private static final double SLICE_SECONDS = 0.5;

    /** A slice that overruns by this much shows that the parent was suspended. */
    private static final double SUSPENDED_SECONDS = 2;

    /** A child that prints faster than its lines are taken has to wait. */
    private static final int MOST_WAITING_LINES = 10_000;

    private final ProcessTree tree;
    private final Process process;
    private final Runnable cleanUp;
    private final Thread reader;

    /** What the child prints, and then an empty value. */
    private final BlockingQueue<Optional<String>> lines = new LinkedBlockingQueue<>(MOST_WAITING_LINES);

    private String lastLine = "";
    private boolean suspended;

    /** The child is gone: it crashed, or was ended for taking too long. */
    public static final class Lost extends Exception {
        private static final long serialVersionUID = 1L;

        private final boolean timedOut;

        private Lost(boolean timedOut, String message) {
            super(message);
            this.timedOut = timedOut;
        }

        public boolean timedOut() {
            return timedOut;
        }
    }

    /** Starts the child. The clean-up runs once it has been ended. */
    public ChildProcess(ProcessBuilder builder, Runnable cleanUp) throws IOException {
        this.cleanUp = cleanUp;
        try {
            tree = new ProcessTree(builder);
        } catch (IOException e) {
            cleanUp.run();
            throw e;
        }
        process = tree.root();
        reader = new Thread(this::readLines, "lotwise-child-output");
        reader.setDaemon(true);
        reader.start();
    }

    /** What the child prints to answer. It starts a new line, since a solver's log may have left one open. */
    public static String reply(String text) {
        return "\n" + MARK + text + "\n";
    }

    /**
     * Sends a request, and waits for the reply.
     *
     * @param seconds how long to wait in all; it is asked again after each line that the child prints
     * @param printed takes each other line
     * @throws Lost with a message that lacks only its subject, such as "The run"
     */
    public String call(byte[] request, DoubleSupplier seconds, Consumer<String> printed)
            throws Lost, InterruptedException {
        try {
            process.getOutputStream().write(request);
            process.getOutputStream().flush();
        } catch (IOException e) {
            throw crashed();
        }
        suspended = false;
        double waited = 0;
        double lastLook = 0;
        while (waited < seconds.getAsDouble()) {
            // A process that the child started may hold its output open, so the end of that is not the only sign.
            boolean alive = process.isAlive();
            long start = System.nanoTime();
            double slice = Math.min(SLICE_SECONDS, seconds.getAsDouble() - waited);
            Optional<String> line = lines.poll((long) (slice * 1e9), TimeUnit.NANOSECONDS);
            if (line == null ? !alive : line.isEmpty()) {
                throw crashed();
            }
            suspended |= secondsSince(start) > slice + SUSPENDED_SECONDS;
            if (line != null) {
                if (line.get().startsWith(MARK)) {
                    return line.get().substring(MARK.length());
                }
                lastLine = line.get().isBlank() ? lastLine : line.get();
                printed.accept(line.get());
            }
            double elapsed = secondsSince(start);
            suspended |= elapsed > slice + SUSPENDED_SECONDS;
            waited += elapsed > slice + SUSPENDED_SECONDS ? slice : elapsed;
            if (waited - lastLook >= SLICE_SECONDS) {
                tree.noteDescendants();
                lastLook = waited;
            }
        }
        close();
        throw new Lost(true, "was stopped at the timeout of " + Text.number(seconds.getAsDouble()) + " s.");
    }

    /** Whether this program was suspended during the last call, as by Ctrl-Z. That time does not count as waited. */
    public boolean wasSuspended() {
        return suspended;
    }

    public boolean isAlive() {
        return process.isAlive();
    }

    /** The last thing that the child printed, which often says why it crashed. */
    public String lastLine() {
        return lastLine;
    }

    /** Ends the child, and every process that it started. */
    @Override
    public void close() {
        tree.destroy();
        // This closes its streams.
        process.destroyForcibly();
        reader.interrupt();
        cleanUp.run();
    }

    private Lost crashed() throws InterruptedException {
        process.waitFor(10, TimeUnit.SECONDS);
        close();
        return new Lost(false, "ended its process, with exit status " + process.exitValue() + ".");
    }

    private void readLines() {
        try (BufferedReader output = process.inputReader(StandardCharsets.UTF_8)) {
            for (String line = output.readLine(); line != null; line = output.readLine()) {
                lines.put(Optional.of(line));
            }
        } catch (IOException | InterruptedException e) {
            // Ending the child closes the stream under this thread.
            process.destroyForcibly();
        } finally {
            // If the queue is full, the caller finds the child dead once it has taken the lines.
            lines.offer(Optional.empty());
        }
    }

    private static double secondsSince(long start) {
        return (System.nanoTime() - start) / 1e9;
    }
}
