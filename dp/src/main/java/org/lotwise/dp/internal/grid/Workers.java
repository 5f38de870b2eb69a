package org.lotwise.dp.internal.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The threads of one solve. */
public final class Workers implements AutoCloseable {
    /** The caller's thread alone. */
    public static final Workers NONE = new Workers(1);

    private static final int BATCHES_PER_THREAD = 16;

    private final int threads;
    /** It has the threads other than the caller's. */
    private final @Nullable ForkJoinPool pool;

    public Workers(int threads) {
        this.threads = threads;
        pool = threads == 1 ? null : new ForkJoinPool(threads - 1);
    }

    /** Runs an action for every index below the count. Each thread makes its own action, which may so hold scratch. */
    public void forEach(int count, Supplier<IntConsumer> actions) {
        int batch = pool == null ? count : 1 + count / (BATCHES_PER_THREAD * threads);
        AtomicInteger next = new AtomicInteger();
        Runnable share = () -> {
            IntConsumer action = actions.get();
            for (int from = next.getAndAdd(batch); from < count; from = next.getAndAdd(batch)) {
                for (int index = from; index < Math.min(count, from + batch); index++) {
                    action.accept(index);
                }
            }
        };
        List<ForkJoinTask<?>> others = new ArrayList<>();
        for (int thread = 1; pool != null && thread < Math.min(threads, count); thread++) {
            others.add(pool.submit(share));
        }
        share.run();
        others.forEach(ForkJoinTask::join);
    }

    @Override
    public void close() {
        if (pool != null) {
            pool.shutdown();
        }
    }
}
