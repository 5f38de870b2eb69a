package org.lotwise.planning.internal.plan;

import java.util.List;
import org.lotwise.forecast.ItemForecast;
import org.lotwise.forecast.internal.statistics.Robust;
import org.lotwise.method.Method;
import org.lotwise.planning.PlanMeasures;
import org.lotwise.planning.Warning;
import org.lotwise.planning.internal.plan.problem.ItemProblem;
import org.lotwise.problem.Instance;
import org.lotwise.problem.LeadTime;
import org.lotwise.problem.internal.EmptyShelf;
import org.lotwise.sales.History;
import org.lotwise.sales.SalesItem;

/**
 * One item's plan.
 *
 * @param daysOfCover how long the stock on hand lasts; see {@link StockCover}
 * @param doubts what the buyer should look at in its plan, then in its terms, and then in its forecast
 */
public record ItemPlan(
        SalesItem item,
        ItemProblem problem,
        ItemForecast forecast,
        Method method,
        PlanSolver.Solved solved,
        PlanMeasures measures,
        double daysOfCover,
        List<Warning> doubts) {
    /** An assumption is worth a look if it changes the recent level by this share. */
    private static final double MUCH = 0.25;

    /** The periods whose sales a discontinued item is measured by. */
    private static final int RECENT = 24;

    public ItemPlan withDoubts(List<Warning> found) {
        return new ItemPlan(item, problem, forecast, method, solved, measures, daysOfCover, found);
    }

    public Instance instance() {
        return solved.instance();
    }

    public boolean isPlannedAgain() {
        return PlanSolver.plansAgain(method);
    }

    /** Whether it orders nothing, though the first period that an order could serve would then have nothing to sell. */
    public boolean leavesShelfEmpty() {
        return orderNow() == 0 && EmptyShelf.missesDemand(instance());
    }

    /** The units of today's order that rest on the doubts about its forecast. */
    double unitsInDoubtOfForecast() {
        if (forecast.isDiscontinued()) {
            // An item that has been gone for long is no news.
            double[] sales = history().values();
            return (instance().leadTime().periods() + problem.periodsOfAnOrder())
                    * Robust.mean(sales, sales.length - RECENT, sales.length);
        }
        return forecast.assumedShare() >= MUCH ? forecast.assumedShare() * orderNow() : 0;
    }

    /** All its open orders. */
    public double onOrder() {
        LeadTime leadTime = instance().leadTime();
        return leadTime.dueAfter(0)
                + leadTime.dueLater().values().stream()
                        .mapToDouble(Double::doubleValue)
                        .sum();
    }

    public History history() {
        return forecast.history();
    }

    public double orderNow() {
        return solved.now().quantity().orElse(0);
    }

    /** The name of the period in which an order placed in the given one arrives. */
    public String arrival(int period) {
        return history().ahead(period + instance().leadTime().periods());
    }

    /** By period from 1, what it orders if sales come as expected; 0 where it orders nothing. */
    public double[] expectedOrders() {
        double[] orders = new ExpectedOrders(
                        instance(), solved.outlook(), problem.settings().whole())
                .quantities();
        orders[0] = orderNow();
        return orders;
    }

    /** The sales that will be lost for want of stock before any order can arrive. */
    public double lostInLeadTime() {
        return LostInLeadTime.expected(instance());
    }
}
