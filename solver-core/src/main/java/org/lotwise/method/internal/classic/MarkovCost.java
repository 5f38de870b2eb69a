package org.lotwise.method.internal.classic;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lotwise.loss.DemandLaw;
import org.lotwise.loss.internal.DiscreteLaw;
import org.lotwise.method.internal.rules.WholeNumbers;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.problem.internal.Stock;
import org.lotwise.problem.internal.Supply;

/**
 * The exact cost of a policy under independent whole-number demand. The stock and the orders on their way are then a
 * Markov chain. Its distribution is carried forward from the opening state, to the end of the horizon or until it
 * settles, and a state is looked at only once it has some chance. The policy must not depend on past demand, the stock
 * must not perish, and the lead time must be certain.
 */
public final class MarkovCost {
    private static final double LIKELY_STATES = 4e5;
    private static final double MOST_STATES = 4e6;
    private static final double MOST_WORK = 2e9;
    private static final double NEGLIGIBLE = 1e-15;

    /** The long run has settled when a pass moves less than this much chance in all. */
    private static final double SETTLED = 1e-8;

    /**
     * So much of the distribution stays behind in each pass, so that a regular cycle of orders cannot keep it moving.
     */
    private static final double LAG = 0.2;

    private final Instance instance;
    private final Supply supply;
    private final Policy.Run policy;
    private final List<DiscreteLaw> laws;
    private final List<double[]> demandChances;
    private final int lead;
    /** By listed period, and then by the orders that arrive after it. */
    private final List<Map<DoubleBuffer, Row>> rows;

    private double states;
    private double work;

    /** The chain is too large, or leaves the whole numbers. */
    public static final class OutOfReach extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    /**
     * What the policy does in a state, and the period's expected cost.
     *
     * @param stock what meets the period's demand
     * @param arrival what is added to it at the start of the next period
     */
    private record Step(double cost, int stock, int arrival, Row next) {}

    /** The states of one period that have the same orders on their way, by the stock after the period's arrival. */
    private final class Row {
        /** The first place is that of the order which has arrived, and holds 0. */
        private final double[] onOrder;

        private int lowest;
        private double[] chances = {};
        private double[] incoming = {};
        private @Nullable Step[] steps = {};

        Row(double[] onOrder) {
            this.onOrder = onOrder;
        }

        void cover(int from, int to) {
            if (chances.length == 0 || from < lowest || to >= lowest + chances.length) {
                int first = chances.length == 0 ? from : Math.min(from, lowest);
                int size = (chances.length == 0 ? to : Math.max(to, lowest + chances.length - 1)) - first + 1;
                int offset = chances.length == 0 ? 0 : lowest - first;
                states += size - chances.length;
                work += size;
                if (states > MOST_STATES) {
                    throw new OutOfReach();
                }
                chances = copied(chances, new double[size], offset, steps.length);
                incoming = copied(incoming, new double[size], offset, steps.length);
                steps = copied(steps, new Step[size], offset, steps.length);
                lowest = first;
            }
        }
    }

    private MarkovCost(Instance instance, Policy policy) {
        this.instance = instance;
        supply = new Supply(instance);
        this.policy = policy.start();
        laws = WholeNumbers.laws(instance.demand());
        demandChances = laws.stream()
                .map(law -> IntStream.rangeClosed(law.least(), law.most())
                        .mapToDouble(law::probability)
                        .toArray())
                .toList();
        lead = instance.leadTime().periods();
        rows = Stream.<Map<DoubleBuffer, Row>>generate(LinkedHashMap::new)
                .limit(instance.periods())
                .toList();
    }

    /** Whether the demand and the stock are of the right kind, and the chain is likely to be small enough. */
    public static boolean suits(Instance instance) {
        if (!WholeNumbers.of(instance.demand())
                || Stock.perishes(instance)
                || instance.leadTime().isUncertain()) {
            return false;
        }
        double states = 0;
        for (int period = 1; period <= instance.periods(); period++) {
            DemandLaw law = instance.demand().total(period, period);
            int lead = instance.leadTime().periods();
            // The ways to split the position of a base-stock policy among the stock and the orders on their way.
            double splits = 1 + law.sd() / 20;
            for (int part = 1; part <= Math.max(1, lead); part++) {
                splits *= Math.min(
                        1 + 10 * law.sd(), ((lead + 1) * law.mean() + Math.sqrt(lead + 1.0) * law.sd() + part) / part);
            }
            states += splits;
        }
        return states <= LIKELY_STATES;
    }

    /**
     * The cost as the simulator defines it.
     *
     * @throws OutOfReach if the chain turns out too large, or the policy orders a fraction
     */
    public static double of(Instance instance, Policy policy) {
        return new MarkovCost(instance, policy).cost();
    }

