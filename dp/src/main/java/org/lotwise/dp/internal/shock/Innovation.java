package org.lotwise.dp.internal.shock;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.lotwise.internal.StandardNormal;
import org.lotwise.loss.DemandLaw;
import org.lotwise.loss.NormalLaw;

/** A period's deviation from its mean as a few dozen weighted points, standardised to a variance of 1. */
public final class Innovation {
    private static final double STEP_SDS = 0.25;
    private static final double TRUNCATION_SDS = 6;

    private static final double FINEST_STEP = 0.125;
    private static final double FURTHEST = 8;

    /** The quantiles of the standard normal law, kept because {@link NormalLaw} takes too long to find them again. */
    private static final double[] STANDARD_QUANTILES = IntStream.rangeClosed(0, (int) (2 * FURTHEST / FINEST_STEP))
            .mapToDouble(i -> new NormalLaw(0, 1).quantile(StandardNormal.tail(FURTHEST - i * FINEST_STEP)))
            .toArray();

    private final double[] points;
    private final double[] weights;
    private final double[] sdFactors;

    /**
     * The points are quantiles, weighted so that their loss function meets the law's at each of them. The function
     * gives the factor on the next period's standard deviation after each.
     */
    public Innovation(DemandLaw law, DoubleUnaryOperator sdFactorAfter) {
        this(law, STEP_SDS, sdFactorAfter);
    }

    /** An innovation whose quantiles are as far apart as standard normal values with that step. */
    Innovation(DemandLaw law, double step, DoubleUnaryOperator sdFactorAfter) {
        double[] quantiles = quantiles(law, step, TRUNCATION_SDS);
        points = new double[quantiles.length];
        weights = new double[quantiles.length];
        double before = 1;
        double variance = 0;
        for (int i = 0; i < quantiles.length; i++) {
            double after = i + 1 == quantiles.length
                    ? 0
                    : (law.loss(quantiles[i]) - law.loss(quantiles[i + 1])) / (quantiles[i + 1] - quantiles[i]);
            weights[i] = before - Math.min(before, after);
            before -= weights[i];
            variance += weights[i] * Math.pow(quantiles[i] - law.mean(), 2);
        }
        for (int i = 0; variance > 0 && i < points.length; i++) {
            points[i] = (quantiles[i] - law.mean()) / Math.sqrt(variance);
        }
        sdFactors = Arrays.stream(points).map(sdFactorAfter).toArray();
    }

    /**
     * The distinct quantiles at the probabilities of evenly spaced standard normal values, in rising order. For a
     * normal law the step is a multiple of 1/8, and the truncation at most 8.
     */
    public static double[] quantiles(DemandLaw law, double step, double truncation) {
        int radius = (int) (truncation / step);
        double[] quantiles = new double[2 * radius + 1];
        int count = 0;
        for (int i = -radius; i <= radius; i++) {
            double quantile = law instanceof NormalLaw
                    ? law.mean() + law.sd() * STANDARD_QUANTILES[(int) Math.rint((i * step + FURTHEST) / FINEST_STEP)]
                    : law.quantile(StandardNormal.tail(-i * step));
            if (count == 0 || quantile != quantiles[count - 1]) {
                quantiles[count++] = quantile;
            }
        }
        return Arrays.copyOf(quantiles, count);
    }

    /**
     * E f(level − sd·ε, factor(ε)), where ε is this innovation and factor scales the next period's standard deviation.
     */
    public double expect(DoubleBinaryOperator function, double level, double sd) {
        double sum = 0;
        for (int i = 0; i < points.length; i++) {
            sum += weights[i] * function.applyAsDouble(level - sd * points[i], sdFactors[i]);
        }
        return sum;
    }

    public int size() {
        return points.length;
    }

    public double point(int index) {
        return points[index];
    }

    public double weight(int index) {
        return weights[index];
    }

    /** Whether any point changes the next period's standard deviation. */
    public boolean movesVariance() {
        return Arrays.stream(sdFactors).anyMatch(factor -> factor != 1);
    }

    public List<ShockProcess.Shock> shocks() {
        return IntStream.range(0, points.length)
                .mapToObj(i -> new ShockProcess.Shock(points[i], weights[i]))
                .toList();
    }
}
