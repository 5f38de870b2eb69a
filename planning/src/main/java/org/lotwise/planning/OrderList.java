package org.lotwise.planning;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lotwise.forecast.internal.statistics.Robust;
import org.lotwise.internal.Text;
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
        List<Plan> planned =
                outcomes.stream().flatMap(outcome -> outcome.value().stream()).toList();
        Map<String, Long> common = planned.stream()
                .flatMap(plan -> plan.doubts().stream())
                .filter(doubt -> doubt.kind() == Warning.Kind.FORECAST)
                .collect(Collectors.groupingBy(Warning::sentence, TreeMap::new, Collectors.counting()));
        common.values().removeIf(count -> count == 1 || 2 * count <= outcomes.size());
        List<Plan> plans = planned.stream()
                .map(plan -> withoutDoubts(plan, common.keySet()))
                .sorted(Comparator.comparingDouble(Plan::daysOfCover))
                .toList();
        List<Look> looks = new ArrayList<>();
        outcomes.forEach(outcome -> outcome.error()
                .ifPresent(error -> looks.add(new Look(outcome.item(), "not planned: " + error, false))));
        unsold.forEach((item, place) -> looks.add(
                new Look(item, "not planned: " + place + " has it, but the sales do not; check its spelling.", false)));
        looks.addAll(doubtful(plans));
        return new OrderList(
                ordersBySupplier(plans),
                plans.stream().filter(plan -> plan.orderNow() == 0).toList(),
                List.copyOf(looks),
                common,
                outcomes.size());
    }

    private static Plan withoutDoubts(Plan plan, Set<String> sentences) {
        List<Warning> own = plan.doubts().stream()
                .filter(doubt -> !sentences.contains(doubt.sentence()))
                .toList();
        return new Plan(plan.itemPlan().withDoubts(own), plan.warnings());
    }

    /** The items with a doubt that bears on today's order, the most money at stake first. */
    private static List<Look> doubtful(List<Plan> plans) {
        Function<Plan, OptionalDouble> price = plan -> plan.itemPlan().problem().price();
        // An item with no price is taken to have the usual one, so with no prices at all the units decide.
        double median = Robust.median(plans.stream()
                .map(price)
                .flatMapToDouble(OptionalDouble::stream)
                .toArray());
        double usual = median > 0 ? median : 1;
        return plans.stream()
                .filter(plan -> !pressing(plan).isEmpty())
                .sorted(Comparator.comparingDouble(plan ->
                        -pressing(plan).get(0).units() * price.apply(plan).orElse(usual)))
                .map(plan -> new Look(
                        plan.item(),
                        pressing(plan).stream().map(Warning::sentence).collect(Collectors.joining(" Also, ")),
                        true))
                .toList();
    }

    /** The doubts that put units at stake, the most units first. */
    private static List<Warning> pressing(Plan plan) {
        return plan.doubts().stream()
                .filter(doubt -> doubt.units() > 0)
                .sorted(Comparator.comparingDouble(Warning::units).reversed())
                .toList();
    }

    /** The orders of each supplier in turn. Names that differ only in case are one supplier's. */
    private static List<Plan> ordersBySupplier(List<Plan> plans) {
        Map<String, List<Plan>> bySupplier = plans.stream()
                .filter(plan -> plan.orderNow() > 0)
                .collect(Collectors.groupingBy(
                        plan -> plan.supplier().toLowerCase(Locale.ROOT), LinkedHashMap::new, Collectors.toList()));
        return bySupplier.values().stream().flatMap(List::stream).toList();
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
