package org.lotwise.sdp.internal.gaussian;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.lotwise.problem.internal.OrderView;
import org.lotwise.sdp.internal.engine.Decision;
import org.lotwise.sdp.internal.engine.Lattice;
import org.lotwise.sdp.internal.engine.LatticeFamily;

/** {@linkplain UniformLattice Uniform lattices} over a range of stock that widens as passes show the need. */
public final class GaussianLattices implements LatticeFamily {
    private static final int MOST_LEVELS_AT_FIRST = 1000;

    private final OrderView view;
    private final GaussianState process;
    private final StockRange range;
    /** The most numbers in any period's state. */
    private final int dimension;

    private final Set<Integer> narrowBelow = new HashSet<>();
    private boolean narrowAbove;

    /** By period, over the states of the latest pass. */
    private final double[] lowestReorderPoint;

    private final double[] highestLevel;
    private double levelStep;

    public GaussianLattices(OrderView view, GaussianState process) {
        this.view = view;
        this.process = process;
        range = new StockRange(view, process);
        lowestReorderPoint = new double[view.periods() + 1];
        highestLevel = new double[view.periods() + 1];
        dimension = IntStream.rangeClosed(1, view.periods())
                .map(process::dimension)
                .max()
                .orElseThrow();
    }

    @Override
    public double typicalSd() {
        return process.typicalSd();
    }

    @Override
    public double firstLevelStep() {
        double apart = 1e-9 * Math.max(Math.abs(range.bottom(1)), Math.abs(range.top(view.periods())));
        double step = (dimension == 1 ? 0.8 : 1) * typicalSd();
        for (int period = 1; dimension == 0 && period <= view.periods(); period++) {
            // With one row a pass is cheap. It starts finer for a quiet period, which coarse passes can miss alike.
            step = Math.min(step, Math.max(typicalSd() / 2, 1.5 * process.leastRunSd(period)));
        }
        return Math.max(Math.max(apart, step), range.widest() / MOST_LEVELS_AT_FIRST);
    }

    @Override
    public boolean usesShockStep() {
        return dimension > 0;
    }

    /** The second number of a state is interpolated, which takes closer points. */
    @Override
    public double firstShockStep() {
        return dimension < 2 ? 0.85 : 0.6;
    }

    @Override
    public Lattice.Sized lattice(double shockStep, double step) {
        levelStep = step;
        Arrays.fill(lowestReorderPoint, Double.POSITIVE_INFINITY);
        Arrays.fill(highestLevel, Double.NEGATIVE_INFINITY);
        return new UniformLattice(view, process, range, shockStep, step);
    }

    @Override
    public void check(int period, Decision decision) {
        if (!range.lowEnough(period, decision)) {
            narrowBelow.add(period);
        }
        narrowAbove |= !range.highEnough(period, decision);
        double reorderPoint = decision.bands().isEmpty()
                ? Double.NEGATIVE_INFINITY
                : decision.bands().get(0).below();
        lowestReorderPoint[period] = Math.min(lowestReorderPoint[period], reorderPoint);
        highestLevel[period] = Math.max(highestLevel[period], decision.highestCandidate());
    }

    /** The margins allow for the error of that pass, for states between its own, and for smoothing the kink. */
    @Override
    public void narrow() {
        for (int period = 1; period <= view.periods(); period++) {
            double margin = levelStep
                    + process.totalShift(period).first() / 2
                    + process.totalShift(period).second();
            lowestReorderPoint[period] -= margin + (period == 1 ? 0 : Math.abs(process.levelLoading(period - 1)));
            highestLevel[period] += margin;
        }
        range.narrow(process, lowestReorderPoint, highestLevel);
    }

    @Override
    public boolean widen() {
        boolean narrow = narrowAbove || !narrowBelow.isEmpty();
        if (narrow && range.isNarrow()) {
            range.restore();
        } else {
            narrowBelow.forEach(range::widenBelow);
            if (narrowAbove) {
                range.widenAbove();
            }
        }
        narrowBelow.clear();
        narrowAbove = false;
        return narrow;
    }
}
