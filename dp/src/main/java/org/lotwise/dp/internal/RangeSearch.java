package org.lotwise.dp.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.lotwise.dp.internal.Passes.Pass;
import org.lotwise.dp.internal.lattice.Ends;
import org.lotwise.dp.internal.lattice.Lattice;
import org.lotwise.dp.internal.lattice.LatticeFamily;
import org.lotwise.dp.internal.lattice.RangeUse;
import org.lotwise.dp.internal.lattice.StockRange;
import org.lotwise.dp.internal.lattice.StockRange.Test;
import org.lotwise.dp.internal.recursion.Backlog;
import org.lotwise.dp.internal.recursion.Recursion;
import org.lotwise.loss.DemandLaw;
import org.lotwise.problem.Instance;
import org.lotwise.problem.internal.HorizonDemand;
import org.lotwise.problem.internal.Stock;

/** Makes passes whose {@link StockRange} is wide enough. It keeps the range from one pass to the next. */
final class RangeSearch {
    /** Exact costs that differ by less than this share are the same. */
    private static final double EXACT = 1e-10;

    /** A top is raised to the ceiling if so few raises reach it, or if a pass stays within so many multiplications. */
    private static final int FEW_RAISES = 5;

    private static final double LITTLE_WORK = 2e7;

    /** The shares by which the range of a vector is cut at first, and at last. */
    private static final double FIRST_CUT = 0.2;

    private static final double LAST_CUT = 0.1;

    /** The least share of the range by which a table's lattice is made wider, if it is at all. */
    private static final double LEAST_MARGIN = 0.125;

    private final Instance instance;
    private final LatticeFamily family;
    private final Passes passes;
    private final double tolerance;
    private StockRange range;
    private LatticeFamily.Steps firstSteps;
    private Optional<Ends> narrowed = Optional.empty();
    /** Whether orders that the top cut off have been seen not to matter. */
    private boolean cutOffIsHarmless;

    private double shockStep;
    private double levelStep;

    RangeSearch(Instance instance, LatticeFamily family, Passes passes, double tolerance) {
        this.instance = instance;
        this.family = family;
        this.passes = passes;
        this.tolerance = tolerance;
        range = family.firstRange();
        firstSteps = family.firstSteps(range.ends());
        shockStep = firstSteps.shock();
        levelStep = firstSteps.level();
        range = passes.seeksOptimum() ? wholeTop(passes::fitsRefinement).orElse(range) : range;
    }

    /**
     * No theorem bounds the position under a shelf life, so the range of all that the limits allow is worth its work.
     */
    private Optional<StockRange> wholeTop(Predicate<Recursion> fits) {
        return Optional.of(range.wholeTop())
                .filter(whole -> Stock.perishes(instance)
                        && firstSteps.isExact()
                        && Double.isFinite(whole.ends().top()))
                .filter(whole -> fits.test(over(whole)));
    }

    private Recursion over(StockRange other) {
        return passes.on(family.lattice(other.ends(), shockStep, levelStep), backlog(other));
    }

    LatticeFamily.Steps firstSteps() {
        return firstSteps;
    }

    /** Over the range as it stands, with those steps. */
    Recursion recursion(double shock, double level) {
        return passes.on(family.lattice(narrowed.orElseGet(range::ends), shock, level), backlog(range));
    }

    /**
     * On the coarsest lattice, where all the tests of the range are made.
     *
     * @throws TooLargeException if no range that fits is wide enough
     */
    Pass first() {
        Pass pass = passes.run(recursion(shockStep, levelStep));
        for (Optional<StockRange> wider = widened(pass); wider.isPresent(); wider = widened(pass)) {
            range = wider.get();
            firstSteps = family.firstSteps(range.ends());
            levelStep = firstSteps.level();
            pass = passes.run(recursion(shockStep, levelStep));
        }
        pass = compared(pass, true);
        if (!firstSteps.isExact()) {
            // A lattice has spare levels at its ends, and a finer one's cover less. What was tested must stay covered.
            range = range.wider(
                    range.bottomTest() == Test.DECISIONS ? 0 : 2 * levelStep, cutOffIsHarmless ? 2 * levelStep : 0);
            narrowed = Stock.isVector(instance)
                    ? narrowedVector(pass)
                    : family.narrowed(range, pass.recursion().rangeUse(), levelStep);
        }
        return pass;
    }

