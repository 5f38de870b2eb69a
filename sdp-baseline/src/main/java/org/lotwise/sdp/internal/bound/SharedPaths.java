package org.lotwise.sdp.internal.bound;

import java.util.Arrays;
import java.util.List;
import org.lotwise.dp.internal.projection.ProjectedProcess;

/**
 * The paths on which all of an instance's policies get their controlled costs. They are drawn once, as they are needed,
 * together with what each path says about its coming period.
 */
final class SharedPaths {
    /** Each block has a generator of its own, so the paths do not depend on how many are asked for at a time. */
    private static final int BLOCK = 256;

    private final PathSample sample;
    private final ProjectedProcess process;

    /** All three by period and then by path. */
    private final double[][] demand;

    private final double[][] shocks;
    private final double[][] shifts;
    private int drawn;

    SharedPaths(PathSample sample, ProjectedProcess process) {
        this.sample = sample;
        this.process = process;
        int periods = sample.demand().periods();
        demand = new double[periods][0];
        shocks = new double[periods][0];
        shifts = new double[periods][0];
    }

    void drawUpTo(int paths) {
        if (paths > demand[0].length) {
            int room = ((paths - 1) / BLOCK + 1) * BLOCK;
            for (double[][] table : List.of(demand, shocks, shifts)) {
                Arrays.setAll(table, period -> Arrays.copyOf(table[period], room));
            }
        }
        for (; drawn < paths; drawn += BLOCK) {
            double[][] block = new double[demand.length][BLOCK];
            sample.sampler(drawn / BLOCK).next(block, BLOCK);
            for (int path = 0; path < BLOCK; path++) {
                follow(block, path);
            }
        }
    }

    /** Copies the demand of so many paths from the first. */
    void copyDemand(int first, int count, double[][] target) {
        for (int period = 0; period < demand.length; period++) {
            System.arraycopy(demand[period], first, target[period], 0, count);
        }
    }

    int periods() {
        return demand.length;
    }

    /** By path, the period's standardised shock. The array must not be changed. */
    double[] shocks(int period) {
        return shocks[period - 1];
    }

    /** By path, how far the past has moved the mean demand from the period until its order arrives. */
    double[] shifts(int period) {
        return shifts[period - 1];
    }

    private void follow(double[][] block, int path) {
        ProjectedProcess.History history = process.history();
        for (int period = 0; period < block.length; period++) {
            double own = block[period][path];
            demand[period][drawn + path] = own;
            shocks[period][drawn + path] = history.shock(own);
            shifts[period][drawn + path] = history.shift();
            history.observe(period + 1, own);
        }
    }
}
