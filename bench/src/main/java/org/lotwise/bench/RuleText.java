package org.lotwise.bench;

import java.util.stream.Collectors;
import org.lotwise.internal.Text;
import org.lotwise.problem.Instance;
import org.lotwise.problem.OrderLimits;
import org.lotwise.problem.Rule;
import org.lotwise.problem.ServiceTarget;

/** An instance's rules in words, for the terminal and for plots. */
public final class RuleText {
    private RuleText() {}

    /** As in "lost sales, orders of at most 65"; empty if it has none. */
    public static String of(Instance instance) {
        return instance.rulesInForce().stream()
                .map(rule -> words(instance, rule))
                .collect(Collectors.joining(", "));
    }

    private static String words(Instance instance, Rule rule) {
        OrderLimits orders = instance.rules().orders();
        double target = instance.rules().service().map(ServiceTarget::level).orElse(0.0);
        String window = instance.rules()
                .service()
                .filter(given -> given.window() == ServiceTarget.Window.OVERALL)
                .map(given -> " overall")
                .orElse("");
        return switch (rule) {
            case LOST_SALES -> "lost sales";
            case MINIMUM_ORDER -> "orders of at least " + Text.number(orders.minimum());
            case MAXIMUM_ORDER -> "orders of at most " + Text.number(orders.maximum());
            case ORDER_MULTIPLE ->
                orders.multiple() == 1 ? "whole units" : "packs of " + Text.number(orders.multiple());
            case DISCOUNT -> "discount " + Text.number(instance.costs().discount());
            case SALVAGE -> "salvage " + Text.number(instance.costs().salvage());
            case NO_STOCK_OUT -> "no stock-out with chance " + Text.number(100 * target) + " %" + window;
            case FILL_RATE -> "fill rate " + Text.number(100 * target) + " %" + window;
            case DUE_LATER -> "an open order due after the lead time";
            case LONG_RUN -> instance.costs().discount() < 1 ? "long run" : "long run (costs are per period)";
        };
    }
}
