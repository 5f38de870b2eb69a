package org.lotwise.method.internal;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.lotwise.method.Support;
import org.lotwise.problem.Rule;

/** The rules that a method takes. It refuses every rule that is not listed, so that a new one is never ignored. */
public final class RuleList {
    public static final RuleList NONE = new RuleList(Map.of());

    /** The rules that can be folded into the rates. */
    public static final RuleList DISCOUNT_AND_SALVAGE = NONE.honouring(Rule.DISCOUNT, Rule.SALVAGE);

    /** The rules that leave the form of the textbook problem alone. */
    public static final RuleList COSTS = DISCOUNT_AND_SALVAGE.honouring(Rule.REVIEW_COST);

    /** The rules of the exact engine, and of the methods that tune a policy on the instance itself. */
    public static final RuleList DYNAMICS = COSTS.honouring(
                    Rule.LOST_SALES, Rule.MINIMUM_ORDER, Rule.MAXIMUM_ORDER, Rule.ORDER_MULTIPLE, Rule.LONG_RUN)
            .honouring(
                    Rule.SHELF_LIFE,
                    Rule.UNCERTAIN_LEAD_TIME,
                    Rule.MAXIMUM_BY_PERIOD,
                    Rule.MAXIMUM_POSITION,
                    Rule.PRICE_BREAKS);

    /** The rules of the (R,S) model. An order is random in it, so only its expectation can keep to a limit. */
    public static final RuleList CYCLES = COSTS.honouring(Rule.NO_STOCK_OUT, Rule.FILL_RATE)
            .approximating(Rule.LOST_SALES, Rule.MINIMUM_ORDER, Rule.MAXIMUM_ORDER, Rule.ORDER_MULTIPLE)
            .approximating(
                    Rule.SHELF_LIFE,
                    Rule.UNCERTAIN_LEAD_TIME,
                    Rule.MAXIMUM_BY_PERIOD,
                    Rule.MAXIMUM_POSITION,
                    Rule.PRICE_BREAKS);

    private final Map<Rule, Support> listed;

    private RuleList(Map<Rule, Support> listed) {
        this.listed = listed;
    }

    public RuleList honouring(Rule... rules) {
        return with(Support.HONOURS, rules);
    }

    public RuleList approximating(Rule... rules) {
        return with(Support.APPROXIMATES, rules);
    }

    public Support of(Rule rule) {
        return listed.getOrDefault(rule, Support.REFUSES);
    }

    private RuleList with(Support support, Rule... rules) {
        Map<Rule, Support> longer = new HashMap<>(listed);
        Stream.of(rules).forEach(rule -> longer.put(rule, support));
        return new RuleList(longer);
    }
}
