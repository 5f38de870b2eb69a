package org.lotwise.planning;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lotwise.forecast.internal.statistics.Robust;
import org.lotwise.internal.Text;
import org.lotwise.planning.internal.plan.orders.OrderLine;
import org.lotwise.sales.ItemOutcome;

/**
 * Today's orders for all the items of a file.
 *
 * @param orders by supplier, and then by cover. The supplier with the most urgent item is first.
 * @param others the items that order nothing, by cover
 * @param looks the items that could not be planned, those that have no sales, and then those with a doubt, the most
 *     money at stake first
 * @param common the doubts about a forecast that most items share, each with their number
 * @param items how many were to be planned
 */
public record OrderList(List<Plan> orders, List<Plan> others, List<Look> looks, Map<String, Long> common, int items) {

    /** An item that needs a look, and why. */
    public record Look(String item, String reason, boolean planned) {}

    /** The map has the items that a table lists and the sales lack, each with the place of its row. */
    public static OrderList of(List<ItemOutcome<Plan>> outcomes, Map<String, String> unsold) {
        Map<String, Long> common = outcomes.stream()
                .flatMap(outcome -> outcome.value().stream())
                .flatMap(plan -> plan.line().plan().forecastDoubts().stream())
                .collect(Collectors.groupingBy(doubt -> doubt, TreeMap::new, Collectors.counting()));
        common.values().removeIf(count -> count == 1 || 2 * count <= outcomes.size());
        List<Plan> plans = outcomes.stream()
                .flatMap(outcome -> outcome
                        .value()
                        .map(plan -> new Plan(
                                OrderLine.of(outcome.item(), plan.line().plan(), common.keySet()), plan.warnings()))
                        .stream())
                .sorted(Comparator.comparingDouble(Plan::daysOfCover))
                .toList();
        List<Look> looks = new ArrayList<>();
        outcomes.forEach(outcome -> outcome.error()
                .ifPresent(error -> looks.add(new Look(outcome.item(), "not planned: " + error, false))));
        unsold.forEach((item, place) -> looks.add(
                new Look(item, "not planned: " + place + " has it, but the sales do not; check its spelling.", false)));
        // An item with no price is taken to have the usual one, so with no prices at all the units decide.
        double median = Robust.median(plans.stream()
                .flatMapToDouble(plan -> plan.line().plan().problem().price().stream())
                .toArray());
        double usual = median > 0 ? median : 1;
        plans.stream()
                .filter(plan -> !plan.line().reasons().isEmpty())
                .sorted(Comparator.comparingDouble(plan -> -plan.line().unitsAtStake()
                        * plan.line().plan().problem().price().orElse(usual)))
                .forEach(plan -> looks.add(
                        new Look(plan.item(), String.join(" Also, ", plan.line().reasons()), true)));
        return new OrderList(
                bySupplier(plans.stream().filter(plan -> plan.orderNow() > 0).toList()).stream()
                        .flatMap(List::stream)
                        .toList(),
                plans.stream().filter(plan -> plan.orderNow() == 0).toList(),
                List.copyOf(looks),
                common,
                outcomes.size());
    }

    /** The orders of each supplier in turn. Names that differ only in case are one supplier's. */
    private static List<List<Plan>> bySupplier(List<Plan> plans) {
        return List.copyOf(plans.stream()
                .collect(Collectors.groupingBy(
                        plan -> plan.supplier().toLowerCase(Locale.ROOT), LinkedHashMap::new, Collectors.toList()))
                .values());
    }

    /** The orders, and then the others. */
    public List<Plan> all() {
        return Stream.concat(orders.stream(), others.stream()).toList();
    }

    /** Any planned item, for what all have in common, such as their dates. */
    public Plan any() {
        return orders.isEmpty() ? others.get(0) : orders.get(0);
    }

    /** As in "3 of 3 items are planned, and 2 order now." */
    public String summary() {
        double value =
                orders.stream().flatMapToDouble(plan -> plan.value().stream()).sum();
        boolean priced = !orders.isEmpty()
                && orders.stream().allMatch(plan -> plan.value().isPresent());
        return (orders.size() + others.size()) + " of " + items + " items are planned, and " + orders.size()
                + " order now" + (priced ? ", for " + Text.fixed(value, 2) + " in all." : ".");
    }
}
