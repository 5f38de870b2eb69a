package org.lotwise.dp.internal.vector;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.lotwise.dp.internal.grid.StockGrid;
import org.lotwise.dp.internal.lattice.Branch;
import org.lotwise.dp.internal.lattice.Lattice;
import org.lotwise.problem.Instance;
import org.lotwise.problem.ShelfLife;
import org.lotwise.problem.internal.Stock;

/**
 * Stock on hand under a shelf life of m periods: a backlog, or m quantities by age. Each is at most a number of steps
 * that is called the capacity here, and stock that would pass it is dropped.
 *
 * <p>The m − 1 younger quantities are <i>carried</i> into the next period as far as demand leaves them, and are its m −
 * 1 older ones. They are numbered in the same way, by their total and after the backlogs.
 */
final class AgedStock implements OnHand {
    private final Instance instance;
    private final StockGrid grid;
    private final ShelfLife life;

    /** The level of an empty shelf. It is also that state's number, whether all of it or the carried part. */
    final int empty;

    final int capacity;

    private final Pipelines dictionary;

    /** By its number in the dictionary, that of a carried part. */
    private final int[] carriedNumbers;

    /** By level: how many carried parts lie below it, and how many states. */
    private final int[] carriedBelow;

    private final int[] statesBelow;

    /** By carried part: what is left after one step of demand, and after one step is returned. */
    final int[] afterSale;

    final int[] afterReturn;

    /** The state, by its oldest quantity and its younger ones; and by its fresh quantity and its older ones. */
    final int[][] withOldest;

    final int[][] withFresh;

    /** By carried part, its quantities from the youngest on. */
    private final int[][] parts;

    /** By state. */
    private final int[] levels;

    private final int[] fresh;
    private final int[] older;

    AgedStock(Instance instance, StockGrid grid, int capacity) {
        this.instance = instance;
        this.grid = grid;
        this.capacity = capacity;
        life = instance.rules().shelfLife().orElseThrow();
        empty = (int) Math.rint(grid.position(0));
        dictionary = new Pipelines(
                life.periods() - 1,
                grid.size() - empty,
                IntStream.rangeClosed(0, capacity).toArray());
        carriedNumbers = new int[dictionary.count()];
        carriedBelow = new int[grid.size() + 1];
        parts = numberCarried();
        afterSale = new int[parts.length];
        afterReturn = new int[parts.length];
        for (int part = 0; part < parts.length; part++) {
            afterSale[part] = part <= empty ? Math.max(0, part - 1) : carried(sold(parts[part]));
            afterReturn[part] = part < empty ? part + 1 : returned(part, parts[part]);
        }
        withOldest = new int[capacity + 1][];
        Arrays.setAll(withOldest, oldest -> new int[carried(grid.size() - oldest)]);
        statesBelow = new int[grid.size() + 1];
        numberStates();
        levels = new int[count(grid.size())];
        for (int level = 0; level < grid.size(); level++) {
            Arrays.fill(levels, statesBelow[level], statesBelow[level + 1], level);
        }
        fresh = new int[levels.length];
        older = new int[levels.length];
        withFresh = new int[capacity + 1][];
        Arrays.setAll(withFresh, arrival -> joined(arrival));
    }

    /** How many carried parts lie on the first so many levels. */
    int carried(int levels) {
        return carriedBelow[Math.max(0, levels)];
    }

    boolean sellsOldestFirst() {
        return life.issue() == ShelfLife.Issue.OLDEST_FIRST;
    }

    /** The state of a carried part once so many steps have arrived. A backlog takes them first. */
    int arrived(int part, int arrival) {
        int left = part < empty ? part + arrival - empty : arrival;
        return left < 0 ? part + arrival : withFresh[Math.min(capacity, left)][Math.max(empty, part)];
    }

    @Override
    public int count(int levels) {
        return statesBelow[Math.max(0, levels)];
    }

    @Override
    public int level(int state) {
        return levels[state];
    }

    @Override
    public int[] byAge(int state) {
        return state < empty
                ? new int[life.periods()]
                : IntStream.concat(IntStream.of(fresh[state]), IntStream.of(parts[older[state]]))
                        .toArray();
    }

    @Override
    public int plus(int state, int arrival) {
        return state < empty ? arrived(state, arrival) : arrived(older[state], fresh[state] + arrival);
    }