    /**
     * The range is a generous guess, and each number of a vector multiplies what it wastes. So where finer lattices
     * will take long, the largest order and then the top are lowered for as long as the cost stays the same.
     */
    private Optional<Ends> narrowedVector(Pass pass) {
        if (passes.work(pass.recursion()) < LITTLE_WORK || instance.rules().isLongRun() || !passes.seeksOptimum()) {
            return Optional.empty();
        }
        Ends ends = range.ends();
        ends = ends.with(
                ends.top(),
                Math.min(
                        ends.largestOrder(),
                        Math.min(
                                ends.top() - ends.bottom(),
                                instance.rules().orders().largest())));
        for (boolean top : List.of(false, true)) {
            for (double cut = FIRST_CUT; cut >= LAST_CUT; ) {
                Ends lower = ends.with(ends.top() * (top ? 1 - cut : 1), ends.largestOrder() * (top ? 1 : 1 - cut));
                boolean same = cut * (top ? ends.top() : ends.largestOrder()) >= levelStep
                        && agree(
                                pass,
                                passes.run(passes.on(family.lattice(lower, shockStep, levelStep), backlog(range))));
                ends = same ? lower : ends;
                cut /= same ? 1 : 2;
            }
        }
        // The spare levels of this lattice were part of what was tested.
        return Optional.of(ends.with(ends.top() + 2 * levelStep, ends.largestOrder() + 1.5 * levelStep));
    }

    /** On a finer lattice, whose decisions can still show that the range is too narrow. Empty if it does not fit. */
    Optional<Pass> finer(double shock, double level, Predicate<Recursion> fits) {
        shockStep = shock;
        levelStep = level;
        for (Recursion recursion = recursion(shock, level); fits.test(recursion); recursion = recursion(shock, level)) {
            Pass pass = passes.run(recursion);
            List<RangeUse> uses = recursion.rangeUse();
            if (narrowed.isPresent()) {
                if (range.holds(narrowed.get(), uses)) {
                    return Optional.of(pass);
                }
                narrowed = Optional.empty();
            } else {
                Optional<StockRange> wider = range.widenedFor(uses);
                if (wider.isEmpty()) {
                    return Optional.of(compared(pass, false));
                }
                range = wider.get();
            }
        }
        return Optional.empty();
    }

    /**
     * The table of the range as it stands, with those steps. The range is tested only for the cost from the opening
     * stock, and values near its ends may be off. So they are taken from the widest lattice that is quick.
     *
     * @throws TooLargeException if the values of all periods do not fit
     */
    OptimalTable table(double shock, double level) {
        Lattice tested = family.lattice(narrowed.orElseGet(range::ends), shock, level);
        // The table reaches a period of backlog, wherever the orders start.
        double leastStock = Math.max(
                Stock.lowest(instance),
                Math.min(0, instance.openingPosition()) - HorizonDemand.average(instance, DemandLaw::mean));
        Ends shown = narrowed.orElseGet(range::ends).reachingDownTo(period -> tested.origin(period) + leastStock);
        // Lost sales of whole units never leave a range that no order passes.
        boolean closed = Stock.isVector(instance)
                && instance.rules().losesSales()
                && !Stock.perishes(instance)
                && firstSteps.isExact();
        for (double margin = Stock.isVector(instance) ? 0.5 : 2; ; margin = margin > LEAST_MARGIN ? margin / 2 : 0) {
            double room = margin * shown.widest();
            Lattice lattice = family.lattice(
                    shown.wider(instance.rules().losesSales() && !tested.hasShift() ? 0 : room, closed ? 0 : room),
                    shock,
                    level);
            Recursion recursion = passes.on(lattice, backlog(range));
            if (margin == 0 || (passes.fitsRefinement(recursion) && OptimalTable.fits(recursion, Passes.room()))) {
                return passes.table(lattice, recursion, shown);
            }
        }
    }

