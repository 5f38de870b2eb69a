package org.lotwise.problem;

import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.lotwise.InvalidInputException;
import org.lotwise.demand.DemandModel;
import org.lotwise.demand.internal.longrun.StationaryArma;
import org.lotwise.internal.Checks;
import org.lotwise.internal.Text;
import org.lotwise.loss.DemandLaw;
import org.lotwise.problem.internal.SalvageValues;

/** Refuses rules that cannot hold together, by the keys that set them. */
final class Contradictions {
    /** A discounted long run is simulated until its costs weigh next to nothing, which must not take for ever. */
    private static final double MAX_LONG_RUN_DISCOUNT = 0.99999;

    private final Costs costs;
    private final double opening;
    private final DemandModel demand;
    private final LeadTime leadTime;
    private final Rules rules;

    Contradictions(Costs costs, double opening, DemandModel demand, LeadTime leadTime, Rules rules) {
        this.costs = costs;
        this.opening = opening;
        this.demand = demand;
        this.leadTime = leadTime;
        this.rules = rules;
    }

    void refuse() {
        if (rules.losesSales() && opening < 0) {
            throw new InvalidInputException("openingInventory is " + Text.number(opening)
                    + ", a backlog, but shortage is lost; start from 0 or more, or make shortage backlog.");
        }
        checkOrderLimits();
        rules.shelfLife().filter(life -> !life.opening().isEmpty()).ifPresent(this::checkAges);
        rules.service().ifPresent(this::checkRoom);
        if (rules.isLongRun()) {
            checkLongRun();
        } else {
            checkFiniteHorizon();
        }
    }

    private void checkOrderLimits() {
        OrderLimits limits = rules.orders();
        if (!limits.maximumByPeriod().isEmpty()) {
            Checks.onePerPeriod("orders.maximum", limits.maximumByPeriod().size(), demand.periods());
        }
        if (rules.losesSales() && limits.smallest() > limits.maximumPosition()) {
            throw new InvalidInputException("orders.maximumPosition is " + Text.number(limits.maximumPosition())
                    + ", but orders.minimum and orders.multiple allow no order below " + Text.number(limits.smallest())
                    + ", so none would ever fit; raise the one, or lower the others.");
        }
    }

    /** No period starts with more than the maximum position, or than what there is at the start. */
    private void checkRoom(ServiceTarget target) {
        double room = Math.max(rules.orders().maximumPosition(), opening + leadTime.dueAfter(0));
        if (Double.isInfinite(room)
                || target.measure() != ServiceTarget.Measure.NO_STOCK_OUT
                || target.window() != ServiceTarget.Window.EACH_CYCLE
                || !leadTime.dueLater().isEmpty()) {
            return;
        }
        for (int period = 1; period <= demand.periods(); period++) {
            double chance = 1
                    - (rules.isLongRun() ? demand.longRun().total(period, period) : demand.total(period, period))
                            .tail(room);
            if (chance < target.level() - 1e-9) {
                throw new InvalidInputException("service.noStockOut of " + Text.number(target.level())
                        + " cannot be met: with this orders.maximumPosition the chance of no stock-out in period "
                        + period
                        + " is at most " + Text.fixed(chance, 4) + "; lower the target, or raise the limit.");
            }
        }
    }

    private void checkAges(ShelfLife life) {
        double listed = life.openingFromAge(0);
        if (Math.abs(listed - Math.max(0, opening)) > 1e-9 * listed) {
            throw new InvalidInputException(
                    "shelfLife.opening sums to " + Text.number(listed) + ", and openingInventory is "
                            + Text.number(opening) + "; make them agree, or leave openingInventory out.");
        }
    }

    private void checkFiniteHorizon() {
        if (leadTime.shortest() >= demand.periods()) {
            throw new InvalidInputException("leadTime is " + (leadTime.isUncertain() ? "at least " : "")
                    + leadTime.shortest() + ", so no order could arrive within the " + demand.periods()
                    + " periods; give a longer horizon.");
        }
        if (Double.isInfinite(rules.orders().maximumPosition())) {
            SalvageValues.profits(costs, leadTime, rules)
                    .filter(period -> Double.isInfinite(rules.orders().maximum(period)))
                    .findFirst()
                    .ifPresent(period -> {
                        throw new InvalidInputException("costs.salvage is " + Text.number(costs.salvage())
                                + ", more than the costs.unit and costs.holding of a unit ordered in period " + period
                                + ", so ordering without end would pay; lower it, or set orders.maximum.");
                    });
        }
        // An overall target asks nothing of the lead time, and a maximum that holds it back shows in the simulation.
        rules.service()
                .filter(target -> target.window() == ServiceTarget.Window.EACH_CYCLE)
                .ifPresent(target -> {
                    if (target.measure() == ServiceTarget.Measure.NO_STOCK_OUT) {
                        checkNoStockOut(target);
                    } else if (!rules.losesSales()) {
                        checkFillRate(target);
                    }
                });
    }

