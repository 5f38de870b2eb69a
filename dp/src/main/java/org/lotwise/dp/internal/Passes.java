package org.lotwise.dp.internal;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.lotwise.dp.internal.grid.Workers;
import org.lotwise.dp.internal.lattice.Ends;
import org.lotwise.dp.internal.lattice.EvenLattice;
import org.lotwise.dp.internal.lattice.Lattice;
import org.lotwise.dp.internal.recursion.Backlog;
import org.lotwise.dp.internal.recursion.PositionRecursion;
import org.lotwise.dp.internal.recursion.Recursion;
import org.lotwise.dp.internal.recursion.Review;
import org.lotwise.dp.internal.recursion.ValueIteration;
import org.lotwise.dp.internal.recursion.VectorRecursion;
import org.lotwise.problem.Instance;
import org.lotwise.problem.internal.Stock;

/** Runs the recursion on the lattices of one instance, as far as time and memory allow. */
final class Passes {
    /** Value iteration goes on for about so many passes. */
    private static final double USUAL_PASSES = 40;

    private static final double SHARE_OF_HEAP = 0.7;

    private final Instance instance;
    private final Effort effort;
    private final boolean keepsValues;
    private final Workers workers;
    private final IntFunction<Review> reviews;

    /** In the long run, each pass starts from the values of the one before. */
    private @Nullable Pass latest;

    /** A recursion that has been run. */
    record Pass(Recursion recursion, ValueIteration result) {
        double cost() {
            return result.cost();
        }
    }

    /** With a review in every period. */
    Passes(Instance instance, Effort effort, boolean keepsValues, Workers workers) {
        this(instance, effort, keepsValues, workers, period -> Review.SCHEDULED);
    }

    Passes(Instance instance, Effort effort, boolean keepsValues, Workers workers, IntFunction<Review> reviews) {
        this.reviews = reviews;
        this.instance = instance;
        this.effort = effort;
        this.keepsValues = keepsValues;
        this.workers = workers;
    }

    Recursion on(Lattice lattice, Backlog backlog) {
        return on(lattice, backlog, instance.rules().isLongRun());
    }

    /**
     * A recursion whose periods are solved again and again, under one schedule after another.
     *
     * @throws TooLargeException if it does not fit
     */
    Recursion forSearch(Lattice lattice, Backlog backlog) {
        Recursion recursion = on(lattice, backlog, true);
        requireFit(recursion);
        return recursion;
    }

    private Recursion on(Lattice lattice, Backlog backlog, boolean repeats) {
        return Stock.isVector(instance) && lattice instanceof EvenLattice even
                ? new VectorRecursion(instance, even, workers)
                : new PositionRecursion(instance, lattice, backlog, keepsValues, repeats, workers);
    }

    /** @throws TooLargeException if it does not fit */
    Pass run(Recursion recursion) {
        requireFit(recursion);
        ValueIteration.Stop stop =
                new ValueIteration.Stop(iterationTolerance(), effort.mostWork(), Double.POSITIVE_INFINITY);
        Pass pass = new Pass(recursion, ValueIteration.run(instance, recursion, reviews, guess(recursion), stop));
        latest = instance.rules().isLongRun() ? pass : null;

        return pass;
    }

    /** @throws TooLargeException if the values of all its periods do not fit */
    OptimalTable table(Lattice lattice, Recursion recursion, Ends shown) {
        if (!OptimalTable.fits(recursion, room())) {
            throw new TooLargeException(instance, recursion.states(), OptionalDouble.of(room()));
        }
        Optional<ValueIteration> longRun =
                instance.rules().isLongRun() ? Optional.of(run(recursion).result()) : Optional.empty();
        return new OptimalTable(instance, lattice, recursion, reviews, shown, longRun).checkedForSize();
    }

    /** Value iteration takes only a small part of the tolerance, and leaves the rest to the lattice. */
    double iterationTolerance() {
        return effort.tolerance() / 200;
    }

    private double @Nullable [][][] guess(Recursion recursion) {
        return latest != null
                        && latest.recursion() instanceof PositionRecursion before
                        && recursion instanceof PositionRecursion own
                ? own.interpolated(before, latest.result().values())
                : null;
    }

    boolean seeksOptimum() {
        return effort.seeksOptimum();
    }

    boolean fits(Recursion recursion) {
        return recursion.bytes() <= room() && work(recursion) <= effort.mostWork();
    }

    private void requireFit(Recursion recursion) {
        if (!fits(recursion)) {
            throw tooLarge(recursion);
        }
    }

    /** The last pass is kept while the next one runs. */
    boolean fitsRefinement(Recursion recursion) {
        return recursion.bytes() <= room() / 2 && work(recursion) <= effort.refinementWork();
    }

    TooLargeException tooLarge(Recursion recursion) {
        return new TooLargeException(
                instance,
                recursion.states(),
                recursion.bytes() > room() ? OptionalDouble.of(room()) : OptionalDouble.empty());
    }

    double work(Recursion recursion) {
        return recursion.work() * (instance.rules().isLongRun() ? USUAL_PASSES : 1);
    }

    static double room() {
        return SHARE_OF_HEAP * Runtime.getRuntime().maxMemory();
    }
}
