package org.lotwise.loss;

import java.util.Arrays;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Checks;
import org.lotwise.internal.Text;
import org.lotwise.loss.internal.DiscreteLaw;
import org.lotwise.loss.internal.NegativeBinomialLaw;
import org.lotwise.loss.internal.PoissonLaw;

/** The distribution of the total demand of a run of periods. */
public interface DemandLaw extends LossFunction {
    static DemandLaw poisson(double mean) {
        return new PoissonLaw(Checks.nonNegative("A Poisson mean", mean, PoissonLaw.MAX_MEAN));
    }

    /** The dispersion is the variance over the mean, and is above 1. */
    static DemandLaw negativeBinomial(double mean, double dispersion) {
        if (!(dispersion > 1 && dispersion <= PoissonLaw.MAX_MEAN)) {
            throw new InvalidInputException(
                    "The dispersion is " + Text.number(dispersion) + "; give a ratio above 1, and at most a million.");
        }
        return new NegativeBinomialLaw(
                Checks.nonNegative("A negative binomial mean", mean, PoissonLaw.MAX_MEAN), dispersion);
    }

    /** By the chances of 0, 1, 2 and so on, which sum to 1. */
    static DemandLaw discrete(double... chances) {
        double total = Arrays.stream(chances)
                .map(chance -> Checks.nonNegative("A chance", chance))
                .sum();
        if (Math.abs(total - 1) > 1e-6) {
            throw new InvalidInputException(
                    "The chances sum to " + Text.number(total) + "; give shares that sum to 1.");
        }
        return new DiscreteLaw(0, chances);
    }

    double sd();

    /** The least level that demand stays at or below with the given probability, which is above 0 and at most 1. */
    double quantile(double probability);

    /**
     * A piecewise-linear bound on the loss. Every law gives its regions the masses of the {@linkplain NormalPartition
     * normal's minimax partition}, which the compact MILP relies on; their means and the error are the law's own.
     */
    default PiecewiseLoss bound(Bound bound, int regions) {
        return PiecewiseLoss.of(this, bound, NormalPartition.minimax(regions).masses());
    }
}
