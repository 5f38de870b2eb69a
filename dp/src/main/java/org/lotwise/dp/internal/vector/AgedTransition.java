package org.lotwise.dp.internal.vector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.lotwise.dp.internal.grid.CubicInterpolation;
import org.lotwise.dp.internal.grid.StateWeights;
import org.lotwise.dp.internal.lattice.Branch;

/**
 * The expectation under a shelf life. Let r be the part of the stock that can be {@linkplain AgedStock carried}, r′ the
 * same after one step of demand, and W(r) the next period's value if r is carried. If the oldest units are sold first,
 * and there are x of them, demand d takes max(0, d − x) steps from r. The expected value G(x, r) then satisfies
 *
 * <pre>G(x, r) = G(x + 1, r′) + P(d ≤ x)·(W(r) − W(r′))</pre>
 *
 * <p>and is W(r) once x is the largest demand. So each state takes one multiplication, in place of one for each demand.
 * If the newest are sold first, the oldest do not shield r, and every x has the value G(0, r), but for the backlog that
 * they prevent.
 *
 * <p>Demand that lies between two steps is split among the four nearest, by the weights of cubic interpolation.
 */
final class AgedTransition implements VectorTransition {
    /** The largest demands count as the next smaller one while their chance in all is below this. */
    private static final double NEGLIGIBLE = 1e-13;

    private final AgedStock stock;
    private final List<Demands> demands = new ArrayList<>();

    /** By carried part: W, W(r) − W(r′), G for one x, and the sum over the negative demands. */
    private final double[] values;

    private final double[] rises;
    private final double[] sums;
    private final double[] returned;

    private double[][] next = {};
    private int levels;

    /** The outcomes that lead to one state of demand, by their steps of demand from the least on. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Demands(StateWeights nextState, int least, double[] chances) {
        /** Demand past the limit counts as the limit. */
        static Demands of(List<Branch> branches, int limit) {
            DoubleSummaryStatistics range =
                    branches.stream().mapToDouble(Branch::demand).summaryStatistics();
            int least = (int) Math.max(-limit, Math.min(0, Math.floor(range.getMin()) - 1));
            double[] chances =
                    new double[(int) Math.max(0, Math.min(limit, Math.ceil(range.getMax()) + 1)) - least + 1];
            for (Branch branch : branches) {
                CubicInterpolation.split(
                        Math.max(-limit, Math.min(limit, branch.demand())),
                        branch.chance(),
                        (steps, share) -> chances[Math.max(0, Math.min(chances.length - 1, steps - least))] += share);
            }
            int last = chances.length - 1;
            for (; last > -least && Math.abs(chances[last]) < NEGLIGIBLE; last--) {
                chances[last - 1] += chances[last];
            }
            int first = 0;
            while (first < -least && chances[first] == 0) {
                first++;
            }
            return new Demands(
                    branches.get(0).nextState(), least + first, Arrays.copyOfRange(chances, first, last + 1));
        }

        int most() {
            return least + chances.length - 1;
        }

        double chance(int steps) {
            return steps > most() ? 0 : chances[steps - least];
        }
    }

    AgedTransition(AgedStock stock, List<Branch> branches, int size) {
        this.stock = stock;
        for (int from = 0, to = 1; to <= branches.size(); to++) {
            if (to == branches.size()
                    || !branches.get(to).nextState().equals(branches.get(from).nextState())) {
                demands.add(Demands.of(branches.subList(from, to), size));
                from = to;
            }
        }
        values = new double[stock.carried(size)];
        rises = new double[values.length];
        sums = new double[values.length];
        returned = new double[values.length];
    }

    @Override
    public void start(double[][] next, int levels) {
        this.next = next;
        this.levels = levels;
    }

    @Override
    public void write(int arrival, double[] expected) {
        int room = levels - arrival;
        int parts = stock.carried(room);
        Arrays.fill(expected, 0, stock.count(room), 0);
        for (Demands own : demands) {
            gather(own.nextState(), arrival, parts);
            sumReturns(own, parts);
            double atMost = 0;
            for (int steps = 0; steps <= own.most(); steps++) {
                atMost += own.chance(steps);
            }
            for (int part = 0; part < parts; part++) {
                rises[part] = values[part] - values[stock.afterSale[part]];
                sums[part] = atMost * values[part];
            }
            for (int oldest = Math.max(own.most(), stock.capacity); oldest >= 0; oldest--) {
                if (oldest < own.most()) {
                    atMost -= own.chance(oldest + 1);
                    step(atMost, parts);
                }
                if (stock.sellsOldestFirst() && oldest <= stock.capacity) {
                    add(oldest, room, expected);
                }
            }
            if (!stock.sellsOldestFirst()) {
                for (int oldest = 0; oldest <= stock.capacity; oldest++) {
                    add(oldest, room, expected);
                }
                preventBacklog(own, room, expected);
            }
        }
    }

    /** With B(y) = E W(−max(0, d − y)), the x oldest of y units change the value by B(y) − B(y − x). */
    private void preventBacklog(Demands own, int room, double[] expected) {
        int empty = stock.empty;
        if (empty == 0 || room <= empty) {
            return;
        }
        double[] byTotal = new double[room - empty];
        for (int total = 0; total < byTotal.length; total++) {
            for (int steps = total + 1; steps <= own.most(); steps++) {
                byTotal[total] += own.chance(steps) * (values[Math.max(0, empty + total - steps)] - values[empty]);
            }
        }
        for (int oldest = 1; oldest <= stock.capacity; oldest++) {
            for (int part = empty; part < stock.carried(room - oldest); part++) {
                int state = stock.withOldest[oldest][part];
                int total = stock.level(state) - empty;
                expected[state] += byTotal[total] - byTotal[total - oldest];
            }
        }
    }

    private void gather(StateWeights nextState, int arrival, int parts) {
        Arrays.fill(values, 0, parts, 0);
        int[] states = stock.withFresh[Math.min(stock.capacity, arrival)];
        for (int k = 0; k < nextState.count(); k++) {
            double weight = nextState.weight(k);
            double[] row = next[nextState.row(k)];
            for (int part = 0; part < Math.min(parts, stock.empty); part++) {
                values[part] += weight * row[stock.arrived(part, arrival)];
            }
            for (int part = stock.empty; part < parts; part++) {
                values[part] += weight * row[states[part]];
            }
        }
    }

    /** Negative demand adds fresh stock, as far as there is room for it. */
    private void sumReturns(Demands own, int parts) {
        Arrays.fill(returned, 0, parts, 0);
        for (int part = 0; own.least() < 0 && part < parts; part++) {
            for (int steps = -1, more = part; steps >= own.least(); steps--) {
                more = stock.afterReturn[more] < parts ? stock.afterReturn[more] : more;
                returned[part] += own.chance(steps) * values[more];
            }
        }
    }

    /**
     * From G(x + 1, ·) to G(x, ·). A sale leads to a lower number, so the sums can be written over from the top down.
     */
    private void step(double atMost, int parts) {
        int[] afterSale = stock.afterSale;
        for (int part = parts - 1; part >= 0; part--) {
            sums[part] = sums[afterSale[part]] + atMost * rises[part];
        }
    }

    private void add(int oldest, int room, double[] expected) {
        int[] states = stock.withOldest[oldest];
        int parts = stock.carried(room - oldest);
        for (int part = oldest == 0 ? 0 : stock.empty; part < parts; part++) {
            expected[states[part]] += sums[part] + returned[part];
        }
    }
}
