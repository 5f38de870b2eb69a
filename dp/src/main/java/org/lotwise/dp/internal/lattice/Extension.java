package org.lotwise.dp.internal.lattice;

/**
 * How a row of values goes on below its lowest level: along a line.
 *
 * @param steps the line has the row's own slope over so many of its lowest steps; 0 for a slope that is given
 * @param slope for each step
 */
public record Extension(int steps, double slope) {
    public static final Extension FLAT = new Extension(0, 0);
    public static final Extension LINEAR = new Extension(1, 0);

    public double slopeOf(double[] row) {
        return steps == 0 ? slope : (row[steps] - row[0]) / steps;
    }
}
