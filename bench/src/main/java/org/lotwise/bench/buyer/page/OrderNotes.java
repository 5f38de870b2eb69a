package org.lotwise.bench.buyer.page;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.lotwise.internal.Text;
import org.lotwise.planning.OrderList;
import org.lotwise.planning.Plan;
import org.lotwise.planning.ServicePrice;
import org.lotwise.simulation.ServiceReached;

/** What holds for an order list as a whole, in sentences: its service, what was converted, and how to use it. */
public final class OrderNotes {
    private static final int MOST_NAMED = 5;

    private OrderNotes() {}

    public static List<String> of(OrderList list) {
        List<Plan> lines = list.all();
        List<String> notes = new ArrayList<>(service(lines));
        if (!list.any().instance().rules().losesSales()) {
            notes.add("Customers who find no stock are taken to wait; give --lost-sales if they do not.");
        }
        list.common().forEach((doubt, count) -> notes.add("For " + count + " items, " + doubt));
        notes.addAll(conversions(lines));
        savings(lines).ifPresent(notes::add);
        notes.add("Place only today's orders, and plan again every "
                + list.any().history().unit() + ".");
        return notes;
    }

    /** What a reader must know of the quantities, if anything. */
    public static Optional<String> caveat(OrderList list) {
        return Optional.of("No stock is given, so every item is planned from none; --items gives each its own.")
                .filter(caveat -> list.all().stream().noneMatch(plan -> plan.knowsStock()));
    }

    /** What a point more or less costs, over the items for which that was measured. */
    static Optional<String> servicePrice(OrderList list) {
        List<ServicePrice> prices = list.all().stream()
                .flatMap(plan -> plan.measures().price().stream())
                .toList();
        ToDoubleFunction<Function<ServicePrice, Optional<ServicePrice.Change>>> total = side -> prices.stream()
                .flatMap(price -> side.apply(price).stream())
                .mapToDouble(ServicePrice.Change::cost)
                .sum();
        String period = list.any().history().unit();
        return prices.stream()
                .findAny()
                .map(any -> "A point more of service for every item would cost "
                        + Text.amount(total.applyAsDouble(ServicePrice::more)) + " more a " + period
                        + ", and a point less would save "
                        + Text.amount(0 - total.applyAsDouble(ServicePrice::less)) + ".");
    }

    /** For each target, the mean over its items. */
    private static List<String> service(List<Plan> lines) {
        return lines.stream()
                .filter(plan -> Double.isFinite(plan.daysOfCover()))
                .flatMap(plan -> plan.measures().service().stream())
                .collect(Collectors.groupingBy(
                        ServiceReached::target,
                        LinkedHashMap::new,
                        Collectors.summarizingDouble(ServiceReached::level)))
                .entrySet()
                .stream()
                .sorted(Comparator.comparingLong(target -> -target.getValue().getCount()))
                .limit(MOST_NAMED)
                .map(target -> "For " + target.getKey().describe() + ", "
                        + Text.count((double) target.getValue().getCount(), "plan")
                        + " reached " + Text.fixed(100 * target.getValue().getAverage(), 1) + " % in simulation"
                        + (target.getValue().getCount() > 1 ? ", on average." : "."))
                .toList();
    }

    /** One example of each kind. */
    private static List<String> conversions(List<Plan> lines) {
        Map<String, List<Map.Entry<String, String>>> kinds = new TreeMap<>();
        for (Plan plan : lines) {
            for (String conversion : plan.conversions()) {
                kinds.computeIfAbsent(Text.letters(conversion).replace("s", ""), kind -> new ArrayList<>())
                        .add(Map.entry(plan.item(), conversion));
            }
        }
        return kinds.values().stream()
                .map(same -> {
                    String first = same.get(0).getValue();
                    return same.stream()
                                            .filter(other -> other.getValue().equals(first))
                                            .count()
                                    == lines.size()
                            ? "For every item, " + first
                            : "For " + same.get(0).getKey() + ", " + first
                                    + (same.size() == 1 ? "" : " Likewise for " + (same.size() - 1) + " more.");
                })
                .toList();
    }

    private static Optional<String> savings(List<Plan> lines) {
        ToDoubleFunction<Plan> saving = plan -> plan.measures().largeSaving().orElse(0);
        List<Plan> large = lines.stream()
                .filter(plan -> saving.applyAsDouble(plan) > 0)
                .sorted(Comparator.comparingDouble(saving).reversed())
                .toList();
        return large.stream()
                .findAny()
                .map(any -> "Keeping to a plan's later dates is dear. Ordering whenever stock runs low, as"
                        + " ss-replan does, saves "
                        + large.stream()
                                .limit(MOST_NAMED)
                                .map(plan -> Text.fixed(100 * saving.applyAsDouble(plan), 0) + " % on " + plan.item())
                                .collect(Collectors.joining(", "))
                        + (large.size() > MOST_NAMED
                                ? ", and much on " + (large.size() - MOST_NAMED) + " more."
                                : "."));
    }
}
