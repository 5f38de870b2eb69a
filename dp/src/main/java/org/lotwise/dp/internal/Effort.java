package org.lotwise.dp.internal;

/**
 * How hard the engine tries.
 *
 * @param tolerance the error to aim for, as a share of the cost
 * @param mostWork the multiplications past which a lattice is refused
 * @param refinementWork those past which no finer lattice is tried, once two have been
 * @param seeksOptimum whether the cost is to be the optimum. Otherwise a good policy is enough, and a range of stock
 *     may be too narrow by a part of the tolerance.
 */
public record Effort(double tolerance, double mostWork, double refinementWork, boolean seeksOptimum) {
    public Effort(double tolerance, double mostWork, double refinementWork) {
        this(tolerance, mostWork, refinementWork, true);
    }
}