    @Override
    public int number(int level, int[] byAge) {
        if (level <= empty) {
            return level;
        }
        int[] kept = byAge.clone();
        int part = carried(kept);
        return arrived(
                part,
                Math.max(
                        0,
                        Math.min(
                                level - empty - IntStream.of(byAge).sum(),
                                grid.size() - 1 - empty - IntStream.of(kept).sum())));
    }

    /**
     * Let R(x) = E max(0, x − d) be what is left of a stock of x. Of the oldest x of y units, R(y) − R(y − x) expire if
     * the newest are sold first. Otherwise R(x) − R(0) do, where R(0) is what negative demand returns as fresh stock.
     */
    @Override
    public double[] costs(int period, Lattice.Demand demand, double[] byLevel) {
        double[] left = new double[grid.size()];
        demand.addCost(1, 0, grid.levels(), left);
        double rate = instance.costs().waste(period) - Stock.overCost(instance, period);
        double[] costs = new double[levels.length];
        System.arraycopy(byLevel, 0, costs, 0, empty);
        for (int oldest = 0; oldest <= capacity; oldest++) {
            for (int part = empty; part < withOldest[oldest].length; part++) {
                int state = withOldest[oldest][part];
                int level = levels[state];
                double expiring =
                        sellsOldestFirst() ? left[empty + oldest] - left[empty] : left[level] - left[level - oldest];
                costs[state] = byLevel[level] + rate * (life.periods() == 1 ? left[level] : expiring);
            }
        }
        return costs;
    }

    @Override
    public VectorTransition transition(List<Branch> branches) {
        return new AgedTransition(this, branches, grid.size());
    }

    /** Returns each carried part's quantities, from the youngest on. A backlog has none. */
    private int[][] numberCarried() {
        int[][] listed = new int[carriedNumbers.length][];
        int[] totals = new int[listed.length];
        Arrays.fill(carriedBelow, 1, empty + 1, 1);
        for (int number = 0; number < listed.length; number++) {
            listed[number] = dictionary.orders(number);
            for (int quantity : listed[number]) {
                totals[number] += quantity;
            }
            carriedBelow[empty + totals[number] + 1]++;
        }
        for (int level = 0; level < grid.size(); level++) {
            carriedBelow[level + 1] += carriedBelow[level];
        }
        int[] free = carriedBelow.clone();
        int[][] numbered = new int[empty + listed.length][];
        for (int number = 0; number < listed.length; number++) {
            carriedNumbers[number] = free[empty + totals[number]]++;
            numbered[carriedNumbers[number]] = listed[number];
        }
        return numbered;
    }

    private void numberStates() {
        int state = 0;
        for (int level = 0; level < grid.size(); level++) {
            for (int oldest = 0; oldest <= Math.max(0, Math.min(capacity, level - empty)); oldest++) {
                for (int part = carriedBelow[level - oldest]; part < carriedBelow[level - oldest + 1]; part++) {
                    withOldest[oldest][part] = state++;
                }
            }
            statesBelow[level + 1] = state;
        }
    }

    /** By the older quantities, the states that have that fresh one. */
    private int[] joined(int arrival) {
        int[] states = new int[carried(grid.size() - arrival)];
        int[] all = new int[life.periods()];
        for (int part = empty; part < states.length; part++) {
            all[0] = arrival;
            System.arraycopy(parts[part], 0, all, 1, all.length - 1);
            states[part] = withOldest[all[all.length - 1]][carried(all)];
            fresh[states[part]] = arrival;
            older[states[part]] = part;
        }
        return states;
    }

    /** The number of the first m − 1 quantities. Any that does not fit is cut down, in the array too. */
    private int carried(int[] quantities) {
        return carriedNumbers[dictionary.number(quantities)];
    }

    private int[] sold(int[] quantities) {
        int[] left = quantities.clone();
        int direction = sellsOldestFirst() ? -1 : 1;
        int age = sellsOldestFirst() ? left.length - 1 : 0;
        while (left[age] == 0) {
            age += direction;
        }
        left[age]--;
        return left;
    }

    private int returned(int part, int[] quantities) {
        if (quantities.length == 0 || quantities[0] == capacity || part >= carried(grid.size() - 1)) {
            return part;
        }
        int[] more = quantities.clone();
        more[0]++;
        return carried(more);
    }
}
