package org.lotwise.simulation.internal;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.apache.commons.rng.simple.RandomSource;
import org.lotwise.demand.DemandModel;
import org.lotwise.problem.Instance;
import org.lotwise.problem.internal.HorizonDemand;

/**
 * The paths of an instance and a seed. They come in blocks of fixed size, each with a generator seeded from that seed
 * and the block's number, so a path does not depend on how many are run side by side.
 */
public record SeededPaths(Instance instance, long seed) {
    private static final int BLOCK = 4096;

    /** Long paths come in smaller blocks, so that there are enough to share among threads. */
    private static final int LONG_RUN_BLOCK = 256;

    public int blockSize() {
        return instance.rules().isLongRun() ? LONG_RUN_BLOCK : BLOCK;
    }

    /** The seed is scrambled first, or block 1 of seed 1 would be block 0 of seed 2. */
    public DemandModel.Sampler sampler(int block) {
        return HorizonDemand.sampler(instance, RandomSource.XO_SHI_RO_256_PP.create(scrambled(seed) + block));
    }

    /** The seed of that path's uncertain lead times. */
    public long delays(int path) {
        return scrambled(~seed) + path;
    }

    /** The samplers of so many paths from the start of a block, as one that must be asked for all of them at once. */
    public DemandModel.Sampler sideBySide(IntFunction<DemandModel.Sampler> samplers, int firstBlock, int paths) {
        return paths <= blockSize()
                ? samplers.apply(firstBlock)
                : new SideBySide(IntStream.rangeClosed(0, (paths - 1) / blockSize())
                        .mapToObj(block -> samplers.apply(firstBlock + block))
                        .toList());
    }

    private static long scrambled(long seed) {
        return RandomSource.SPLIT_MIX_64.create(seed).nextLong();
    }

    private final class SideBySide implements DemandModel.Sampler {
        private final List<DemandModel.Sampler> blocks;
        private final double[][] scratch = new double[instance.periods()][blockSize()];
        private int paths;

        SideBySide(List<DemandModel.Sampler> blocks) {
            this.blocks = blocks;
        }

        @Override
        public void next(double[] path) {
            blocks.get(0).next(path);
        }

        @Override
        public void next(double[][] byPeriod, int count) {
            draw(byPeriod, count, (sampler, size) -> sampler.next(scratch, size));
        }

        @Override
        public void proceed(double[][] byPeriod, int count) {
            draw(byPeriod, count, (sampler, size) -> sampler.proceed(scratch, size));
        }

        @Override
        public int[] regimes(int period) {
            int[] regimes = new int[instance.demand().observedRegimes() > 0 ? paths : 0];
            for (int first = 0; first < regimes.length; first += blockSize()) {
                System.arraycopy(
                        blocks.get(first / blockSize()).regimes(period),
                        0,
                        regimes,
                        first,
                        Math.min(blockSize(), paths - first));
            }
            return regimes;
        }

        private void draw(double[][] byPeriod, int count, ObjIntConsumer<DemandModel.Sampler> intoScratch) {
            paths = count;
            for (int first = 0; first < count; first += blockSize()) {
                int size = Math.min(blockSize(), count - first);
                intoScratch.accept(blocks.get(first / blockSize()), size);
                for (int period = 0; period < scratch.length; period++) {
                    System.arraycopy(scratch[period], 0, byPeriod[period], first, size);
                }
            }
        }
    }
}
