package org.lotwise.internal;

import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.InverseErfc;

/**
 * Functions of a standard normal variable Z. Within {@link #NEGLIGIBLE} standard deviations the tail and the loss are
 * Taylor polynomials about the nearest of 64 nodes a unit. Their relative error is below 10⁻¹³ for the tail and 10⁻¹¹
 * for the loss, and their absolute error below 10⁻¹⁵.
 */
public final class StandardNormal {
    /** Past this many standard deviations the tail and its loss are below 1e-18. */
    public static final double NEGLIGIBLE = 9;

    private static final double ROOT_TWO = Math.sqrt(2);
    private static final double PEAK = 1 / Math.sqrt(2 * Math.PI);

    private static final int NODES_PER_UNIT = 64;
    private static final int TERMS = 8;

    /** The coefficients of each node's polynomial in turn, from the constant up. */
    private static final double[] TAILS = new double[((int) (NEGLIGIBLE * NODES_PER_UNIT) + 1) * TERMS];

    private static final double[] LOSSES = new double[TAILS.length];

    static {
        for (int node = 0; node < TAILS.length / TERMS; node++) {
            expandAbout(node);
        }
    }

    private StandardNormal() {}

    public static double density(double z) {
        return PEAK * Math.exp(-0.5 * z * z);
    }

    /** P(Z &gt; z), accurate in the far tail too. */
    public static double tail(double z) {
        if (z <= -NEGLIGIBLE) {
            return 1;
        }
        if (z < NEGLIGIBLE) {
            return z < 0 ? 1 - polynomial(TAILS, -z) : polynomial(TAILS, z);
        }
        return 0.5 * Erfc.value(z / ROOT_TWO);
    }

    /** The z whose {@link #tail} is the given probability. */
    public static double inverseTail(double probability) {
        return ROOT_TWO * InverseErfc.value(2 * probability);
    }

    /** E(sd·Z − x)⁺, for any sd ≥ 0. */
    public static double loss(double x, double sd) {
        double distance = Math.abs(x);
        double certain = x < 0 ? distance : 0;
        return distance >= NEGLIGIBLE * sd ? certain : certain + sd * polynomial(LOSSES, distance / sd);
    }

    /** The tail's n-th derivative is (−1)ⁿ·He_{n−1}(z)·φ(z), with Hermite's polynomials, and the loss's is −tail. */
    private static void expandAbout(int node) {
        double z = (double) node / NODES_PER_UNIT;
        int at = node * TERMS;
        TAILS[at] = 0.5 * Erfc.value(z / ROOT_TWO);
        LOSSES[at] = density(z) - z * TAILS[at];
        double factor = density(z);
        double hermite = 1;
        double before = 0;
        for (int n = 1; n < TERMS; n++) {
            factor /= -n;
            TAILS[at + n] = factor * hermite;
            LOSSES[at + n] = -TAILS[at + n - 1] / n;
            double next = z * hermite - (n - 1) * before;
            before = hermite;
            hermite = next;
        }
    }

    private static double polynomial(double[] table, double z) {
        int node = (int) (z * NODES_PER_UNIT + 0.5);
        double x = z - node * (1.0 / NODES_PER_UNIT);
        double square = x * x;
        int at = node * TERMS;
        double low = table[at + 1] + x * table[at + 2] + square * table[at + 3];
        double high = table[at + 4] + x * table[at + 5] + square * (table[at + 6] + x * table[at + 7]);
        return table[at] + (x * low + square * square * high);
    }
}
