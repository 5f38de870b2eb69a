package org.lotwise.internal;

/** Quick sums of arrays. */
public final class Sums {
    private Sums() {}

    /**
     * The sum of the first so many values. It is taken in four parts, since one running sum would wait for each
     * addition in turn.
     */
    public static double of(double[] values, int count) {
        double sum0 = 0;
        double sum1 = 0;
        double sum2 = 0;
        double sum3 = 0;
        int quarter = count / 4;
        for (int i = 0; i < quarter; i++) {
            sum0 += values[i];
            sum1 += values[i + quarter];
            sum2 += values[i + 2 * quarter];
            sum3 += values[i + 3 * quarter];
        }
        for (int i = 4 * quarter; i < count; i++) {
            sum0 += values[i];
        }
        return (sum0 + sum1) + (sum2 + sum3);
    }
}
