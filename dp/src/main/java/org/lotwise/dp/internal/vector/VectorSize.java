package org.lotwise.dp.internal.vector;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.lotwise.dp.internal.grid.State;
import org.lotwise.dp.internal.grid.StockGrid;
import org.lotwise.dp.internal.lattice.Branch;
import org.lotwise.dp.internal.lattice.EvenLattice;
import org.lotwise.loss.DemandLaw;
import org.lotwise.problem.Instance;
import org.lotwise.problem.LeadTime;
import org.lotwise.problem.ShelfLife;
import org.lotwise.problem.internal.HorizonDemand;
import org.lotwise.problem.internal.Stock;

/**
 * The states, the memory and the work of a recursion over a vector of stock. They are known before any state is
 * numbered.
 */
public final class VectorSize {
    /** A longer grid is refused without counting its states. */
    private static final int MAX_LEVELS = 65_535;

    /** What a pair of a state and an order takes, in multiplications. */
    private static final double WORK_OF_ORDER = 3;

    /** A period's demand reaches about so many standard deviations above its mean. */
    private static final double SDS = 7;

    private final Instance instance;
    private final EvenLattice lattice;
    private final VectorRange range;
    private final StockGrid grid;

    /** The numbers of stock by age; 0 if it keeps. */
    private final int ages;

    public VectorSize(Instance instance, EvenLattice lattice, VectorRange range) {
        this.instance = instance;
        this.lattice = lattice;
        this.range = range;
        grid = lattice.grid();
        ages = Stock.shelfLife(instance).map(ShelfLife::periods).orElse(0);
    }

    /** In the largest period. */
    public double states() {
        return tuples(ages, range.length())
                * IntStream.rangeClosed(1, instance.periods())
                        .map(period -> lattice.states(period).size())
                        .max()
                        .orElseThrow();
    }

    public double bytes() {
        if (grid.size() > MAX_LEVELS) {
            return Double.MAX_VALUE;
        }
        LeadTime leadTime = instance.leadTime();
        int periods = instance.periods();
        int kept = (instance.rules().isLongRun() ? 4 : 2) + (leadTime.isUncertain() ? 1 : 0);
        double states = states();
        double onHand = tuples(ages, 0);
        double rows = states / Math.max(1, onHand / (range.length() + 1));
        double sizes = range.most() / (double) range.stride() + leadTime.periods();
        // Each thread has a few rows, and for stock that keeps it has them for every size of the oldest order.
        double scratch = onHand * (80 + (range.length() > 0 && ages == 0 ? 24 * sizes : 24));
        return 4.0 * range.length() * grid.size() * sizes
                + scratch
                + states * (8 * kept + 4 * (periods + 1))
                + rows * (48 * (kept + periods) + 8 * ArrivalChances.count(leadTime));
    }

    /** The multiplications that it takes to solve every period once. */
    public double work() {
        int length = range.length();
        double[] states = {tuples(ages, length), tuples(ages, length + 1)};
        double[] carried = ages == 0 ? states : new double[] {tuples(ages - 1, length), tuples(ages - 1, length + 1)};
        double arrivals = instance.leadTime().isUncertain() ? 2 * ArrivalChances.count(instance.leadTime()) : 0;
        // With no lead time each order looks up the state that it leads to.
        double perOrder = WORK_OF_ORDER * (instance.leadTime().periods() == 0 ? 4 : 1);
        double work = 0;
        for (int period = 1; period <= instance.periods(); period++) {
            int orders = period <= Stock.orderingPeriods(instance) && range.largest(period) > 0 ? 1 : 0;
            int arriving = instance.leadTime().periods() > 0 ? orders : 0;
            double expectations = ages == 0
                    ? 2 * states[0] * lattice.work(period, grid.size() / (length + 1.0))
                    : ofAges(period, states[arriving], carried[arriving]);
            work += lattice.states(period).size() * (perOrder * states[orders] + arrivals * states[0] + expectations);
        }
        return work;
    }

    /** An {@link AgedTransition} steps through the demands once for each state of demand that can follow. */
    private double ofAges(int period, double states, double carried) {
        DemandLaw law = HorizonDemand.law(instance, period);
        double steps = Math.min(grid.size(), (law.mean() + SDS * law.sd()) / grid.step());
        double nextStates = lattice.states(period).size() > 1
                ? lattice.branches(period, State.ZERO).stream()
                        .map(Branch::nextState)
                        .distinct()
                        .count()
                : 1;
        return nextStates * (2 * states + carried * (10 + (nextStates > 1 ? steps / 2 : steps)));
    }

    /** About how many ways the stock on hand, with so many ages, and so many orders fit in the grid. */
    private double tuples(int classes, int orders) {
        if (grid.size() > MAX_LEVELS) {
            return Math.pow(grid.size(), Math.max(1, classes) + orders);
        }
        double[] byLevel = new double[grid.size()];
        int empty = ages == 0 ? grid.size() : (int) Math.rint(grid.position(0));
        if (ages > 0) {
            byLevel[empty] = 1;
            int capacity = range.capacity();
            for (int age = 0; age < classes; age++) {
                byLevel = withOneMore(byLevel, 1, capacity, 1);
            }
        }
        Arrays.fill(byLevel, 0, empty, 1);
        for (int order = 0; order < orders; order++) {
            byLevel = withOneMore(byLevel, range.least(), range.most(), range.stride());
        }
        double tuples = StatUtils.sum(byLevel);
        return Double.isNaN(tuples) ? Double.MAX_VALUE : tuples;
    }

    /** The ways to reach each level with one more number, which is 0 or else runs from the first to the last. */
    private static double[] withOneMore(double[] ways, int first, int last, int step) {
        double[] running = ways.clone();
        for (int level = step; level < ways.length; level++) {
            running[level] += running[level - step];
        }
        int past = first + ((last - first) / step + 1) * step;
        double[] more = ways.clone();
        for (int level = first; level < ways.length && last >= first; level++) {
            more[level] += running[level - first] - (level >= past ? running[level - past] : 0);
        }
        return more;
    }
}
