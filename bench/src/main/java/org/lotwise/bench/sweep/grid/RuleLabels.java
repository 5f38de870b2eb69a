package org.lotwise.bench.sweep.grid;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lotwise.internal.Text;
import org.lotwise.io.internal.RulesJson;
import org.lotwise.problem.LeadTime;
import org.lotwise.problem.OrderLimits;
import org.lotwise.problem.PriceBreak;
import org.lotwise.problem.Rules;
import org.lotwise.problem.ShelfLife;

/**
 * A grid's rules as short text, for an instance's name and the cells of runs.csv. A list has slashes between its
 * entries, and is empty if its rule is not in force.
 */
public final class RuleLabels {
    private RuleLabels() {}

    /** The part of an instance's name that describes its rules. It leaves out each value that is the default. */
    static String of(GridRules given) {
        LeadTime lead = given.leadTime();
        Rules rules = given.rules();
        OrderLimits orders = rules.orders();
        GridCosts costs = given.costs();
        return (lead.isUncertain() ? part("L", chances(lead)) : part("L", lead.periods(), 0))
                + (lead.inOrder() ? " in-order" : "")
                + (rules.losesSales() ? " lost" : "")
                + part("minimum", orders.minimum(), 0)
                + (orders.variesByPeriod()
                        ? part("maximum", maximumByPeriod(orders))
                        : part("maximum", orders.maximum(), Double.POSITIVE_INFINITY))
                + part("multiple", orders.multiple(), 0)
                + part("maximumPosition", orders.maximumPosition(), Double.POSITIVE_INFINITY)
                + rules.shelfLife().map(RuleLabels::shelfLife).orElse("")
                + part("waste", costs.waste(), 0)
                + part("priceBreaks", priceBreaks(costs.priceBreaks()))
                + part("discount", costs.discount(), 1)
                + part("salvage", costs.salvage(), 0)
                + part("review", costs.review(), 0)
                + rules.service()
                        .map(target -> part(RulesJson.key(target.measure()), target.level(), 0))
                        .orElse("")
                + (rules.isLongRun() ? " long-run" : "");
    }

    /** Each possible lead time with its chance, as in "1:0.7/3:0.3". */
    public static String chances(LeadTime lead) {
        return joined(IntStream.rangeClosed(1, lead.chances().size())
                .filter(value -> lead.chance(value) > 0)
                .mapToObj(value -> value + ":" + Text.number(lead.chance(value))));
    }

    /** As in "40/0/none", where the last period has no limit. */
    public static String maximumByPeriod(OrderLimits orders) {
        return orders.variesByPeriod()
                ? joined(orders.maximumByPeriod().stream()
                        .map(maximum -> Double.isFinite(maximum) ? Text.number(maximum) : "none"))
                : "";
    }

    /** Each quantity with its price, as in "100:4.5/500:4.2". */
    public static String priceBreaks(List<PriceBreak> breaks) {
        return joined(breaks.stream().map(price -> Text.number(price.from()) + ":" + Text.number(price.unit())));
    }

    /** From the fresh units on, as in "4/0/2". */
    public static String openingByAge(ShelfLife life) {
        return joined(life.opening().stream().map(Text::number));
    }

    private static String shelfLife(ShelfLife life) {
        return part("life", life.periods(), 0)
                + (life.issue() == ShelfLife.Issue.NEWEST_FIRST ? " newest-first" : "")
                + part("ages", openingByAge(life));
    }

    private static String part(String name, double value, double none) {
        return value == none ? "" : part(name, Text.number(value));
    }

    private static String part(String name, String value) {
        return value.isEmpty() ? "" : " " + name + "=" + value;
    }

    private static String joined(Stream<String> entries) {
        return entries.collect(Collectors.joining("/"));
    }
}
