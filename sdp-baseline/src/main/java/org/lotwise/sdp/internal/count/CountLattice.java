package org.lotwise.sdp.internal.count;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.lotwise.dp.internal.grid.State;
import org.lotwise.dp.internal.grid.WorkerPool;
import org.lotwise.loss.DemandLaw;
import org.lotwise.loss.internal.CountLaw;
import org.lotwise.loss.internal.DiscreteLaw;
import org.lotwise.problem.internal.OrderView;
import org.lotwise.sdp.internal.engine.BackwardRecursion;
import org.lotwise.sdp.internal.engine.Expectation;
import org.lotwise.sdp.internal.engine.Lattice;
import org.lotwise.sdp.internal.engine.ValueTable;
import org.lotwise.dp.internal.grid.Convolution;

/**
 * Whole-number stocks, over which the recursion for independent counts is exact. An opening inventory that is not whole
 * adds a second set of stocks, those a whole number away from it.
 */
public final class CountLattice implements Lattice.Sized {
    private static final double MOST_DEPTH_AT_FIRST = 256;

    private final OrderView view;
    private final double bottom;
    private final double top;
    private final int perUnit;
    private double[] levels = {};
    private final Map<DemandLaw, DiscreteLaw> tables;

    private CountLattice(OrderView view, double bottom, double top, Map<DemandLaw, DiscreteLaw> tables) {
        this.view = view;
        this.bottom = bottom;
        this.top = top;
        this.tables = tables;
        perUnit = view.openingPosition() == Math.floor(view.openingPosition()) ? 1 : 2;
    }

    /**
     * Widens the range until K-convexity shows that every lower stock orders and that no higher level is better, or
     * until no path can leave it. Demand only takes stock away, so the levels below the top are not affected by it.
     */
    public static BackwardRecursion solve(OrderView view, WorkerPool workers) {
        double most = view.demand().total(1, view.horizon()).upperLimit() + 2;
        double floor = Math.floor(Math.min(0, view.openingPosition())) - most;
        double opening = Math.ceil(view.openingPosition()) + 2;
        CountRange range = new CountRange(view);
        double ceiling = Math.min(most, Math.max(opening, range.provedTop()));
        double top = Math.min(ceiling, Math.max(opening, range.likelyTop()));
        double bottom = Math.max(floor, -Math.min(MOST_DEPTH_AT_FIRST, range.likelyDepth()));
        Map<DemandLaw, DiscreteLaw> tables = new HashMap<>();
        while (true) {
            CountLattice lattice = new CountLattice(view, bottom, top, tables);
            if (!lattice.fits()) {
                throw Lattice.Sized.tooLarge();
            }
            double[] leastRises = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
            BackwardRecursion recursion = new BackwardRecursion(view, lattice, workers, (period, decision) -> {
                leastRises[0] = Math.min(leastRises[0], decision.riseAtBottom());
                leastRises[1] = Math.min(leastRises[1], decision.riseAtTop());
            });
            boolean shallow = leastRises[0] <= range.mostFixedCost() && bottom > floor;
            boolean low = leastRises[1] <= range.mostFixedCost() && top < ceiling;
            if (!shallow && !low) {
                return recursion;
            }
            bottom = shallow ? Math.max(floor, 8 * bottom) : bottom;
            top = low ? Math.min(ceiling, 2 * top) : top;
        }
    }

    @Override
    public double largestTable() {
        return (top - bottom + 1) * perUnit;
    }

    @Override
    public double work() {
        double terms = 0;
        for (int period = 1; period < view.periods(); period++) {
            DemandLaw law = view.demand().total(period, period);
            terms += Math.min(law.upperLimit(), 2 * (law.upperLimit() - law.mean())) + 1;
        }
        return largestTable() * terms;
    }

    @Override
    public double[] levels(int period) {
        if (levels.length == 0) {
            levels = levels();
        }
        return levels;
    }

    private double[] levels() {
        double opening = view.openingPosition();
        double[] all = new double[(int) largestTable()];
        Arrays.setAll(all, i -> {
            double whole = bottom + Math.floorDiv(i, perUnit);
            return i % perUnit == 0 ? whole : opening + (whole - Math.floor(opening));
        });
        return all;
    }

    @Override
    public Demand demand(int period, State state) {
        DiscreteLaw law = table(view.demand().total(period, period + view.lead()));
        return new Demand(
                law.mean(),
                closing -> law.loss(closing + law.mean()),
                law.least() - law.mean(),
                law.most() - law.mean());
    }

    @Override
    public Supplier<Expectation> expectation(int period, ValueTable next, WorkerPool workers) {
        DiscreteLaw law = table(view.demand().total(period, period));
        int margin = law.most() * perUnit;
        double[] values = next.rows()[0];
        double[] padded = new double[margin + next.size()];
        System.arraycopy(values, 0, padded, margin, next.size());
        double slope = values[perUnit] - values[0];
        Arrays.fill(padded, 0, margin, values[0]);
        for (int i = margin - 1; i >= 0 && (slope != 0 || perUnit > 1); i--) {
            padded[i] = padded[i + perUnit] - slope;
        }
        double[] sums = Convolution.of(padded, law.chancesDownwards(), perUnit, 1, next.size());
        return () -> (state, expected) -> System.arraycopy(sums, 0, expected, 0, next.size());
    }

    private DiscreteLaw table(DemandLaw law) {
        return tables.computeIfAbsent(law, own -> DiscreteLaw.of((CountLaw) own));
    }
}
