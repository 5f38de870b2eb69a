package org.lotwise.loss;

/** The first-order loss function of a demand D, or a bound on it. It is convex and never rises. */
public interface LossFunction {
    /** E D. */
    double mean();

    /** E(D − level)⁺: the expected backlog. */
    double loss(double level);

    /** E(level − D)⁺: the expected stock left. */
    default double complement(double level) {
        return loss(level) + level - mean();
    }

    /** P(D &gt; level), which is minus the slope of the loss just to the right of the level. */
    double tail(double level);

    /** A level above which the loss is constant to working precision. */
    double upperLimit();

    /** The level nearest to the given one at which the slope jumps; NaN if it never does. */
    double nearestKink(double level);
}
