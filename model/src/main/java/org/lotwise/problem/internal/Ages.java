package org.lotwise.problem.internal;

import java.util.Arrays;
import org.lotwise.internal.BranchFree;
import org.lotwise.problem.ShelfLife;

/**
 * The ages of the stock on hand under a {@link ShelfLife}, on many paths side by side.
 *
 * <p>It keeps, for each age, how much is at least that old. The rest of the stock is fresh, so neither an arrival nor a
 * backlog needs a step here, and stock that negative demand returns is fresh too.
 */
public final class Ages {
    private final ShelfLife life;

    /** By age less 1, and then by path. */
    private final double[][] fromAge;

    private final double[] discarded;

    /** With room for so many paths. */
    public Ages(ShelfLife life, int capacity) {
        this.life = life;
        fromAge = new double[life.periods() - 1][capacity];
        discarded = new double[capacity];
    }

    /** Gives every path the same stock, by age from 0. Ages that are not listed have none. */
    public void start(double[] byAge) {
        double older = 0;
        for (int age = fromAge.length; age >= 1; age--) {
            older += age < byAge.length ? byAge[age] : 0;
            Arrays.fill(fromAge[age - 1], older);
        }
    }

    /**
     * Issues a period's demand, and makes the stock a period older.
     *
     * @param closing by path, the stock after demand, which is negative by any shortage
     * @return by path, how much of that stock expires. The array is good until the next call.
     */
    public double[] meet(double[] demand, double[] closing, int paths) {
        for (double[] older : fromAge) {
            if (life.issue() == ShelfLife.Issue.OLDEST_FIRST) {
                for (int i = 0; i < paths; i++) {
                    older[i] = BranchFree.positivePart(older[i] - BranchFree.positivePart(demand[i]));
                }
            } else {
                for (int i = 0; i < paths; i++) {
                    older[i] -= BranchFree.positivePart(older[i] - BranchFree.positivePart(closing[i]));
                }
            }
        }
        if (fromAge.length == 0) {
            for (int i = 0; i < paths; i++) {
                discarded[i] = BranchFree.positivePart(closing[i]);
            }
        } else {
            System.arraycopy(fromAge[fromAge.length - 1], 0, discarded, 0, paths);
        }
        for (int age = fromAge.length; age >= 1; age--) {
            double[] before = age == 1 ? closing : fromAge[age - 2];
            double[] after = fromAge[age - 1];
            for (int i = 0; i < paths; i++) {
                after[i] = BranchFree.positivePart(before[i] - discarded[i]);
            }
        }
        return discarded;
    }

    /** Writes one path's stock by age from 0, given all of it, which is negative for a backlog. */
    void write(int path, double stock, double[] byAge) {
        double remaining = Math.max(0, stock);
        for (int age = 0; age < byAge.length; age++) {
            double older = age < fromAge.length ? Math.min(remaining, fromAge[age][path]) : 0;
            byAge[age] = remaining - older;
            remaining = older;
        }
    }
}
