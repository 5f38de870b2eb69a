package org.lotwise.problem.internal;

import org.lotwise.loss.DemandLaw;
import org.lotwise.loss.NormalLaw;
import org.lotwise.loss.internal.CountLaw;
import org.lotwise.loss.internal.DiscreteLaw;
import org.lotwise.loss.internal.NegativeBinomialLaw;
import org.lotwise.loss.internal.PoissonLaw;
import org.lotwise.problem.Instance;

/** The demand of a run of periods that, in the long run, may wrap around the listed ones. */
public final class LeadTimeDemand {
    private LeadTimeDemand() {}

    /** The listed period that comes so many after the given one. */
    public static int later(Instance instance, int period, int ahead) {
        return (period + ahead - 1) % instance.periods() + 1;
    }

    /** From the period through the one in which its order arrives. */
    public static DemandLaw of(Instance instance, int period) {
        return of(instance, period, instance.leadTime().periods() + 1);
    }

    /** So many periods, from the given one on. */
    public static DemandLaw of(Instance instance, int period, int count) {
        int listed = Math.min(count, instance.periods() - period + 1);
        DemandLaw total = instance.demand().total(period, period + listed - 1);
        for (int left = count - listed; left > 0; left -= instance.periods()) {
            total = sum(total, instance.demand().total(1, Math.min(left, instance.periods())));
        }
        return total;
    }

    /** It is exact for the built-in laws. The sum of any others is taken to be normal. */
    private static DemandLaw sum(DemandLaw first, DemandLaw second) {
        double mean = first.mean() + second.mean();
        if (first instanceof PoissonLaw && second instanceof PoissonLaw) {
            return new PoissonLaw(mean);
        }
        if (first instanceof NegativeBinomialLaw law
                && second instanceof NegativeBinomialLaw other
                && law.dispersion() == other.dispersion()) {
            return new NegativeBinomialLaw(mean, law.dispersion());
        }
        if (first instanceof CountLaw law && second instanceof CountLaw other) {
            return DiscreteLaw.of(law).plus(DiscreteLaw.of(other));
        }
        return new NormalLaw(mean, Math.hypot(first.sd(), second.sd()));
    }
}
