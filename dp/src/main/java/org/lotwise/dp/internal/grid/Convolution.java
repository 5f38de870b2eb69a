package org.lotwise.dp.internal.grid;

/** A moving weighted sum along one row. */
public final class Convolution {
    /** Outputs at a time. Their sums stay in registers, and share each load of a weight. */
    private static final int BLOCK = 8;

    private Convolution() {}

    /**
     * For each i below the count, the sum over k of {@code weights[k]·row[i·stride + k·spacing]}. The weights sum to 1.
     * A value function is flat below its reorder point, so a flat start of the row takes no work. The result has some
     * spare entries at its end.
     */
    public static double[] of(double[] row, double[] weights, int spacing, int stride, int count) {
        double base = row[0];
        int flat = 0;
        while (flat < row.length && row[flat] == base) {
            flat++;
        }
        double[] rest = new double[row.length + BLOCK * stride];
        for (int i = flat; i < row.length; i++) {
            rest[i] = row[i] - base;
        }
        double[] result = new double[count + BLOCK];
        for (int first = 0; first < count; first += BLOCK) {
            int firstTerm = Math.max(0, (flat - (first + BLOCK - 1) * stride) / spacing);
            if (spacing == 1 && stride == 1) {
                addBlock(rest, weights, firstTerm, first, result);
            } else {
                for (int i = first; i < first + BLOCK; i++) {
                    result[i] = sum(rest, weights, firstTerm, i * stride, spacing);
                }
            }
        }
        for (int i = 0; i < count; i++) {
            result[i] += base;
        }
        return result;
    }

    private static void addBlock(double[] row, double[] weights, int firstTerm, int first, double[] result) {
        double sum0 = 0;
        double sum1 = 0;
        double sum2 = 0;
        double sum3 = 0;
        double sum4 = 0;
        double sum5 = 0;
        double sum6 = 0;
        double sum7 = 0;
        double value0 = row[first + firstTerm];
        double value1 = row[first + firstTerm + 1];
        double value2 = row[first + firstTerm + 2];
        double value3 = row[first + firstTerm + 3];
        double value4 = row[first + firstTerm + 4];
        double value5 = row[first + firstTerm + 5];
        double value6 = row[first + firstTerm + 6];
        for (int k = firstTerm; k < weights.length; k++) {
            double weight = weights[k];
            double value7 = row[first + k + 7];
            sum0 += weight * value0;
            sum1 += weight * value1;
            sum2 += weight * value2;
            sum3 += weight * value3;
            sum4 += weight * value4;
            sum5 += weight * value5;
            sum6 += weight * value6;
            sum7 += weight * value7;
            value0 = value1;
            value1 = value2;
            value2 = value3;
            value3 = value4;
            value4 = value5;
            value5 = value6;
            value6 = value7;
        }
        result[first] = sum0;
        result[first + 1] = sum1;
        result[first + 2] = sum2;
        result[first + 3] = sum3;
        result[first + 4] = sum4;
        result[first + 5] = sum5;
        result[first + 6] = sum6;
        result[first + 7] = sum7;
    }

    /** In two parts, since one running sum would wait for each addition in turn. */
    private static double sum(double[] row, double[] weights, int firstTerm, int start, int spacing) {
        double even = 0;
        double odd = 0;
        int k = firstTerm;
        for (; k + 1 < weights.length; k += 2) {
            even += weights[k] * row[start + k * spacing];
            odd += weights[k + 1] * row[start + (k + 1) * spacing];
        }
        return even + odd + (k < weights.length ? weights[k] * row[start + k * spacing] : 0);
    }
}
