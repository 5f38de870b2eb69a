package org.lotwise.simulation;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.lotwise.demand.DemandModel;

/** The blocks of a sample of one pass, each drawn once and then replayed. Threads may take different blocks at once. */
final class KeptPaths {
    /** 32 MB of demand. */
    static final int MOST_VALUES = 4_000_000;

    /** By block, period and path. */
    private final double[][][] blocks;

    private final int periods;
    private final int blockSize;
    private final int paths;
    private final IntFunction<DemandModel.Sampler> samplers;

    KeptPaths(int periods, int paths, int blockSize, IntFunction<DemandModel.Sampler> samplers) {
        this.periods = periods;
        this.paths = paths;
        this.blockSize = blockSize;
        this.samplers = samplers;
        blocks = new double[(paths - 1) / blockSize + 1][0][];
    }

    DemandModel.Sampler replay(int block) {
        double[][] demand = drawn(block);
        return new DemandModel.Sampler() {
            private int next;

            @Override
            public void next(double[] path) {
                int index = next++;
                Arrays.setAll(path, period -> demand[period][index]);
            }

            @Override
            public void next(double[][] byPeriod, int count) {
                for (int period = 0; period < periods; period++) {
                    System.arraycopy(demand[period], next, byPeriod[period], 0, count);
                }
                next += count;
            }
        };
    }

    private double[][] drawn(int block) {
        synchronized (blocks) {
            if (blocks[block].length > 0) {
                return blocks[block];
            }
        }
        int count = Math.min(blockSize, paths - block * blockSize);
        double[][] demand = new double[periods][count];
        samplers.apply(block).next(demand, count);
        synchronized (blocks) {
            blocks[block] = demand;
        }
        return demand;
    }
}
