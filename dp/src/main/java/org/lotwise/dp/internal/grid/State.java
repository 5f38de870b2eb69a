package org.lotwise.dp.internal.grid;

/** What the past says about future demand, in up to two numbers; or a coefficient for each of the two. */
public record State(double first, double second) {
    /** The state of period 1, and of every period where the past says nothing. */
    public static final State ZERO = new State(0, 0);

    public double dot(State other) {
        return first * other.first + second * other.second;
    }

    public State plus(double factor, State other) {
        return new State(first + factor * other.first, second + factor * other.second);
    }

    /** Whether it lies within two standard deviations, if its coordinates are standard normal. */
    public boolean isCommon() {
        return dot(this) <= 4;
    }
}
