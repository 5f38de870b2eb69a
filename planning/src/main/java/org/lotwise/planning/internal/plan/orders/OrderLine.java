package org.lotwise.planning.internal.plan.orders;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.lotwise.demand.DemandModel;
import org.lotwise.planning.Warning;
import org.lotwise.planning.internal.plan.ItemPlan;
import org.lotwise.sales.History;

/**
 * Today's order of one item, which may be 0.
 *
 * @param doubts what may go wrong, and what was assumed
 * @param reasons those that are worth a look today
 * @param unitsAtStake the most that one of those reasons may cost
 * @param cover how long the stock on hand lasts at the expected sales; infinite if it is not expected to sell
 */
public record OrderLine(
        String item, ItemPlan plan, double cover, List<Warning> doubts, List<String> reasons, double unitsAtStake) {
    public static OrderLine of(String item, ItemPlan plan) {
        return of(item, plan, Set.of());
    }

    /** Without the doubts about its forecast that are said once for all items. */
    public static OrderLine of(String item, ItemPlan plan, Set<String> common) {
        List<String> own = plan.forecastDoubts().stream()
                .filter(doubt -> !common.contains(doubt))
                .toList();
        double units = own.isEmpty() ? 0 : plan.unitsInDoubtOfForecast();
        List<Warning> all = Stream.concat(
                        plan.doubts().stream(),
                        own.stream().map(sentence -> new Warning(Warning.Kind.FORECAST, sentence, units)))
                .toList();
        List<Warning> pressing = all.stream()
                .filter(doubt -> doubt.units() > 0)
                .sorted(Comparator.comparingDouble(Warning::units).reversed())
                .toList();
        return new OrderLine(
                item,
                plan,
                cover(plan, plan.instance().openingInventory()),
                all,
                pressing.stream().map(Warning::sentence).toList(),
                pressing.isEmpty() ? 0 : pressing.get(0).units());
    }

    /** Past the horizon, sales go on at their mean over it. */
    private static double cover(ItemPlan plan, double stock) {
        DemandModel demand = plan.instance().demand();
        History history = plan.history();
        double length = history.daysPerPeriod().orElse(1);
        IntToDoubleFunction start = period -> history.date(history.length() + period - 1)
                .map(date -> (double) date.toEpochDay())
                .orElse(period * length);
        double total = demand.total(1, demand.periods()).mean();
        if (!(total > 0)) {
            return stock < 0 ? 0 : Double.POSITIVE_INFINITY;
        }
        double left = Math.max(0, stock);
        for (int period = 1; period <= demand.periods(); period++) {
            double sales = Math.max(0, demand.mean(period));
            if (left < sales || left == 0) {
                double from = start.applyAsDouble(period);
                return from
                        - start.applyAsDouble(1)
                        + (left == 0 ? 0 : left / sales * (start.applyAsDouble(period + 1) - from));
            }
            left -= sales;
        }
        return (start.applyAsDouble(demand.periods() + 1) - start.applyAsDouble(1)) * (1 + left / total);
    }
}
