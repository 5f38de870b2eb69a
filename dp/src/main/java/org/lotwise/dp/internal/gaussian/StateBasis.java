package org.lotwise.dp.internal.gaussian;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.lotwise.CannotSolveException;
import org.lotwise.dp.internal.grid.State;

/**
 * The state of normal demand in one period: up to two standard normal coordinates, and what each does to later means.
 *
 * <p>With Σ = LL′, the past moves the means of periods t + 1 to T by L[t+1..T, 1..t−1]·ε, and the rank of that block is
 * the number of coordinates. The state is the size of the whole move, not the nearest period's part of it, which can be
 * 0 while later periods are affected. Of two coordinates the first points along the newest shock, so that the shock
 * leaves the second alone and the expectation runs along one axis.
 */
final class StateBasis {
    /** Correlations this small are rounding noise, and far below any error that the grids can reach. */
    private static final double NEGLIGIBLE = 1e-7;

    /** A shock that is this small beside the older state is too noisy to give a direction. */
    private static final double WEAK_SHOCK = 1e-3;

    /** For each coordinate in use, by period: the move of that period's mean, in its own standard deviations. */
    private final List<double[]> effects = new ArrayList<>();

    /** For each coordinate, how it follows from the state and the shock of the period before. */
    private final State[] carry = {State.ZERO, State.ZERO};

    private final double[] gain = new double[2];
    private double correlation;

    /** The basis of period 1, which has no past. */
    StateBasis() {}

    /** The basis of a period, from the basis of the one before and the effects of that one's shock. */
    StateBasis(StateBasis before, int period, double[] fresh) {
        if (before.dimension() == 0 && vanishes(fresh)) {
            return;
        }
        List<double[]> sources =
                List.of(before.remaining(0, period, fresh.length), before.remaining(1, period, fresh.length), fresh);
        List<double[]> directions = directions(sources, period);
        for (int axis = 0; axis < directions.size(); axis++) {
            double[] direction = directions.get(axis);
            State ofState = new State(share(sources.get(0), direction), share(sources.get(1), direction));
            double ofShock = share(fresh, direction);
            double spread = Math.sqrt(before.covariance(ofState, ofState) + ofShock * ofShock);
            carry[axis] = State.ZERO.plus(1 / spread, ofState);
            gain[axis] = ofShock / spread;
            effects.add(MathArrays.scale(spread, direction));
        }
        correlation = before.covariance(carry[0], carry[1]) + gain[0] * gain[1];
    }

    int dimension() {
        return effects.size();
    }

    State effect(int period) {
        return new State(dimension() > 0 ? effects.get(0)[period] : 0, dimension() > 1 ? effects.get(1)[period] : 0);
    }

    /** The state that follows from that of the period before, if that period's shock is 0. */
    State carried(State before) {
        return new State(carry[0].dot(before), carry[1].dot(before));
    }

    State gain() {
        return new State(gain[0], gain[1]);
    }

    /** The covariance of two weighted sums of the coordinates. */
    double covariance(State left, State right) {
        return left.dot(right) + correlation * (left.first() * right.second() + left.second() * right.first());
    }

    private double[] remaining(int axis, int period, int length) {
        double[] effect = axis < dimension() ? effects.get(axis).clone() : new double[length];
        effect[period] = 0;
        return effect;
    }

    /** As few directions at right angles as span the sources, of which the last is the shock. */
    private static List<double[]> directions(List<double[]> sources, int period) {
        double[] longest = longest(sources);
        if (length(longest) <= NEGLIGIBLE) {
            return List.of();
        }
        if (vanish(without(sources, longest))) {
            return List.of(longest);
        }
        double[] fresh = sources.get(sources.size() - 1);
        double[] first = length(fresh) >= WEAK_SHOCK * length(longest) ? fresh : longest;
        List<double[]> rest = without(sources, first);
        if (!vanish(without(rest, longest(rest)))) {
            throw new CannotSolveException("The SDP cannot solve this demand exactly: at the start of period "
                    + period
                    + " it takes more than two numbers to describe how past demand moves that of later periods."
                    + " It takes arma up to orders 2 and 3, and a rounded lag1 or geometric covariance once it is"
                    + " given as sd and correlation. sdp-projected and ss-replan take any covariance.");
        }
        return List.of(first, longest(rest));
    }

    private static List<double[]> without(List<double[]> vectors, double[] direction) {
        return vectors.stream()
                .map(vector -> MathArrays.ebeSubtract(vector, MathArrays.scale(share(vector, direction), direction)))
                .toList();
    }

    private static boolean vanish(List<double[]> vectors) {
        return vectors.stream().allMatch(StateBasis::vanishes);
    }

    private static boolean vanishes(double[] vector) {
        for (double value : vector) {
            if (Math.abs(value) > NEGLIGIBLE) {
                return false;
            }
        }
        return true;
    }

    private static double[] longest(List<double[]> vectors) {
        return Collections.max(vectors, Comparator.comparingDouble(StateBasis::length));
    }

    private static double share(double[] vector, double[] direction) {
        return MathArrays.linearCombination(vector, direction) / MathArrays.linearCombination(direction, direction);
    }

    private static double length(double[] vector) {
        return MathArrays.safeNorm(vector);
    }
}
