package org.lotwise.method.internal.classic;

import org.lotwise.internal.StandardNormal;
import org.lotwise.loss.DemandLaw;
import org.lotwise.loss.NormalLaw;
import org.lotwise.loss.internal.DiscreteLaw;

/**
 * The law of U, the units that have been sold or discarded from today through a coming period. Where the oldest are
 * sold first, that one number says what is left of every lot, and a period with demand D turns it into
 *
 * <pre>max(E, min(A, U + D))</pre>
 *
 * <p>Here E is all that has reached the end of its life by then. A is all that has arrived, if sales are lost, and
 * otherwise infinite. The law is exact for small independent counts. For any other demand, U is replaced after each
 * period by a normal variable with the same mean and variance.
 */
final class UnitsGone {
    private UnitsGone() {}

    /** The law of the sum of two independent values. */
    static DemandLaw plus(DemandLaw gone, DemandLaw demand) {
        if (gone instanceof DiscreteLaw table && demand instanceof DiscreteLaw other) {
            return table.plus(other);
        }
        return new NormalLaw(gone.mean() + demand.mean(), Math.sqrt(gone.sd() * gone.sd() + demand.sd() * demand.sd()));
    }

    /** The law of max(least, min(most, X)). For a table, the two ends are whole numbers or infinite. */
    static DemandLaw between(double least, double most, DemandLaw law) {
        if (law instanceof DiscreteLaw table) {
            int first = (int) Math.max(least, Math.min(most, table.least()));
            int last = (int) Math.max(least, Math.min(most, table.most()));
            double[] chances = new double[last - first + 1];
            for (int value = table.least(); value <= table.most(); value += table.stride()) {
                chances[Math.max(first, Math.min(last, value)) - first] += table.probability(value);
            }
            return new DiscreteLaw(first, chances);
        }
        double reach = StandardNormal.NEGLIGIBLE * law.sd();
        double low = Math.max(least, Math.min(most, law.mean() - reach));
        double high = Math.max(least, Math.min(most, law.mean() + reach));
        if (low == high) {
            return new NormalLaw(low, 0);
        }
        // The value is low + (X − low)⁺ − (X − high)⁺.
        double above = law.loss(low) - law.loss(high);
        double square = squaredLoss(law, low) - squaredLoss(law, high) - 2 * (high - low) * law.loss(high);
        return new NormalLaw(low + above, Math.sqrt(Math.max(0, square - above * above)));
    }

    /** The law of max(0, X − level), with the level rounded for a table. */
    static DemandLaw excessOver(double level, DemandLaw law) {
        return law instanceof DiscreteLaw table
                ? between(0, Double.POSITIVE_INFINITY, table.plus(-(int) Math.round(level)))
                : between(0, Double.POSITIVE_INFINITY, new NormalLaw(law.mean() - level, law.sd()));
    }

    /** E max(0, X − level)², for X normal. */
    private static double squaredLoss(DemandLaw law, double level) {
        return (law.mean() - level) * law.loss(level) + law.sd() * law.sd() * law.tail(level);
    }
}
