package org.lotwise.dp.internal.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one solve, the caller among them. A period's rows take about as long as it takes to wake a thread of a
 * {@link java.util.concurrent.ForkJoinPool}, so between jobs these spin for a moment before they sleep.
 */
public final class WorkerPool implements AutoCloseable {
    private static final long SPIN_NANOSECONDS = 300_000;

    private static final int BATCHES_PER_SHARE = 16;

    /** Counters this far apart do not share a cache line. */
    private static final int APART = 32;

    private final int threads;
    private final List<Thread> others = new ArrayList<>();
    private volatile @Nullable Job job;
    private volatile boolean closed;

    public WorkerPool(int threads) {
        this.threads = threads;
    }

    /** Runs an action for every index below the count. Each thread makes its own action, which may so hold scratch. */
    public void forEach(int count, Supplier<IntConsumer> actions) {
        if (threads == 1 || count == 1) {
            IntConsumer action = actions.get();
            for (int index = 0; index < count; index++) {
                action.accept(index);
            }
            return;
        }
        Job next = new Job(count, actions);
        job = next;
        others.forEach(LockSupport::unpark);
        while (others.size() + 1 < Math.min(threads, count)) {
            int worker = others.size() + 1;
            Thread other = new Thread(() -> help(worker), "lotwise-sdp-" + worker);
            other.setDaemon(true);
            others.add(other);
            other.start();
        }
        next.work(0);
        next.await();
    }

    @Override
    public void close() {
        closed = true;
        others.forEach(LockSupport::unpark);
    }

    private void help(int worker) {
        Job done = null;
        long idleSince = System.nanoTime();
        while (!closed) {
            Job current = job;
            if (current != null && !current.equals(done)) {
                current.work(worker);
                done = current;
                idleSince = System.nanoTime();
            } else if (System.nanoTime() - idleSince < SPIN_NANOSECONDS) {
                Thread.onSpinWait();
            } else {
                LockSupport.park(this);
            }
        }
    }

    /**
     * One loop over indices. Each thread starts on its own share, whose rows it wrote last time and still has in its
     * cache, and then helps with the others' shares.
     */
    private final class Job {
        private final int count;
        private final Supplier<IntConsumer> actions;
        private final AtomicIntegerArray taken = new AtomicIntegerArray((threads + 1) * APART);
        private final AtomicInteger finished = new AtomicInteger();
        private volatile @Nullable Throwable failure;

        Job(int count, Supplier<IntConsumer> actions) {
            this.count = count;
            this.actions = actions;
        }

        void work(int worker) {
            IntConsumer action = null;
            int batch = 1 + count / (threads * BATCHES_PER_SHARE);
            int own = 0;
            for (int turn = 0; turn < threads; turn++) {
                int share = (worker + turn) % threads;
                int start = (int) ((long) count * share / threads);
                int length = (int) ((long) count * (share + 1) / threads) - start;
                for (int from = take(share, batch); from < length; from = take(share, batch)) {
                    int to = Math.min(length, from + batch);
                    try {
                        action = action == null ? actions.get() : action;
                        for (int index = from; index < to; index++) {
                            action.accept(start + index);
                        }
                    } catch (RuntimeException | Error e) {
                        failure = e;
                    }
                    own += to - from;
                }
            }
            finished.addAndGet(own);
        }

        void await() {
            long since = System.nanoTime();
            while (finished.get() < count) {
                if (System.nanoTime() - since < SPIN_NANOSECONDS) {
                    Thread.onSpinWait();
                } else {
                    LockSupport.parkNanos(this, SPIN_NANOSECONDS);
                }
            }
            if (failure instanceof Error error) {
                throw error;
            }
            if (failure instanceof RuntimeException exception) {
                throw exception;
            }
        }

        private int take(int share, int batch) {
            return taken.getAndAdd((share + 1) * APART, batch);
        }
    }
}
