package org.lotwise.dp.internal.shock;

import org.lotwise.dp.internal.lattice.CommonUnit;
import org.lotwise.dp.internal.lattice.Ends;
import org.lotwise.dp.internal.lattice.LatticeFamily;
import org.lotwise.dp.internal.lattice.RangeGuess;
import org.lotwise.dp.internal.lattice.Reach;
import org.lotwise.dp.internal.lattice.StockRange;
import org.lotwise.problem.Instance;
import org.lotwise.problem.internal.Stock;

/** {@linkplain ShockLattice Lattices} for any process and any rules. Stock, shock and state are refined together. */
public final class ShockLattices implements LatticeFamily {
    private static final int MOST_LEVELS_AT_FIRST = 1000;
    private static final double FIRST_SHOCK_STEP = 0.7;
    private static final double FIRST_STATE_STEP = 0.9;
    /** The step of the state falls as this power of the shock's. */
    private static final double STATE_POWER = Math.log(1.3) / Math.log(1.4);
    /** Counts get an exact step of stock unless it is shorter than this. */
    private static final double LEAST_EXACT_STEP = 0.1;

    private final Instance instance;
    private final ShockProcess process;

    public ShockLattices(Instance instance, ShockProcess process) {
        this.instance = instance;
        this.process = ShiftInState.whereNeeded(instance, process);
    }

    @Override
    public StockRange firstRange() {
        Instance guide = instance.withDemand(process.standIn(instance.demand()));
        Reach reach = Reach.of(
                        instance,
                        period -> process.mostDemand(instance.demand(), period),
                        RangeGuess.returns(guide),
                        process.shiftSd())
                .holdingOpening();
        double sds = RangeGuess.truncation(instance.costs());
        return process.hasOnlyCommonStates() && !Stock.isVector(instance)
                ? StockRange.proved(guide, reach, period -> 0, process.isCount() ? 0 : sds, sds)
                : StockRange.compared(guide, reach, process.shiftSd());
    }

    /** The error falls with the square of the steps, since no kink is rounded. */
    @Override
    public Steps firstSteps(Ends ends) {
        double shock = process.ignoresSpacing() ? 0 : FIRST_SHOCK_STEP;
        if (process.isCount()) {
            double unit = CommonUnit.ofStock(instance, 1);
            return unit >= LEAST_EXACT_STEP ? new Steps(unit, 1, shock, 2, false) : new Steps(1, 2, shock, 2, false);
        }
        double wanted = Math.max(
                Stock.isVector(instance) ? process.typicalSd() : process.firstLevelStep(),
                (ends.top() - ends.bottom()) / MOST_LEVELS_AT_FIRST);
        // The long run has few periods, so a finer start is cheap, and its kinks do not average out.
        wanted *= instance.rules().isLongRun() && !Stock.isVector(instance) ? 0.6 : 1;
        return new Steps(wanted > 0 ? wanted : 1, 1.7, shock, 3, false);
    }

    @Override
    public ShockLattice lattice(Ends ends, double shockStep, double levelStep) {
        double step = process.isCount() ? levelStep : CommonUnit.aligned(instance, levelStep);
        double bottom = Math.min(
                ends.bottom(), Stock.isVector(instance) ? instance.openingInventory() : instance.openingPosition());
        return new ShockLattice(
                process,
                instance,
                CommonUnit.grid(instance, bottom, ends.top(), step),
                ends.largestOrder(),
                shockStep,
                FIRST_STATE_STEP * Math.pow(shockStep / FIRST_SHOCK_STEP, STATE_POWER));
    }

    @Override
    public double typicalSd() {
        return process.typicalSd();
    }
}
