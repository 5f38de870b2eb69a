package org.lotwise.simulation;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lotwise.demand.DemandModel;

/**
 * The paths of one simulation, drawn on a thread of their own. That is for a policy which keeps the simulation itself
 * on one thread. The paths come in parts, each of which must be asked for whole, pass by pass.
 */
final class PathsDrawnAhead implements DemandModel.Sampler, AutoCloseable {
    /** So many demands are drawn ahead, in at least two passes. */
    private static final int MOST_AHEAD = 1 << 18;

    private final ExecutorService drawer = Executors.newSingleThreadExecutor();
    private final Deque<CompletableFuture<Pass>> ahead = new ArrayDeque<>();
    private final IntFunction<DemandModel.Sampler> samplers;
    private final IntUnaryOperator sizes;
    private final int periods;
    private final int parts;
    private final int passes;
    private long asked;

    /** The drawer's own. */
    private DemandModel.@Nullable Sampler sampler;

    private int[][] regimes = {};

    /** Both by period and then by path. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Pass(double[][] demand, int[][] regimes) {}

    /** The samplers and the numbers of paths are by part. */
    PathsDrawnAhead(
            IntFunction<DemandModel.Sampler> samplers, IntUnaryOperator sizes, int periods, int parts, int passes) {
        this.samplers = samplers;
        this.sizes = sizes;
        this.periods = periods;
        this.parts = parts;
        this.passes = passes;
    }

    @Override
    public void next(double[] path) {
        throw new UnsupportedOperationException("The paths come a part at a time.");
    }

    /** It puts its own rows in the array. */
    @Override
    public void next(double[][] byPeriod, int count) {
        int depth = Math.max(2, MOST_AHEAD / periods / count);
        // Asking for many passes at once wakes the drawer less often.
        boolean refills = ahead.size() <= depth / 2;
        while (refills && ahead.size() < depth && asked < (long) parts * passes) {
            long number = asked++;
            ahead.add(CompletableFuture.supplyAsync(() -> draw((int) (number / passes), number % passes == 0), drawer));
        }
        Pass pass = join(ahead.remove());
        System.arraycopy(pass.demand(), 0, byPeriod, 0, periods);
        regimes = pass.regimes();
    }

    @Override
    public int[] regimes(int period) {
        return regimes[period - 1];
    }

    @Override
    public void close() {
        drawer.shutdownNow();
    }

    private Pass draw(int part, boolean first) {
        int count = sizes.applyAsInt(part);
        double[][] demand = new double[periods][count];
        DemandModel.Sampler own = first ? samplers.apply(part) : Objects.requireNonNull(sampler);
        sampler = own;
        if (first) {
            own.next(demand, count);
        } else {
            own.proceed(demand, count);
        }
        return new Pass(
                demand,
                IntStream.rangeClosed(1, periods)
                        .mapToObj(period -> own.regimes(period).clone())
                        .toArray(int[][]::new));
    }

    private static Pass join(CompletableFuture<Pass> pass) {
        try {
            return pass.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
