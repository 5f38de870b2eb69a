package org.lotwise.bench.cli.output;

import java.io.PrintWriter;
import me.tongfei.progressbar.ProgressBar;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/** How many items are done: a bar on a terminal, and in a log a line now and then. A quick run says nothing. */
public final class ItemCounter implements AutoCloseable {
    private static final long BAR_AFTER_NANOS = 700_000_000L;
    private static final long LINE_EVERY_NANOS = 10_000_000_000L;

    private final PrintWriter err;
    private final int total;
    private final boolean onTerminal = Progress.onTerminal();
    private long quietSince = System.nanoTime();
    private int done;
    private @Nullable ProgressBar bar;

    public ItemCounter(CommandSpec command, int total) {
        this.total = total;
        err = command.commandLine().getErr();
    }

    public synchronized void count() {
        done++;
        long quiet = System.nanoTime() - quietSince;
        if (bar != null) {
            bar.stepTo(done);
        } else if (done < total && onTerminal && quiet > BAR_AFTER_NANOS) {
            bar = Progress.bar("items", done, total, err);
        } else if (done < total && quiet > LINE_EVERY_NANOS) {
            err.println(done + " of " + total + " items done");
            quietSince += quiet;
        }
    }

    @Override
    public synchronized void close() {
        if (bar != null) {
            Progress.wipe(bar, err);
            bar = null;
        }
    }
}
