package org.lotwise.bench.buyer.output;

import java.io.PrintWriter;
import java.util.function.DoubleConsumer;
import me.tongfei.progressbar.ProgressBar;
import org.jspecify.annotations.Nullable;
import org.lotwise.bench.cli.output.Progress;

/**
 * The progress of reading a large file: a bar on a terminal, and in a log a line now and then. A quick read says
 * nothing.
 */
public final class ReadingProgress implements DoubleConsumer, AutoCloseable {
    private static final long BAR_AFTER_NANOS = 700_000_000L;
    private static final long LINE_EVERY_NANOS = 5_000_000_000L;
    private static final int PERCENT = 100;

    private final PrintWriter err;
    private final boolean onTerminal = Progress.onTerminal();
    private long quietSince = System.nanoTime();
    private double done;
    private @Nullable ProgressBar bar;

    public ReadingProgress(PrintWriter err) {
        this.err = err;
    }

    @Override
    public void accept(double share) {
        done += share;
        long percent = (long) (PERCENT * done) % PERCENT;
        long quiet = System.nanoTime() - quietSince;
        if (bar != null) {
            bar.stepTo(percent).setExtraMessage(done < 1 ? "" : "checking");
        } else if (onTerminal && quiet > BAR_AFTER_NANOS) {
            bar = Progress.bar("reading", percent, PERCENT, err);
        } else if (quiet > LINE_EVERY_NANOS) {
            err.println(percent + " % of the file " + (done < 1 ? "read" : "checked"));
            quietSince += quiet;
        }
    }

    @Override
    public void close() {
        if (bar != null) {
            Progress.wipe(bar, err);
            bar = null;
        }
    }
}