    private void checkLongRun() {
        if (costs.salvage() > 0) {
            throw new InvalidInputException(
                    "costs.salvage is for the last period's stock, and a long-run horizon has no"
                            + " last period; remove one of the two.");
        }
        if (!leadTime.dueLater().isEmpty()) {
            throw new InvalidInputException("dueLater names single periods, and those of a long-run horizon repeat;"
                    + " remove one of the two.");
        }
        if (demand.longRun() instanceof StationaryArma arma && !arma.knowsPast() && costs.discount() < 1) {
            throw new InvalidInputException(
                    "costs.discount makes the cost of a long-run horizon depend on the demand before"
                            + " period 1, which demand.correlation does not state;"
                            + " use the type arma, or remove the discount.");
        }
        if (costs.discount() == 1) {
            checkAverageExists();
        } else if (costs.discount() > MAX_LONG_RUN_DISCOUNT) {
            throw new InvalidInputException("costs.discount is " + Text.number(costs.discount())
                    + ", past the limit of " + MAX_LONG_RUN_DISCOUNT
                    + " for a long-run horizon; leave it out for the average cost per period.");
        }
        rules.service().ifPresent(this::checkLongRunService);
    }

    /** Over the long run no more can be sold than is ordered. */
    private void checkLongRunService(ServiceTarget target) {
        double needed = averageOverPeriods(law -> leastSales(target, law));
        if (needed > 0 && (rules.losesSales() ? averageLargest() < needed * (1 - 1e-9) : averageLargest() <= needed)) {
            throw new InvalidInputException(target.measure().rule().key() + " of " + Text.number(target.level())
                    + " cannot be met: over a long-run horizon it needs " + Text.amount(needed)
                    + " units a period, and orders.maximum allows "
                    + Text.number(averageLargest()) + "; lower the target, or raise the maximum.");
        }
    }

    /** A backlog is sold in the end. A chance α of no stock-out needs the least if it serves the lowest demands. */
    private double leastSales(ServiceTarget target, DemandLaw law) {
        if (!rules.losesSales()) {
            return law.mean();
        }
        if (target.measure() == ServiceTarget.Measure.FILL_RATE) {
            return target.level() * law.mean();
        }
        double quantile = law.quantile(target.level());
        return law.mean() - law.loss(quantile) - (1 - target.level()) * quantile;
    }

    /** What can be ordered in an average period. */
    private double averageLargest() {
        OrderLimits limits = rules.orders();
        return limits.variesByPeriod()
                ? IntStream.rangeClosed(1, demand.periods())
                        .mapToDouble(limits::largest)
                        .average()
                        .orElseThrow()
                : limits.largest();
    }

    private double averageOverPeriods(ToDoubleFunction<DemandLaw> measure) {
        return IntStream.rangeClosed(1, demand.periods())
                .mapToObj(period -> demand.longRun().total(period, period))
                .mapToDouble(measure)
                .average()
                .orElseThrow();
    }

    private void checkAverageExists() {
        double mean = averageOverPeriods(DemandLaw::mean);
        if (mean <= 0) {
            throw new InvalidInputException("horizon is long-run, but the mean demand is 0, so the stock never moves;"
                    + " give some demand, or remove horizon.");
        }
        if (!rules.losesSales() && averageLargest() <= mean) {
            throw new InvalidInputException("orders.maximum allows " + Text.number(averageLargest())
                    + " a period, and the mean demand is " + Text.number(mean)
                    + ", so over a long-run horizon the backlog"
                    + " has no bound; raise the maximum, or make shortage lost.");
        }
    }

    /** Lost demand is not owed, so under lost sales a period's own demand is all that is sure to need stock. */
    private void checkNoStockOut(ServiceTarget target) {
        for (int period = 1; period <= demand.periods() && Double.isFinite(mostSupply(period)); period++) {
            double chance =
                    1 - demand.total(rules.losesSales() ? period : 1, period).tail(mostSupply(period));
            if (chance < target.level() - 1e-9) {
                throw impossible(
                        target, period, "the chance of no stock-out there is at most " + Text.fixed(chance, 4));
            }
        }
    }

    /** The last cycle ends with the horizon. The first runs on the opening position until some order arrives. */
    private void checkFillRate(ServiceTarget target) {
        int periods = demand.periods();
        if (Double.isFinite(mostSupply(periods)) && !fills(target, periods, mostSupply(periods))) {
            throw impossible(target, periods, "the last cycle ends with too large a backlog");
        }
        int lead = leadTime.shortest();
        if (lead > 0 && IntStream.rangeClosed(lead, periods).noneMatch(last -> fills(target, last, mostSupply(lead)))) {
            throw impossible(target, lead, "the first cycle ends with too large a backlog");
        }
    }

    private boolean fills(ServiceTarget target, int last, double supply) {
        DemandLaw total = demand.total(1, last);
        return total.loss(supply) <= (1 - target.level() + 1e-9) * total.mean();
    }

    /** The most that can have come in by the period, with the opening inventory. */
    private double mostSupply(int period) {
        int lead = leadTime.shortest();
        return opening
                + leadTime.dueAfter(0)
                - leadTime.dueAfter(period + leadTime.periods() - lead)
                + IntStream.rangeClosed(1, period - lead)
                        .mapToDouble(rules.orders()::largest)
                        .sum();
    }

    private InvalidInputException impossible(ServiceTarget target, int period, String result) {
        boolean tooEarly = period <= leadTime.shortest();
        return new InvalidInputException(target.measure().rule().key() + " of " + Text.number(target.level())
                + " cannot be met: " + (tooEarly ? "with this leadTime" : "with this orders.maximum") + " only "
                + Text.number(mostSupply(period)) + " units can be at hand by period " + period + ", so " + result
                + "; lower the target, or raise openingInventory or " + (tooEarly ? "onOrder." : "the maximum."));
    }
}
