package org.lotwise.method.internal.service;

import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;

/**
 * Finds the policy of a family that just meets a service target. The family has one parameter, such as a penalty or a
 * distance by which all levels are raised, and its service rises with that.
 *
 * <p>The logarithm of the shortage falls about evenly with such a parameter. So the search steps until the target lies
 * between two values, and then interpolates on that scale. It needs about four evaluations where service is smooth, and
 * halves the interval where it rises in steps.
 *
 * @param scale about how far the parameter must rise to divide the shortage by e
 * @param resolution the search ends once it has the value to within this
 */
public record Calibration(double low, double high, double scale, double resolution) {
    /** A policy is close enough if its shortage is at most this share below the one allowed. */
    private static final double CLOSE = 0.03;

    /** Where no value meets the target, the least is taken whose service is this close to the best there is. */
    private static final double NEAR_BEST = 0.002;

    private static final double LONGEST_FIRST_STEP = 2;

    /** A value of the parameter, and whether its policy meets the target. */
    public record Result(double value, boolean meets) {}

    /** A value, and the logarithm of the shortage allowed over its own, which is 0 or more if it meets the target. */
    private record Trial(double value, double level, double margin) {
        boolean meets() {
            return margin >= 0;
        }

        boolean isClose() {
            return meets() && margin <= CLOSE;
        }
    }

    /** The function gives the level of service at a value. The start is a guess at the result. */
    public Result least(DoubleUnaryOperator service, double target, double start) {
        DoubleFunction<Trial> trial = value -> {
            double level = service.applyAsDouble(value);
            return new Trial(value, level, Math.log((1 - target) / Math.max(1e-3 * (1 - target), 1 - level)));
        };
        Trial near = trial.apply(Math.max(low, Math.min(high, start)));
        double step = scale * Math.min(LONGEST_FIRST_STEP, Math.abs(near.margin - CLOSE / 2) + 2 * CLOSE);
        for (; !near.isClose(); step *= 2) {
            if (near.value == (near.meets() ? low : high)) {
                return near.meets()
                        ? new Result(low, true)
                        : new Result(least(service, near.level - NEAR_BEST, start).value, false);
            }
            Trial far = trial.apply(Math.max(low, Math.min(high, near.value + (near.meets() ? -step : step))));
            if (far.meets() != near.meets()) {
                return new Result(far.meets() ? between(near, far, trial) : between(far, near, trial), true);
            }
            near = far;
        }
        return new Result(near.value, true);
    }

    private double between(Trial failing, Trial meeting, DoubleFunction<Trial> trial) {
        Trial fails = failing;
        Trial meets = meeting;
        boolean halves = false;
        while (!meets.isClose() && meets.value - fails.value > resolution) {
            double share = halves ? 0.5 : (CLOSE / 2 - fails.margin) / (meets.margin - fails.margin);
            Trial middle =
                    trial.apply(fails.value + Math.max(0.02, Math.min(0.98, share)) * (meets.value - fails.value));
            Trial replaced = middle.meets() ? meets : fails;
            // Interpolation that came less than half of the way to the target has met a step.
            halves = Math.abs(middle.margin) > Math.abs(replaced.margin) / 2;
            meets = middle.meets() ? middle : meets;
            fails = middle.meets() ? fails : middle;
        }
        return meets.value;
    }
}
