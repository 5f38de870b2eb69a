package org.lotwise.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Checks;

/**
 * How long a unit keeps. It can be sold in the period of its arrival and in the next {@code periods} − 1. What is left
 * of it then is discarded at the {@linkplain Costs#waste cost of waste}, and pays no holding for that last period.
 *
 * @param opening the opening inventory by age, from the fresh units on; empty if all of it is fresh
 */
public record ShelfLife(int periods, Issue issue, List<Double> opening) {
    /** Which units demand takes. */
    public enum Issue {
        OLDEST_FIRST,
        NEWEST_FIRST
    }

    public ShelfLife {
        Checks.between("shelfLife.periods", periods, 1, Checks.MAX_PERIODS);
        Objects.requireNonNull(issue);
        opening = List.copyOf(opening);
        if (opening.size() > periods) {
            throw new InvalidInputException("shelfLife.opening has " + opening.size() + " ages, but with a"
                    + " shelfLife.periods of " + periods + " stock has at most " + periods
                    + "; leave out what has expired.");
        }
        for (int age = 0; age < opening.size(); age++) {
            Checks.nonNegative("shelfLife.opening (entry " + (age + 1) + ")", opening.get(age));
        }
    }

    /** The oldest units are sold first, and the opening inventory is fresh. */
    public static ShelfLife of(int periods) {
        return new ShelfLife(periods, Issue.OLDEST_FIRST, List.of());
    }

    public ShelfLife withIssue(Issue other) {
        return new ShelfLife(periods, other, opening);
    }

    /** From the fresh units on. They must sum to the instance's opening inventory. */
    public ShelfLife withOpening(double... byAge) {
        return new ShelfLife(periods, issue, Arrays.stream(byAge).boxed().toList());
    }

    /** How much of the opening inventory is at least so many periods old, for an age of 1 or more. */
    public double openingFromAge(int age) {
        return opening.stream().skip(age).mapToDouble(Double::doubleValue).sum();
    }
}
