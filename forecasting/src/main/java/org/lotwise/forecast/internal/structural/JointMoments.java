package org.lotwise.forecast.internal.structural;

import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;

/** The means of some periods and their covariances. Periods count from 0. */
public final class JointMoments {
    final double[] mean;

    /** The lower triangle: by the later period, and then the earlier. */
    final double[][] covariance;

    JointMoments(int periods) {
        mean = new double[periods];
        covariance = new double[periods][];
        Arrays.setAll(covariance, period -> new double[period + 1]);
    }

    /** Moments with those means, and no variance yet. */
    public static JointMoments certain(double[] means) {
        JointMoments moments = new JointMoments(means.length);
        System.arraycopy(means, 0, moments.mean, 0, means.length);
        return moments;
    }

    /**
     * Makes these the moments of a mixture in which the part has that share: the mean of the covariances, plus the
     * covariance of the means. The mean is updated as Welford's is, so that large means cost the covariance no digits.
     */
    void mixIn(JointMoments part, double share) {
        double[] distance = MathArrays.ebeSubtract(part.mean, mean);
        for (int i = 0; i < distance.length; i++) {
            mean[i] += share * distance[i];
            for (int j = 0; j <= i; j++) {
                covariance[i][j] = (1 - share) * (covariance[i][j] + share * distance[i] * distance[j])
                        + share * part.covariance[i][j];
            }
        }
    }

    /** The array is not to be changed. */
    public double[] means() {
        return mean;
    }

    /** The whole symmetric matrix. */
    public double[][] covariances() {
        double[][] matrix = new double[mean.length][mean.length];
        for (int i = 0; i < mean.length; i++) {
            for (int j = 0; j <= i; j++) {
                matrix[i][j] = covariance[i][j];
                matrix[j][i] = covariance[i][j];
            }
        }
        return matrix;
    }

    /** Multiplies each period's standard deviation by its factor. */
    void scaleSpread(double[] factors) {
        for (int i = 0; i < mean.length; i++) {
            for (int j = 0; j <= i; j++) {
                covariance[i][j] *= factors[i] * factors[j];
            }
        }
    }

    /** Adds one more error, with no bias, whose standard deviation in each period is given. */
    public void addSharedError(double[] sd) {
        for (int i = 0; i < mean.length; i++) {
            for (int j = 0; j <= i; j++) {
                covariance[i][j] += sd[i] * sd[j];
            }
        }
    }

    /**
     * Raises each mean that is below 0 to 0, and says whether there was one. The period keeps the level that lies two
     * standard deviations above its mean, so its spread shrinks, to nothing if even that level is below 0.
     */
    public boolean holdAtZero() {
        boolean below = Arrays.stream(mean).anyMatch(value -> value < 0);
        double[] factors = new double[mean.length];
        Arrays.setAll(factors, i -> mean[i] >= 0 ? 1 : Math.max(0, 1 + mean[i] / 2 / Math.sqrt(covariance[i][i])));
        scaleSpread(factors);
        Arrays.setAll(mean, i -> Math.max(0, mean[i]));
        return below;
    }

    public void addVariance(int period, double variance) {
        covariance[period][period] += variance;
    }
}
