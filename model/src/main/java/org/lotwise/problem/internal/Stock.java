package org.lotwise.problem.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lotwise.demand.Forecaster;
import org.lotwise.internal.BranchFree;
import org.lotwise.loss.DemandLaw;
import org.lotwise.loss.NormalLaw;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;
import org.lotwise.problem.LeadTime;
import org.lotwise.problem.Rules;
import org.lotwise.problem.ShelfLife;

/**
 * What the optimisers ask about an instance's stock: how many numbers it takes, and what it is expected to cost.
 * {@link Inventory} has its step along a path.
 */
public final class Stock {
    private Stock() {}

    /**
     * Whether the orders on their way or the ages of stock matter one by one: under a shelf life, an uncertain lead
     * time, or lost sales with a lead time. Otherwise one number, the inventory position, says all.
     */
    public static boolean isVector(Instance instance) {
        return (instance.rules().losesSales() && instance.leadTime().periods() > 0)
                || instance.leadTime().isUncertain()
                || perishes(instance);
    }

    /** Whether it has a shelf life that some unit can come to the end of. */
    public static boolean perishes(Instance instance) {
        ShelfLife life = instance.rules().shelfLife().orElse(null);
        return life != null
                && (instance.rules().isLongRun()
                        || life.periods() <= instance.periods()
                        || life.openingFromAge(life.periods() - instance.periods()) > 0);
    }

    /** The shelf life, if it {@link #perishes}. */
    public static Optional<ShelfLife> shelfLife(Instance instance) {
        return instance.rules().shelfLife().filter(life -> perishes(instance));
    }

    /** Whether it has no rule but a discount, a salvage value, a review cost or {@code dueLater}. */
    public static boolean isPlain(Instance instance) {
        return instance.rules().equals(Rules.NONE) && !instance.leadTime().isUncertain() && Supply.isUniform(instance);
    }

    /** The least that stock can be: 0 under lost sales, and otherwise minus infinity. */
    public static double lowest(Instance instance) {
        return instance.rules().losesSales() ? 0 : Double.NEGATIVE_INFINITY;
    }

    /** The periods in which an order can still arrive in time. */
    public static int orderingPeriods(Instance instance) {
        return instance.periods()
                - (instance.rules().isLongRun() ? 0 : instance.leadTime().shortest());
    }

    /** The listed period in which an order of the given one arrives at the soonest. */
    public static int arrival(Instance instance, int period) {
        return LeadTimeDemand.later(instance, period, instance.leadTime().shortest());
    }

    /**
     * The lead time whose demand a period can answer for when it orders. That takes {@link #canCoverLeadTime}, and
     * periods that do not wrap around; otherwise it is 0.
     */
    public static int coveredLeadTime(Instance instance) {
        return canCoverLeadTime(instance) && !instance.rules().isLongRun()
                ? instance.leadTime().periods()
                : 0;
    }

    /** Whether all that matters is the inventory position less the demand that is expected until an order arrives. */
    public static boolean canCoverLeadTime(Instance instance) {
        return !instance.rules().losesSales()
                && !isVector(instance)
                && Double.isInfinite(instance.rules().orders().maximumPosition());
    }

    /** What is on order at the start, by period of arrival from 1 through the lead time. */
    public static double[] onOrder(Instance instance) {
        return instance.leadTime().onOrder().stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
    }

    /**
     * The opening stock on hand by age from 0, with an entry for each period of the shelf life; empty if it has none.
     */
    public static double[] openingByAge(Instance instance) {
        ShelfLife life = instance.rules().shelfLife().orElse(null);
        double[] byAge = new double[life == null ? 0 : life.periods()];
        if (life != null) {
            List<Double> listed =
                    life.opening().isEmpty() ? List.of(Math.max(0, instance.openingInventory())) : life.opening();
            Arrays.setAll(byAge, age -> age < listed.size() ? listed.get(age) : 0);
        }
        return byAge;
    }

