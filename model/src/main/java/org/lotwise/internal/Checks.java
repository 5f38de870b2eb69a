package org.lotwise.internal;

import org.lotwise.InvalidInputException;

/** Validation with messages that name the field and the remedy. */
public final class Checks {
    /** Far enough from overflow that squares and products of inputs stay finite. */
    public static final double MAX_MAGNITUDE = 1e15;

    public static final int MAX_PERIODS = 1000;

    private Checks() {}

    public static double finite(String field, double value) {
        return finite(field, value, MAX_MAGNITUDE);
    }

    public static double finite(String field, double value, double limit) {
        if (!Double.isFinite(value)) {
            throw new InvalidInputException(field + " is " + value + "; give a finite number.");
        }
        if (Math.abs(value) > limit) {
            throw new InvalidInputException(field + " is " + Text.number(value) + ", past the limit of "
                    + Text.number(limit) + "; use larger units.");
        }
        return value;
    }

    public static double nonNegative(String field, double value) {
        return nonNegative(field, value, MAX_MAGNITUDE);
    }

    public static double nonNegative(String field, double value, double limit) {
        if (finite(field, value, limit) < 0) {
            throw new InvalidInputException(
                    field + " is " + Text.number(value) + ", but cannot be negative; use 0 or more.");
        }
        return value;
    }

    /** Returns a copy of the values. */
    public static double[] nonNegative(String field, double[] values) {
        double[] copy = values.clone();
        for (int i = 0; i < copy.length; i++) {
            if (!(copy[i] >= 0 && copy[i] <= MAX_MAGNITUDE)) {
                nonNegative(inPeriod(field, i + 1), copy[i]);
            }
        }
        return copy;
    }

    /** An error to aim for, as a share of a cost. */
    public static double tolerance(double value) {
        if (!(value >= 1e-8 && value <= 0.1)) {
            throw new InvalidInputException(
                    "The tolerance is " + Text.number(value) + "; give a share from 1e-8 to 0.1.");
        }
        return value;
    }

    public static double serviceLevel(double value) {
        if (!(value > 0 && value < 1)) {
            throw new InvalidInputException(
                    "The service level is " + Text.number(value) + "; give a chance above 0 and below 1, as in 0.95.");
        }
        return value;
    }

    /** Demand seen so far, which must leave a period to come. */
    public static void history(double[] history, int periods) {
        if (history.length >= periods) {
            throw new InvalidInputException("The history has " + history.length + " periods, which leaves none of the "
                    + periods + " to come; give a shorter one.");
        }
        for (int i = 0; i < history.length; i++) {
            finite(inPeriod("Observed demand", i + 1), history[i]);
        }
    }

    public static String inPeriod(String field, int period) {
        return field + " (period " + period + ")";
    }

    public static int horizon(String field, int periods) {
        if (periods < 1 || periods > MAX_PERIODS) {
            throw new InvalidInputException(
                    field + " has " + periods + " periods; give between 1 and " + MAX_PERIODS + ".");
        }
        return periods;
    }

    public static void onePerPeriod(String field, int length, int periods) {
        if (length != periods) {
            throw new InvalidInputException(field + " has " + length + (length == 1 ? " entry" : " entries")
                    + ", but there are " + periods + " periods; give one for each period.");
        }
    }

    public static int between(String field, long value, int least, int most) {
        if (value < least || value > most) {
            throw new InvalidInputException(
                    field + " is " + value + "; give a whole number from " + least + " to " + most + ".");
        }
        return (int) value;
    }

    /** Refuses a policy that is not for the instance's horizon. */
    public static void samePeriods(int policy, int instance) {
        if (policy != instance) {
            throw new InvalidInputException("The policy covers " + policy + " periods and the instance " + instance
                    + "; use a policy made for this horizon.");
        }
    }
}
