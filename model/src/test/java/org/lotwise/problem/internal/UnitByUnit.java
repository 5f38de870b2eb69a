package org.lotwise.problem.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;
import org.lotwise.problem.ShelfLife;

/** One path of stock as a list of single units, each with its age. It shares no code with {@link Inventory}. */
final class UnitByUnit {
    private final Instance instance;
    private final ShelfLife life;

    /** The age of each unit on the shelf, from the oldest. */
    private final List<Integer> shelf = new ArrayList<>();

    int backlog;
    int sold;
    int discarded;
    double cost;

    UnitByUnit(Instance instance) {
        this.instance = instance;
        life = instance.rules().shelfLife().orElseThrow();
        for (int age = life.opening().size() - 1; age >= 0; age--) {
            shelf.addAll(Collections.nCopies(life.opening().get(age).intValue(), age));
        }
        backlog = (int) Math.max(0, -instance.openingInventory());
    }

    int left() {
        return shelf.size();
    }

    double[] byAge() {
        return IntStream.range(0, life.periods())
                .mapToDouble(age -> Collections.frequency(shelf, age))
                .toArray();
    }

    /** Negative demand returns fresh units. */
    void run(int period, int arriving, int demand) {
        shelf.addAll(Collections.nCopies(arriving + Math.max(0, -demand), 0));
        sold -= Math.max(0, -demand);
        backlog += Math.max(0, demand);
        for (; backlog > 0 && !shelf.isEmpty(); backlog--, sold++) {
            shelf.remove(life.issue() == ShelfLife.Issue.OLDEST_FIRST ? 0 : shelf.size() - 1);
        }
        shelf.replaceAll(age -> age + 1);
        int expired = Collections.frequency(shelf, life.periods());
        shelf.subList(0, expired).clear();
        discarded += expired;
        Costs costs = instance.costs();
        cost += costs.weight(period)
                * (costs.holding(period) * shelf.size()
                        + costs.penalty(period) * backlog
                        + costs.waste(period) * expired);
        backlog = instance.rules().losesSales() ? 0 : backlog;
    }
}
