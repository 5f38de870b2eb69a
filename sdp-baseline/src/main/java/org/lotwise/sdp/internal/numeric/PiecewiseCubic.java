package org.lotwise.sdp.internal.numeric;

/** Cubic interpolation along an even row that is read many times. Past its ends the row is constant. */
public final class PiecewiseCubic {
    /** For the piece after entry i, the four coefficients from 4i, the constant first. */
    private final double[] coefficients;

    private final int last;

    /** At least two entries. A missing neighbour continues the line. */
    public PiecewiseCubic(double[] row) {
        last = row.length - 1;
        coefficients = new double[4 * row.length];
        for (int i = 0; i < last; i++) {
            double before = i > 0 ? row[i - 1] : 2 * row[0] - row[1];
            double after = i + 1 < last ? row[i + 2] : 2 * row[last] - row[i];
            double square = (before + row[i + 1]) / 2 - row[i];
            double cube = ((after - before) / 3 + row[i] - row[i + 1]) / 2;
            coefficients[4 * i] = row[i];
            coefficients[4 * i + 1] = row[i + 1] - row[i] - square - cube;
            coefficients[4 * i + 2] = square;
            coefficients[4 * i + 3] = cube;
        }
        coefficients[4 * last] = row[last];
    }

    /** At a fractional index. */
    public double at(double position) {
        if (position <= 0 || position >= last) {
            return coefficients[position <= 0 ? 0 : 4 * last];
        }
        int piece = (int) position;
        double x = position - piece;
        int at = 4 * piece;
        return coefficients[at] + x * (coefficients[at + 1] + x * (coefficients[at + 2] + x * coefficients[at + 3]));
    }
}
