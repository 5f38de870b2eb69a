package org.lotwise.simulation;

/**
 * A policy beside a baseline that met the same paths. Luck that both share cancels, so the difference is far more
 * precise than either cost.
 *
 * @param excess the mean of the policy's cost less the baseline's
 * @param halfWidth half the width of the excess's 95 % confidence interval
 */
public record Comparison(Evaluation evaluation, double excess, double halfWidth) {}
