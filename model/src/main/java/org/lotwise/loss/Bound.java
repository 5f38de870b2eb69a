package org.lotwise.loss;

/** The side from which a piecewise-linear function bounds a loss function. */
public enum Bound {
    /** Jensen's bound. */
    LOWER,
    /** Jensen's bound, shifted up by its largest error. */
    UPPER
}
