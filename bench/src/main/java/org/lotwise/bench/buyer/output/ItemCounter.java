package org.lotwise.bench.buyer.output;

import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import me.tongfei.progressbar.ProgressBar;
import org.jspecify.annotations.Nullable;
import org.lotwise.bench.cli.output.Progress;
import org.lotwise.internal.Text;

/**
 * How many items are done: a bar on a terminal, and in a log a line now and then. An item that takes long is named. A
 * quick run says nothing.
 */
public final class ItemCounter implements AutoCloseable {
    private static final long BAR_AFTER_NANOS = 700_000_000L;
    private static final long LINE_EVERY_NANOS = 10_000_000_000L;
    private static final long SLOW_ITEM_NANOS = 2_000_000_000L;
    private static final long TICK_MILLIS = 200;

    private final PrintWriter err;
    private final int total;
    private final boolean onTerminal;
    private final LongSupplier clock;
    private final Timer timer = new Timer("lotwise-progress", true);

    /** When each item in work was begun, the earliest first. */
    private final Map<String, Long> inWork = new LinkedHashMap<>();

    private long quietSince;
    private boolean hasSpoken;
    private boolean closed;
    private int done;
    private @Nullable ProgressBar bar;

    public ItemCounter(PrintWriter err, int total) {
        this(err, total, Progress.onTerminal(), System::nanoTime);
        timer.schedule(
                new TimerTask() {
                    @Override
                    public void run() {
                        show();
                    }
                },
                TICK_MILLIS,
                TICK_MILLIS);
    }

    /** The clock gives nanoseconds. */
    ItemCounter(PrintWriter err, int total, boolean onTerminal, LongSupplier clock) {
        this.err = err;
        this.total = total;
        this.onTerminal = onTerminal;
        this.clock = clock;
        quietSince = clock.getAsLong();
    }

    /** Does the work on one item, and counts it whether or not it fails. */
    public <T> T count(String item, Supplier<T> work) {
        synchronized (this) {
            inWork.put(item, clock.getAsLong());
        }
        try {
            return work.get();
        } finally {
            synchronized (this) {
                inWork.remove(item);
                done++;
                show();
            }
        }
    }

    synchronized void show() {
        long now = clock.getAsLong();
        Optional<String> slow = inWork.entrySet().stream()
                .findFirst()
                .filter(item -> now - item.getValue() > SLOW_ITEM_NANOS)
                .map(Map.Entry::getKey);
        if (bar != null) {
            bar.stepTo(done);
        } else if (closed || done == total) {
            return;
        } else if (onTerminal) {
            if (slow.isPresent() || (done > 0 && now - quietSince > BAR_AFTER_NANOS)) {
                bar = Progress.bar("items", done, total, err);
            }
        } else if (now - quietSince > LINE_EVERY_NANOS || (slow.isPresent() && !hasSpoken)) {
            err.println(done + " of " + total + " items done"
                    + slow.map(item -> "; still working on " + Text.oneLine(item))
                            .orElse(""));
            quietSince = now;
            hasSpoken = true;
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        timer.cancel();
        if (bar != null) {
            Progress.wipe(bar, err);
            bar = null;
        }
    }
}
