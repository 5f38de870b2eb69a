package org.lotwise.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.lotwise.forecast.Forecasts;
import org.lotwise.method.internal.rolling.Penalties;
import org.lotwise.planning.internal.plan.ItemPlan;
import org.lotwise.planning.internal.plan.ItemPlanner;
import org.lotwise.sales.SalesItem;

/**
 * Plans the items of one sales file. Like items share work, so one planner should serve them all. It may be used by
 * several threads.
 */
public final class Planner {
    private final ItemPlanner planner;

    /** The forecasts must reach as far as the terms' {@linkplain OrderingTerms#longestHorizon longest horizon}. */
    public Planner(Forecasts forecasts, OrderingTerms terms, Measures measures) {
        planner = new ItemPlanner(terms.request(), forecasts, terms.method(), measures, new Penalties());
    }

    /** Each warning is handed to {@code warn} as it arises, so that none is lost if the item fails. */
    public Plan plan(SalesItem item, Consumer<String> warn) {
        List<String> warnings = new ArrayList<>();
        ItemPlan plan = planner.plan(item, warn.andThen(warnings::add));
        return new Plan(plan, warnings);
    }
}
