package org.lotwise.problem.internal;

import java.util.stream.IntStream;
import org.lotwise.demand.DemandModel;
import org.lotwise.loss.DemandLaw;
import org.lotwise.loss.internal.CountLaw;
import org.lotwise.loss.internal.DiscreteLaw;
import org.lotwise.problem.Instance;
import org.lotwise.problem.LeadTime;

/** Whether, with no order in period 1, the first period that such an order could serve starts with nothing to sell. */
public final class EmptyShelf {
    /** The law of the stock is followed unit by unit for counts, up to an inventory position of this. */
    private static final int MOST_UNITS = 400;

    /** A period whose mean demand is below this share of the average has none to speak of, as on a closed day. */
    private static final double NO_DEMAND = 0.05;

    private EmptyShelf() {}

    /** Whether that is more likely than not, and the period has demand. */
    public static boolean missesDemand(Instance instance) {
        return hasDemand(instance, instance.leadTime().periods() + 1) && isLikely(instance);
    }

    /** For a period that orders can serve. */
    public static boolean hasDemand(Instance instance, int period) {
        int lead = instance.leadTime().periods();
        double average = instance.demand().total(lead + 1, instance.periods()).mean() / (instance.periods() - lead);
        return instance.demand().mean(period) > Math.max(0, NO_DEMAND * average);
    }

    private static boolean isLikely(Instance instance) {
        LeadTime leadTime = instance.leadTime();
        int lead = leadTime.periods();
        double joining = leadTime.dueLater().getOrDefault(lead + 1, 0.0);
        double position = instance.openingPosition() + joining;
        if (lead == 0 || !instance.rules().losesSales()) {
            return lead == 0 ? position <= 0 : reaches(instance.demand().total(1, lead), position) > 0.5;
        }
        return joining == 0 && chanceUnderLostSales(instance) > 0.5;
    }

    /**
     * The shelf ends empty if, from each period on, demand reaches all that arrives from then on. For large or
     * continuous demand the least likely of those events stands for all, which overstates the chance a little.
     */
    private static double chanceUnderLostSales(Instance instance) {
        LeadTime leadTime = instance.leadTime();
        DemandModel demand = instance.demand();
        double atMost = IntStream.rangeClosed(1, leadTime.periods())
                .mapToDouble(from -> reaches(
                        demand.total(from, leadTime.periods()),
                        leadTime.dueAfter(from - 1) + (from == 1 ? instance.openingInventory() : 0)))
                .min()
                .orElseThrow();
        if (atMost <= 0.5 || !(demand.total(1, 1) instanceof CountLaw) || instance.openingPosition() > MOST_UNITS) {
            return atMost;
        }
        DiscreteLaw stock = new DiscreteLaw((int) instance.openingInventory(), new double[] {1});
        for (int period = 1; period <= leadTime.periods(); period++) {
            stock = stock.plus(leadTime.onOrder().get(period - 1).intValue())
                    .leftAfter(DiscreteLaw.of((CountLaw) demand.total(period, period)));
        }
        return stock.probability(0);
    }

    private static double reaches(DemandLaw demand, double stock) {
        return demand.tail(stock - 1e-9 * (1 + Math.abs(stock)));
    }
}