    /** The open order, due after the lead time at the start, that arrives together with the order of the period. */
    public static double dueWithOrder(Instance instance, int period) {
        LeadTime leadTime = instance.leadTime();
        return leadTime.dueLater().isEmpty() ? 0 : leadTime.dueLater().getOrDefault(period + leadTime.periods(), 0.0);
    }

    /** Whether some order pays for the sake of the salvage value, whatever the stock. */
    public static boolean buysToSalvage(Instance instance) {
        return !instance.rules().isLongRun()
                && SalvageValues.profits(instance.costs(), instance.leadTime(), instance.rules())
                        .findAny()
                        .isPresent();
    }

    /** The backlog in a closing stock. */
    public static double backlog(double stock) {
        return BranchFree.positivePart(-stock);
    }

    /** rate·max(0, stock). It is written through the backlog so that a loop computes that only once for both costs. */
    public static double holdingCost(double rate, double stock) {
        return rate * (stock + backlog(stock));
    }

    public static double penaltyCost(double rate, double stock) {
        return rate * backlog(stock);
    }

    /**
     * What {@link Inventory#meet} charges on average in a period, undiscounted, if that stock has to meet demand of
     * that law.
     */
    public static double expectedCost(Instance instance, int period, DemandLaw law, double stock) {
        double shortage = law.loss(stock);
        return overCost(instance, period) * (stock - law.mean() + shortage) + underCost(instance, period) * shortage;
    }

    /** What a unit that is left at the end of the period costs in it. */
    public static double overCost(Instance instance, int period) {
        return instance.costs().holding(period) - salvage(instance, period);
    }

    /**
     * The costs, where a unit that expires is not paid for at once, but in equal parts with the holding of its life.
     */
    public static Costs withWasteInHolding(Instance instance) {
        Costs costs = instance.costs();
        return shelfLife(instance)
                .map(life -> costs.withRates(
                        costs::fixed,
                        costs::unit,
                        period -> costs.holding(period)
                                + (costs.waste(period)
                                                + costs.unit(
                                                        period,
                                                        instance.rules()
                                                                .orders()
                                                                .largest()))
                                        / life.periods(),
                        costs::penalty))
                .orElse(costs);
    }

    /** What a unit that is short costs in it. */
    public static double underCost(Instance instance, int period) {
        return instance.costs().penalty(period) + (instance.rules().losesSales() ? 0 : salvage(instance, period));
    }

    private static double salvage(Instance instance, int period) {
        return period == instance.periods()
                ? instance.costs().discount() * instance.costs().salvage()
                : 0;
    }

    /** The expected cost of the periods that no order can reach, with backlogs. */
    public static double costBeforeArrivals(Instance instance) {
        return IntStream.rangeClosed(1, instance.leadTime().periods())
                .mapToDouble(period -> instance.costs().weight(period)
                        * expectedCost(
                                instance,
                                LeadTimeDemand.later(instance, 1, period - 1),
                                demandThrough(instance, period),
                                instance.openingPosition() - instance.leadTime().dueAfter(period)))
                .sum();
    }

    /** The demand of the first periods. A long run starts from its opening state, and not from the stationary law. */
    private static DemandLaw demandThrough(Instance instance, int last) {
        if (!instance.rules().isLongRun() || instance.demand().longRun().memory() == 0) {
            return LeadTimeDemand.of(instance, 1, last);
        }
        Forecaster forecaster = instance.demand().longRun().forecaster();
        Forecaster.Forecast opening = forecaster.start();
        DemandLaw average = forecaster.ahead(1, last);
        return opening.law(last)
                .orElseGet(() -> new NormalLaw(
                        average.mean()
                                + IntStream.rangeClosed(1, last)
                                        .mapToDouble(opening::shift)
                                        .sum(),
                        average.sd() * opening.spread(1, last)));
    }
}
