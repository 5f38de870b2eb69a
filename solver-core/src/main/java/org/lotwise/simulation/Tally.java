package org.lotwise.simulation;

import org.lotwise.policy.Policy;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;

/** Running totals of one policy over some paths. */
final class Tally {

    private final Instance instance;

    final Moments cost = new Moments();

    /** Each path's cost less that of a baseline on the same path. */
    final Moments excess = new Moments();

    double ordering;
    double holding;
    double penalty;
    double demanded;
    double late;
    final int[] stockOuts;

    Tally(Instance instance) {
        this.instance = instance;
        stockOuts = new int[instance.periods()];
    }

    /** Follows the policy along so many paths, whose demand is by period and then path, and writes the cost of each. */
    void follow(Policy policy, double[][] demand, int paths, Batch batch, double[] totals) {
        Costs costs = instance.costs();
        batch.start(paths);
        Orders orders = Orders.start(policy, costs, batch);
        for (int period = 1; period <= demand.length; period++) {
            orders.place(period, demand[period - 1]);
            stockOuts[period - 1] += batch.meet(period, demand[period - 1]);
        }
        demanded += batch.sum(batch.demanded);
        late += batch.sum(batch.late);
        ordering += batch.sum(batch.ordering);
        holding += batch.sum(batch.holding);
        penalty += batch.sum(batch.penalty);
        for (int path = 0; path < paths; path++) {
            totals[path] = batch.ordering[path] + batch.holding[path] + batch.penalty[path];
        }
        cost.add(totals, paths);
    }

    void add(Tally other) {
        cost.add(other.cost);
        excess.add(other.excess);
        ordering += other.ordering;
        holding += other.holding;
        penalty += other.penalty;
        demanded += other.demanded;
        late += other.late;
        for (int i = 0; i < stockOuts.length; i++) {
            stockOuts[i] += other.stockOuts[i];
        }
    }
}
