package org.lotwise.simulation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.lotwise.internal.BranchFree;
import org.lotwise.internal.Sums;
import org.lotwise.problem.Instance;

/**
 * Running totals of how much a policy's orders differ from path to path. With Q a period's order, which is 0 if there
 * is none, and p the chance that Q is above 0,
 *
 * <pre>
 * timing   = Σ min(p, 1 − p) / Σ p
 * quantity = Σ E|Q − EQ| / Σ EQ
 * </pre>
 *
 * <p>EQ is not known until the last path has run. So a period's orders are kept until there are {@value #SAMPLE} of
 * them, and are measured from their own mean. That understates E|Q − EQ| by at most about one part in that number. A
 * long horizon keeps fewer of each period, to bound the memory.
 *
 * <p>The long run has few paths, so it pools all passes through a listed period. That is right once the paths have
 * drifted apart. But under nearly known demand they may keep in step for ever: all of them order in every third period,
 * say, and pooling would take that for a chance of 1/3. So the sums are also taken over each simulated period by
 * itself, and those count where they are far lower than sampling error could make them.
 */
final class Nervousness {
    private static final int SAMPLE = 4096;

    /** The orders that a block keeps, over all periods: 4 MB. */
    private static final int MOST_KEPT = 1 << 19;

    /** Quantities below this share of a period's mean demand are errors of rounding. */
    private static final double ROUNDING = 1e-9;

    /** Paths are in step if the sum over single periods is below this share of the pooled one. */
    private static final double IN_STEP = 0.8;

    private final int passes;
    private final double negligible;

    /** By listed period: the orders that were placed, over all paths and passes. */
    private final double[] placed;

    private double quantity;
    private double deviation;

    /** The numerators of the two measures, where each simulated period of a long run counts by itself. */
    private double timingUnpooled;

    private double deviationUnpooled;

    Nervousness(Instance instance, RunLength length) {
        passes = length.passes();
        placed = new double[instance.periods()];
        negligible = ROUNDING
                * IntStream.rangeClosed(1, instance.periods())
                        .mapToDouble(period -> Math.abs(instance.demand().mean(period)))
                        .average()
                        .orElseThrow();
    }

    /** Takes in the orders of one block of paths, and adds them to the totals. */
    final class Block {
        /** By listed period: the orders that are not yet in the totals, and their number. */
        private final double[][] kept = new double[placed.length][0];

        private final int[] sizes = new int[placed.length];
        private final double[] scratch;

        /** The paths come in batches of at most the size given. */
        Block(int paths, int batch) {
            int sample = Math.max(batch, Math.min(SAMPLE, MOST_KEPT / placed.length));
            scratch = new double[(int) Math.min(sample, (long) paths * passes)];
        }

        /** The orders are by path, and negative for none. A period in which no path orders may be left out. */
        void add(int period, double[] orders, int paths) {
            int index = period - 1;
            if (kept[index].length == 0) {
                kept[index] = new double[scratch.length];
            } else if (sizes[index] + paths > scratch.length) {
                flush(index);
            }
            int count = count(orders, paths);
            placed[index] += count;
            for (int i = 0; i < paths; i++) {
                scratch[i] = BranchFree.positivePart(orders[i]);
            }
            System.arraycopy(scratch, 0, kept[index], sizes[index], paths);
            sizes[index] += paths;
            if (passes > 1) {
                deviationUnpooled += deviation(scratch, paths, Sums.of(scratch, paths));
                timingUnpooled += Math.min(count, paths - count);
            }
        }

        void finish() {
            IntStream.range(0, kept.length).filter(index -> sizes[index] > 0).forEach(this::flush);
        }

        private void flush(int index) {
            double total = Sums.of(kept[index], sizes[index]);
            quantity += total;
            deviation += deviation(kept[index], sizes[index], total);
            sizes[index] = 0;
        }

        /** The orders above a negligible size. It adds up sign bits, since a branch would often be mispredicted. */
        private int count(double[] orders, int size) {
            long count = 0;
            for (int i = 0; i < size; i++) {
                count += Double.doubleToRawLongBits(negligible - orders[i]) >>> (Long.SIZE - 1);
            }
            return (int) count;
        }

        private double deviation(double[] orders, int size, double total) {
            double mean = total / size;
            for (int i = 0; i < size; i++) {
                scratch[i] = Math.abs(orders[i] - mean);
            }
            double sum = Sums.of(scratch, size);
            return sum > negligible * size + ROUNDING * total ? sum : 0;
        }
    }

    void add(Nervousness other) {
        Arrays.setAll(placed, index -> placed[index] + other.placed[index]);
        quantity += other.quantity;
        deviation += other.deviation;
        timingUnpooled += other.timingUnpooled;
        deviationUnpooled += other.deviationUnpooled;
    }

    /** Given the number of all paths. */
    double timing(int paths) {
        double visits = (double) paths * passes;
        double pooled = Arrays.stream(placed)
                .map(count -> Math.min(count, visits - count))
                .sum();
        return ratio(pooled, timingUnpooled, Arrays.stream(placed).sum());
    }

    double quantity() {
        return ratio(deviation, deviationUnpooled, quantity);
    }

    private double ratio(double pooled, double unpooled, double total) {
        double numerator = passes > 1 && unpooled < IN_STEP * pooled ? unpooled : pooled;
        return numerator == 0 ? 0 : numerator / total;
    }
}
