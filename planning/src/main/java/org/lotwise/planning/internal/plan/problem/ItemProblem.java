package org.lotwise.planning.internal.plan.problem;

import java.util.List;
import java.util.OptionalDouble;
import org.lotwise.sales.internal.OpeningStock;

/**
 * What is to be planned for one item, in periods of its history.
 *
 * @param knowsStock false if none was given, so that it is taken for 0
 * @param price the price of a unit, for the value of an order
 * @param pack the size of a pack, as it was given; 0 for none
 * @param periodsOfAnOrder how long an economic order lasts, at its recent sales
 * @param conversions what was converted or assumed, in sentences for the user
 * @param doubts what the buyer should look at
 */
public record ItemProblem(
        PlanSettings settings,
        OpeningStock opening,
        boolean knowsStock,
        String supplier,
        OptionalDouble price,
        double pack,
        int periodsOfAnOrder,
        List<String> conversions,
        List<String> doubts) {}
