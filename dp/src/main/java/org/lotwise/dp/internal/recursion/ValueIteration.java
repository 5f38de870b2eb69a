package org.lotwise.dp.internal.recursion;

import java.util.DoubleSummaryStatistics;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.lotwise.problem.Instance;

/**
 * Runs a recursion over the instance's horizon: once from the last period back, or again and again for the long run.
 *
 * <p>Let V be any values of period 1, V′ the values one pass earlier, and lo and hi the least and the greatest of V′ −
 * V over all states. The optimal average cost of a pass lies between lo and hi (Odoni, 1969). With a discount of β for
 * each pass, the optimal cost lies between V′ + lo·β/(1 − β) and V′ + hi·β/(1 − β) (MacQueen, 1966). The policy of that
 * pass costs no more than the upper bound. Iteration stops when the bounds meet.
 *
 * @param error half the distance between the bounds; 0 for a finite horizon
 * @param converged false if the limit of work or the cutoff stopped it first
 * @param values in the long run, the last values of period 1; otherwise none
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record ValueIteration(double cost, double error, boolean converged, double[][][] values) {
    /**
     * At first V moves this share of the way to V′. With whole steps, orders that come in a regular cycle would keep
     * the bounds apart for ever.
     */
    private static final double FIRST_STEP = 0.9;

    /**
     * Past so many passes the cycle is a long one, of n periods, and part steps would need about n² passes. Halpern's
     * (1967) iteration needs about n: its k-th step is V = (V₀ + k·V′) / (k + 1), which averages over the cycle.
     */
    private static final int FIRST_PASSES = 60;

    /** Halpern's iteration starts again, from a new V₀, once the error has fallen to this share. */
    private static final double RESTART = 0.35;

    /** What a pass costs however small it is, in multiplications. */
    private static final double LEAST_WORK = 1e5;

    /**
     * When iteration stops.
     *
     * @param tolerance the error to reach, as a share of the cost
     * @param mostWork in multiplications
     * @param cutoff a cost that is shown to be above this one is of no further interest
     */
    public record Stop(double tolerance, double mostWork, double cutoff) {}

    /**
     * Under the reviews given by period.
     *
     * @param guess values of period 1 for the long run to start from; null for none
     */
    public static ValueIteration run(
            Instance instance,
            Recursion recursion,
            IntFunction<Review> reviews,
            double @Nullable [][][] guess,
            Stop stop) {
        double[][][] values = pass(recursion, reviews, guess);
        if (!instance.rules().isLongRun()) {
            return new ValueIteration(recursion.fromOpening(values), 0, true, new double[0][][]);
        }
        double discount = instance.costs().weight(instance.periods() + 1);
        double passes = stop.mostWork() / (recursion.work() + LEAST_WORK);
        double[][][] anchor = {};
        double errorAtAnchor = Double.POSITIVE_INFINITY;
        int steps = 0;
        for (int done = 1; ; done++) {
            double[][][] earlier = pass(recursion, reviews, values);
            DoubleSummaryStatistics change = change(values, earlier);
            double factor = discount < 1 ? discount / (1 - discount) : 1.0 / instance.periods();
            double cost = factor * (change.getMin() + change.getMax()) / 2
                    + (discount < 1 ? recursion.fromOpening(earlier) : 0);
            double error = factor * (change.getMax() - change.getMin()) / 2;
            boolean converged = error <= stop.tolerance() * Math.abs(cost) + 1e-13 * factor * largest(earlier);
            if (converged || done >= passes || cost - error > stop.cutoff()) {

                return new ValueIteration(cost, error, converged, earlier);
            }
            if (done >= FIRST_PASSES && error <= RESTART * errorAtAnchor) {
                anchor = values;
                errorAtAnchor = error;
                steps = 0;
            }
            steps++;
            values = done < FIRST_PASSES
                    ? between(values, earlier, FIRST_STEP, change.getMin())
                    : between(anchor, earlier, steps / (steps + 1.0), change.getMin());
        }
    }

    private static double[][][] pass(Recursion recursion, IntFunction<Review> reviews, double @Nullable [][][] last) {
        double[][][] values = recursion.solve(recursion.periods(), last, reviews.apply(recursion.periods()));
        for (int period = recursion.periods() - 1; period >= 1; period--) {
            values = recursion.solve(period, values, reviews.apply(period));
        }
        return values;
    }

    /** Its least and its greatest. */
    private static DoubleSummaryStatistics change(double[][][] values, double[][][] earlier) {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (int list = 0; list < values.length; list++) {
            for (int state = 0; state < values[list].length; state++) {
                double[] before = values[list][state];
                double[] after = earlier[list][state];
                for (int i = 0; i < before.length; i++) {
                    least = Math.min(least, after[i] - before[i]);
                    most = Math.max(most, after[i] - before[i]);
                }
            }
        }
        return DoubleStream.of(least, most).summaryStatistics();
    }

    /** Values this large carry a rounding error that no number of passes removes. */
    private static double largest(double[][][] values) {
        double[] row = values[0][0];
        return Math.max(Math.abs(row[0]), Math.abs(row[row.length - 1]));
    }

    /**
     * The values that share of the way from the first to the second, written over the second. That is lowered by a
     * constant, which changes no decision and keeps the values small.
     */
    private static double[][][] between(double[][][] from, double[][][] to, double share, double constant) {
        for (int list = 0; list < from.length; list++) {
            for (int state = 0; state < from[list].length; state++) {
                double[] start = from[list][state];
                double[] row = to[list][state];
                for (int i = 0; i < row.length; i++) {
                    row[i] = start[i] + share * (row[i] - constant - start[i]);
                }
            }
        }
        return to;
    }
}
