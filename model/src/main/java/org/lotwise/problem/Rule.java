package org.lotwise.problem;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lotwise.internal.Text;
import org.lotwise.problem.internal.Stock;

/** A way in which an instance departs from backlogs, unlimited orders and a plain sum of costs over T periods. */
@SuppressWarnings("ImmutableEnumChecker") // Its functions have no state.
public enum Rule {
    LOST_SALES("shortage", instance -> instance.rules().losesSales(), instance -> "lost sales"),
    MINIMUM_ORDER("orders.minimum", instance -> orders(instance).minimum(), 0, "orders of at least "),
    MAXIMUM_ORDER(
            "orders.maximum",
            instance -> Double.isFinite(orders(instance).maximum())
                    && !orders(instance).variesByPeriod(),
            instance -> "orders of at most " + Text.number(orders(instance).maximum())),
    ORDER_MULTIPLE(
            "orders.multiple",
            instance -> orders(instance).multiple() > 0,
            instance -> orders(instance).multiple() == 1
                    ? "whole units"
                    : "packs of " + Text.number(orders(instance).multiple())),
    DISCOUNT("costs.discount", instance -> instance.costs().discount(), 1, "discount "),
    SALVAGE("costs.salvage", instance -> instance.costs().salvage(), 0, "salvage "),
    NO_STOCK_OUT(
            "service.noStockOut",
            instance -> hasTarget(instance, ServiceTarget.Measure.NO_STOCK_OUT),
            instance -> "no stock-out with chance " + target(instance)),
    FILL_RATE(
            "service.fillRate",
            instance -> hasTarget(instance, ServiceTarget.Measure.FILL_RATE),
            instance -> "fill rate " + target(instance)),
    LONG_RUN(
            "horizon",
            instance -> instance.rules().isLongRun(),
            instance -> instance.costs().discount() < 1 ? "long run" : "long run (costs are per period)"),
    DUE_LATER(
            "dueLater",
            instance -> !instance.leadTime().dueLater().isEmpty(),
            instance -> "an open order due after the lead time"),
    REVIEW_COST("costs.review", instance -> reviewCosts(instance).getMax() > 0, Rule::reviewCost),
    SHELF_LIFE("shelfLife", Stock::perishes, Rule::shelfLife),
    UNCERTAIN_LEAD_TIME("leadTime.chances", instance -> instance.leadTime().isUncertain(), Rule::leadTimes),
    /** A maximum that differs from period to period, as where some are closed. */
    MAXIMUM_BY_PERIOD("orders.maximum by period", instance -> orders(instance).variesByPeriod(), Rule::maximumByPeriod),
    MAXIMUM_POSITION(
            "orders.maximumPosition",
            instance -> orders(instance).maximumPosition(),
            Double.POSITIVE_INFINITY,
            "stock and open orders of at most "),
    PRICE_BREAKS(
            "costs.priceBreaks", instance -> !instance.costs().priceBreaks().isEmpty(), Rule::priceBreaks);

    private final String key;
    private final Predicate<Instance> inForce;
    private final Function<Instance, String> words;

    Rule(String key, Predicate<Instance> inForce, Function<Instance, String> words) {
        this.key = key;
        this.inForce = inForce;
        this.words = words;
    }

    /** A rule that is one number, and is in force unless that has its default value. */
    Rule(String key, ToDoubleFunction<Instance> number, double none, String label) {
        this(
                key,
                instance -> number.applyAsDouble(instance) != none,
                instance -> label + Text.number(number.applyAsDouble(instance)));
    }

    /** The rule in words, as in "orders of at most 65", for an instance in which it is in force. */
    public String describe(Instance instance) {
        return words.apply(instance);
    }

    /** The key that sets the rule in an instance file. */
    public String key() {
        return key;
    }

    public boolean isService() {
        return this == NO_STOCK_OUT || this == FILL_RATE;
    }

    public boolean isOrderLimit() {
        return this == MINIMUM_ORDER
                || this == MAXIMUM_ORDER
                || this == ORDER_MULTIPLE
                || this == MAXIMUM_BY_PERIOD
                || this == MAXIMUM_POSITION;
    }

    boolean isInForce(Instance instance) {
        return inForce.test(instance);
    }

    private static OrderLimits orders(Instance instance) {
        return instance.rules().orders();
    }

    private static DoubleSummaryStatistics reviewCosts(Instance instance) {
        return IntStream.rangeClosed(1, instance.periods())
                .mapToDouble(instance.costs()::review)
                .summaryStatistics();
    }

    private static String reviewCost(Instance instance) {
        DoubleSummaryStatistics costs = reviewCosts(instance);
        return "review cost " + (costs.getMin() < costs.getMax() ? Text.number(costs.getMin()) + " to " : "")
                + Text.number(costs.getMax());
    }

    private static String shelfLife(Instance instance) {
        ShelfLife life = instance.rules().shelfLife().orElseThrow();
        return "shelf life " + life.periods()
                + (life.issue() == ShelfLife.Issue.NEWEST_FIRST ? " with the newest sold first" : "");
    }

    private static String leadTimes(Instance instance) {
        LeadTime lead = instance.leadTime();
        return "lead times of " + lead.shortest() + " to " + lead.periods()
                + (lead.inOrder() ? " that keep their order" : " that may cross");
    }

    private static String maximumByPeriod(Instance instance) {
        List<Double> maxima = orders(instance).maximumByPeriod();
        int closed = (int) maxima.stream().filter(maximum -> maximum == 0).count();
        DoubleSummaryStatistics open = maxima.stream()
                .mapToDouble(Double::doubleValue)
                .filter(maximum -> maximum > 0)
                .summaryStatistics();
        String limit = open.getMin() < open.getMax()
                ? "a maximum order by period"
                : Double.isFinite(open.getMin()) ? "orders of at most " + Text.number(open.getMin()) : "";
        return closed == 0 ? limit : Text.count(closed, "closed period") + (limit.isEmpty() ? "" : " and " + limit);
    }

    private static String priceBreaks(Instance instance) {
        return instance.costs().priceBreaks().stream()
                .map(price -> Text.number(price.unit()) + " from " + Text.number(price.from()))
                .collect(Collectors.joining(" and ", "a unit price of ", ""));
    }

    private static boolean hasTarget(Instance instance, ServiceTarget.Measure measure) {
        return instance.rules()
                .service()
                .filter(target -> target.measure() == measure)
                .isPresent();
    }

    private static String target(Instance instance) {
        ServiceTarget target = instance.rules().service().orElseThrow();
        return Text.number(100 * target.level()) + " %"
                + (target.window() == ServiceTarget.Window.OVERALL ? " overall" : "");
    }
}
