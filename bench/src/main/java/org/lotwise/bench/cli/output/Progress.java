package org.lotwise.bench.cli.output;

import java.io.Console;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.function.Consumer;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.lotwise.bench.sweep.Sweep;
import org.lotwise.internal.Text;

/** A bar with the time left on a terminal. In a log, a line for each quarter, and at least one a minute. */
public final class Progress implements Sweep.Observer, AutoCloseable {
    private static final int WIDTH = 78;

    private static final int LINES = 4;
    private static final long QUIET_NANOS = 60_000_000_000L;

    private final Consumer<String> warn;
    private final PrintWriter err;
    private final long start = System.nanoTime();
    private long lastLine = start;
    private @Nullable ProgressBar bar;
    private long total;
    private long doneBefore;
    private long done;

    public Progress(PrintWriter err, Consumer<String> warn) {
        this.err = err;
        this.warn = warn;
    }

    @Override
    public synchronized void begin(int alreadyDone, int runs) {
        total = runs;
        doneBefore = alreadyDone;
        done = alreadyDone;
        if (done > 0) {
            err.println(
                    done == total
                            ? "All " + total + " runs are done already."
                            : "Resuming: " + done + " of " + total + " runs are done.");
        }
        if (onTerminal() && done < total) {
            bar = bar("runs", done, total, err);
        }
    }

    @Override
    public synchronized void rowWritten() {
        done++;
        long now = System.nanoTime();
        if (bar != null) {
            bar.stepTo(done);
        } else if (LINES * done / total > LINES * (done - 1) / total || now - lastLine > QUIET_NANOS) {
            long left = Math.round((now - start) / 1e9 * (total - done) / (done - doneBefore));
            err.println(done + " of " + total + " runs done"
                    + (done == total ? "" : ", about " + (left < 120 ? left + " s" : left / 60 + " min") + " left"));
            lastLine = now;
        }
    }

    @Override
    public void warn(String message) {
        warn.accept(message);
    }

    @Override
    public void note(String message) {
        err.println(Text.oneLine(message));
    }

    @Override
    public void printed(String line) {
        err.println("worker: " + line);
    }

    @Override
    public synchronized void stopped() {
        endBar();
        err.println("Stopped with " + done + " of " + total + " runs saved. Run the same command again to go on.");
    }

    @Override
    public void close() {
        endBar();
    }

    public synchronized void endBar() {
        if (bar != null) {
            bar.close();
            bar = null;
            err.println();
        }
    }

    /** Takes the bar away, so that what follows starts on a clean line. */
    public static void wipe(ProgressBar shown, PrintWriter err) {
        shown.close();
        err.append('\r').append(" ".repeat(WIDTH)).append('\r').flush();
    }

    public static ProgressBar bar(String name, long done, long total, PrintWriter err) {
        return new ProgressBarBuilder()
                .setTaskName(name)
                .setInitialMax(total)
                .startsFrom(done, Duration.ZERO)
                .continuousUpdate()
                .setStyle(ProgressBarStyle.ASCII)
                .setConsumer(new DelegatingProgressBarConsumer(
                        line -> err.append('\r').append(line).flush(), WIDTH))
                .build();
    }

    /** Java 22 to 24 give a console even with no terminal, and add a method to tell; before them, null says it. */
    @SuppressWarnings("SystemConsoleNull")
    public static boolean onTerminal() {
        // The Python package passes a bar on to its own terminal or notebook.
        if (Boolean.getBoolean("lotwise.terminal")) {
            return true;
        }
        Console console = System.console();
        try {
            return console != null
                    && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException e) {
            return true;
        }
    }
}