    private double cost() {
        double[] opening = instance.leadTime().onOrder().stream()
                .mapToDouble(MarkovCost::whole)
                .toArray();
        int stock = whole(instance.openingInventory()) + takeArrival(opening);
        Row start = row(1, opening);
        start.cover(stock, stock);
        start.chances[0] = 1;
        double discount = instance.costs().weight(instance.periods() + 1);
        boolean averages = instance.rules().isLongRun() && discount == 1;
        double total = 0;
        for (double weight = 1; weight > 1e-10; weight *= instance.rules().isLongRun() ? discount : 0) {
            double cost = pass();
            total += weight * cost;
            if (takeIncoming(1, averages ? LAG : 0) <= SETTLED && averages) {
                return cost / instance.periods();
            }
        }
        return total;
    }

    /** Carries the distribution once through the listed periods, and returns their cost. */
    private double pass() {
        double cost = 0;
        for (int period = 1; period <= rows.size(); period++) {
            if (period > 1) {
                takeIncoming(period, 0);
            }
            for (Row row : List.copyOf(rows.get(period - 1).values())) {
                cost += instance.costs().weight(period) * advance(period, row);
            }
            if (work > MOST_WORK) {
                throw new OutOfReach();
            }
        }
        return cost;
    }

    /** Makes what has come in the period's distribution, and returns how much chance that moves. */
    private double takeIncoming(int period, double lag) {
        double moved = 0;
        for (Row row : rows.get(period - 1).values()) {
            for (int i = 0; i < row.chances.length; i++) {
                moved += Math.abs(row.incoming[i] - row.chances[i]);
                row.chances[i] = lag * row.chances[i] + (1 - lag) * row.incoming[i];
                row.incoming[i] = 0;
            }
            work += row.chances.length + 100;
        }
        return moved;
    }

    /** A row may lead to itself and grow meanwhile, so its states are found by their stock. */
    private double advance(int period, Row row) {
        double cost = 0;
        for (int stock = row.lowest, end = stock + row.chances.length; stock < end; stock++) {
            double chance = row.chances[stock - row.lowest];
            if (chance > NEGLIGIBLE) {
                Step step = row.steps[stock - row.lowest];
                if (step == null) {
                    step = follow(period, stock, row.onOrder);
                    row.steps[stock - row.lowest] = step;
                }
                cost += chance * step.cost();
                spread(period, chance, step);
            }
        }
        return cost;
    }

    /** Under lost sales, all the demands from the stock up leave none. */
    private void spread(int period, double chance, Step step) {
        DiscreteLaw law = laws.get(period - 1);
        double[] byDemand = demandChances.get(period - 1);
        int fullyMet = instance.rules().losesSales()
                ? Math.max(0, Math.min(byDemand.length, step.stock() - law.least()))
                : byDemand.length;
        int highest = step.arrival() + step.stock() - law.least();
        Row next = step.next();
        if (fullyMet < byDemand.length) {
            next.cover(step.arrival(), Math.max(highest, step.arrival()));
            next.incoming[step.arrival() - next.lowest] += chance * law.tail(step.stock() - 1);
        } else {
            next.cover(highest - fullyMet + 1, highest);
        }
        for (int i = 0, at = highest - next.lowest; i < fullyMet; i++) {
            next.incoming[at - i] += chance * byDemand[i];
        }
        work += fullyMet + 5;
    }

    private Step follow(int period, int stock, double[] onOrder) {
        double position = stock + Arrays.stream(onOrder).sum();
        double order = supply.allowed(period, position, policy.order(period, position, onOrder));
        int quantity = whole(Math.max(0, order));
        double[] following = new double[lead];
        Arrays.setAll(following, i -> i + 1 < lead ? onOrder[i + 1] : quantity);
        int atHand = stock + (lead == 0 ? quantity : 0);

        int arrival = takeArrival(following);
        return new Step(
                supply.cost(period, order) + Stock.expectedCost(instance, period, laws.get(period - 1), atHand),
                atHand,
                arrival,
                row(period % rows.size() + 1, following));
    }

    private Row row(int period, double[] onOrder) {
        return rows.get(period - 1).computeIfAbsent(DoubleBuffer.wrap(onOrder), key -> new Row(onOrder));
    }

    /** Takes the first order out of the list. */
    private static int takeArrival(double[] onOrder) {
        int arrival = onOrder.length == 0 ? 0 : (int) onOrder[0];
        Arrays.fill(onOrder, 0, Math.min(1, onOrder.length), 0);
        return arrival;
    }

    private static int whole(double quantity) {
        if (quantity != Math.rint(quantity) || Math.abs(quantity) > MOST_STATES) {
            throw new OutOfReach();
        }
        return (int) quantity;
    }

    private static <A> A copied(A from, A to, int offset, int length) {
        System.arraycopy(from, 0, to, offset, length);
        return to;
    }
}
