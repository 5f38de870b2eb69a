package org.lotwise.problem;

import java.util.EnumSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.lotwise.InvalidInputException;
import org.lotwise.demand.DemandModel;
import org.lotwise.internal.Checks;
import org.lotwise.internal.Text;

/**
 * One item over periods 1 to T. In each period an order may be placed, and is paid for; the one placed a lead time ago
 * arrives; then demand is seen, and holding or penalty is paid on what is left or owed. The {@link Rules} and the
 * {@link Costs} say where an instance departs from that.
 *
 * @param openingInventory stock before period 1; negative for a backlog
 */
public record Instance(
        String name, Costs costs, double openingInventory, DemandModel demand, LeadTime leadTime, Rules rules) {
    private static final double NOTABLE_CHANCE = 0.01;

    public Instance {
        Objects.requireNonNull(name);
        Checks.finite("openingInventory", openingInventory);
        Checks.onePerPeriod("costs", costs.periods(), demand.periods());
        new Contradictions(costs, openingInventory, demand, leadTime, rules).refuse();
    }

    /** With no rules other than those of its costs. */
    public Instance(String name, Costs costs, double openingInventory, DemandModel demand, LeadTime leadTime) {
        this(name, costs, openingInventory, demand, leadTime, Rules.NONE);
    }

    /** Orders arrive at once. */
    public Instance(String name, Costs costs, double openingInventory, DemandModel demand) {
        this(name, costs, openingInventory, demand, LeadTime.NONE);
    }

    /** The opening inventory plus all that is due within the lead time. */
    public double openingPosition() {
        return openingInventory + leadTime.dueAfter(0);
    }

    public Instance withLeadTime(LeadTime other) {
        return new Instance(name, costs, openingInventory, demand, other, rules);
    }

    public Instance withRules(Rules other) {
        return new Instance(name, costs, openingInventory, demand, leadTime, other);
    }

    public Instance withCosts(Costs other) {
        return new Instance(name, other, openingInventory, demand, leadTime, rules);
    }

    /** The rules that make a difference to this instance; none for the textbook problem. */
    public Set<Rule> rulesInForce() {
        Set<Rule> inForce = EnumSet.allOf(Rule.class);
        inForce.removeIf(rule -> !rule.isInForce(this));
        return inForce;
    }

    public int periods() {
        return demand.periods();
    }

    public Instance withDemand(DemandModel other) {
        return new Instance(name, costs, openingInventory, other, leadTime, rules);
    }

    /** Under a shelf life, all of it is fresh. */
    public Instance withOpeningInventory(double stock) {
        return new Instance(name, costs, stock, demand, leadTime, allFresh());
    }

    /**
     * What is left to decide, renumbered from period 1, given the demand so far and the stock that there is now. The
     * lead time stays, with nothing on order, and must be shorter than what is left. Under a shelf life the stock is
     * fresh.
     */
    public Instance after(double[] history, double stock) {
        if (rules.isLongRun() && history.length > 0) {
            throw new InvalidInputException(
                    "A long-run horizon has no fewer periods left after a history; use the same policy, which"
                            + " repeats.");
        }
        DemandModel rest = demand.after(history);
        Rules later = allFresh().withOrders(rules.orders().after(history.length));
        return new Instance(name, costs.after(history.length), stock, rest, leadTime.withOnOrder(), later);
    }

    /** A sentence for the user, if some period's chance of negative demand passes 1 %. */
    public Optional<String> negativeDemandWarning() {
        int worst = 0;
        double chance = NOTABLE_CHANCE;
        for (int period = 1; period <= periods(); period++) {
            double negative = 1 - demand.total(period, period).tail(-Double.MIN_VALUE);
            if (negative > chance + 1e-12) {
                chance = negative;
                worst = period;
            }
        }
        return worst == 0
                ? Optional.empty()
                : Optional.of("Demand in period " + worst + " is negative with chance " + Text.fixed(100 * chance, 1)
                        + " %. It is not truncated: negative demand counts as returned stock.");
    }

    private Rules allFresh() {
        return rules.shelfLife()
                .map(life -> rules.withShelfLife(life.withOpening()))
                .orElse(rules);
    }
}
