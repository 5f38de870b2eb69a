package org.lotwise.dp.internal;

/**
 * How hard the engine tries.
 *
 * @param tolerance the error to aim for, as a share of the cost
 * @param mostWork the multiplications past which a lattice is refused
 * @param refinementWork those past which no finer lattice is tried, once two have been
 */
public record Effort(double tolerance, double mostWork, double refinementWork) {}