    /** The coarsest lattice, with room for longer lots than those of the passes so far. */
    Lattice roomyLattice() {
        return family.lattice(range.higher().ends(), firstSteps.shock(), firstSteps.level());
    }

    /**
     * With those steps, and up to the ceiling: the tests of the top hold only for the schedule that they were made
     * under. Where the ceiling is too far, or the range has no proof anyway, the top is only raised.
     */
    SearchLattice forAnySchedule(double shock, double level) {
        StockRange high = range.higher();
        for (int raises = 1; canProveTop() && !high.isAtCeiling(); raises++) {
            if (raises >= FEW_RAISES
                    && family.lattice(high.ends(), shock, level).work() > LITTLE_WORK) {
                break;
            }
            high = high.higher();
        }
        return new SearchLattice(
                Stock.orderingPeriods(instance),
                (high.isAtCeiling() ? high : range.higher()).ends(),
                shock,
                level,
                firstSteps.isExact(),
                high.isAtCeiling());
    }

    private boolean canProveTop() {
        return range.isProved()
                && !Stock.isVector(instance)
                && !instance.rules().isLongRun();
    }

    boolean isProved(Pass pass) {
        return range.isProved() && !isCutOff(pass);
    }

    private Optional<StockRange> widened(Pass pass) {
        return range.widenedFor(pass.recursion().rangeUse()).or(() -> {
            if (range.bottomTest() != Test.BOUNDS) {
                return Optional.empty();
            }
            Backlog other = backlog(range) == Backlog.KEPT ? Backlog.FORGIVEN : Backlog.KEPT;
            Pass bound = passes.run(passes.on(family.lattice(range.ends(), shockStep, levelStep), other));
            return agree(pass, bound) ? Optional.empty() : Optional.of(range.deeper());
        });
    }

    /**
     * Widens the ends that have no proof until the cost stays the same. After the first pass, only a top that cuts an
     * order off is raised.
     */
    private Pass compared(Pass start, boolean first) {
        Pass pass = start;
        while (true) {
            boolean cutOff = !cutOffIsHarmless && isCutOff(pass);
            StockRange wider = toCompareWith(cutOff, first);
            if (wider.equals(range) || wider.ends().isSameAs(range.ends())) {
                return pass;
            }
            Recursion recursion = over(wider);
            if (first ? !passes.seeksOptimum() && !passes.fits(recursion) : !passes.fitsRefinement(recursion)) {
                return pass;
            }
            Pass next = passes.run(recursion);
            if (agree(pass, next)) {
                cutOffIsHarmless |= cutOff;
                return pass;
            }
            range = wider;
            Optional<StockRange> whole = isCutOff(next) ? wholeTop(passes::fits) : Optional.empty();
            range = whole.orElse(wider);
            pass = whole.isPresent() ? passes.run(over(range)) : next;
        }
    }

    private StockRange toCompareWith(boolean cutOff, boolean first) {
        // Whole-number demand only takes stock away, so a top that no order reaches is high enough for it.
        boolean higher = cutOff
                || (first && !firstSteps.isExact() && (range.topTest() == Test.COMPARISON || Stock.isVector(instance)));
        StockRange deep = first && range.bottomTest() == Test.COMPARISON ? range.deeper() : range;
        return higher ? deep.higher() : deep;
    }

    private boolean isCutOff(Pass pass) {
        return (Stock.isVector(instance) || range.topTest() == Test.COMPARISON)
                && !range.isAtCeiling()
                && pass.recursion().stoppedAtTop();
    }

    private boolean agree(Pass one, Pass other) {
        double share = firstSteps.isExact() && passes.seeksOptimum() ? EXACT : tolerance / 10;
        return Math.abs(one.cost() - other.cost())
                <= share * Math.abs(other.cost())
                        + one.result().error()
                        + other.result().error()
                        + 1e-12;
    }

    /** Value iteration has its bounds only for a true Markov decision process, in which nothing is extrapolated. */
    private Backlog backlog(StockRange over) {
        if (instance.rules().isLongRun()) {
            return Backlog.FORGIVEN;
        }
        return over.bottomTest() == Test.BOUNDS ? Backlog.KEPT : Backlog.EXTRAPOLATED;
    }
}
