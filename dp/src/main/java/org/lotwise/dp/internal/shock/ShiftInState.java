package org.lotwise.dp.internal.shock;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.lotwise.CannotSolveException;
import org.lotwise.dp.internal.grid.State;
import org.lotwise.dp.internal.grid.StateAxis;
import org.lotwise.dp.internal.grid.StateGrid;
import org.lotwise.dp.internal.lattice.Tracker;
import org.lotwise.internal.WeightedRows;
import org.lotwise.loss.DemandLaw;
import org.lotwise.loss.NormalLaw;
import org.lotwise.problem.Instance;
import org.lotwise.problem.internal.Stock;

/**
 * A process whose shift is made a part of its state, so that a level is the stock itself. A shelf life and a maximum
 * position need that, since they apply to the stock whatever demand is expected.
 *
 * <p>The shift and the two numbers of the state are three numbers, but they often say the same: under AR(1) demand the
 * state is a multiple of the shift. Gram–Schmidt on seeded paths finds the first two that differ, scaled to a mean
 * square of 1. The third is their regression, which is exact unless it too says something of its own.
 */
public final class ShiftInState implements ShockProcess {
    private static final int PATHS = 400;

    /** A long run is followed for so many periods, in which it forgets its start. */
    private static final int LONG_RUN_PERIODS = 100;

    private static final double RADIUS = 4.5;

    /** The second number matters less than the first, and its steps are so many times as long. */
    private static final double SECOND_STEP = 1.5;

    /** What is left of a number is rounding error if it is below this share of it. */
    private static final double NEGLIGIBLE = 1e-5;

    private final ShockProcess process;

    /** By period from 0. */
    private final List<Basis> bases = new ArrayList<>();

    private ShiftInState(Instance instance, ShockProcess process) {
        this.process = process;
        int periods = instance.periods();
        int length = instance.rules().isLongRun() ? periods + LONG_RUN_PERIODS : periods;
        List<List<double[]>> seen =
                Stream.<List<double[]>>generate(ArrayList::new).limit(periods).toList();
        Random random = new Random(1);
        Tracker opening = process.start();
        for (int path = 0; path < PATHS; path++) {
            Outcome last = new Outcome(0, opening.shift(), opening.state());
            for (int elapsed = 0; elapsed < length; elapsed++) {
                seen.get(elapsed % periods).add(numbers(last.nextShift(), last.nextState()));
                last = elapsed + 1 < length
                        ? process.after(elapsed % periods + 1, last.nextState(), random.nextGaussian())
                        : last;
            }
        }
        seen.forEach(sample -> bases.add(new Basis(sample)));
    }

    /** The process itself, if it has no shift or the instance can do with one. */
    static ShockProcess whereNeeded(Instance instance, ShockProcess process) {
        boolean needed = Stock.perishes(instance)
                || Double.isFinite(instance.rules().orders().maximumPosition());
        return needed && process.shiftSd() > 0 ? new ShiftInState(instance, process) : process;
    }

    /**
     * As {@link #whereNeeded}, for the exact optimum.
     *
     * @throws CannotSolveException if the instance needs the shift in the state, and two numbers cannot hold both
     */
    public static ShockProcess exactly(Instance instance, ShockProcess process) {
        ShockProcess found = whereNeeded(instance, process);
        if (found instanceof ShiftInState own && !own.bases.stream().allMatch(basis -> basis.exact)) {
            throw new CannotSolveException("With shelfLife or orders.maximumPosition, the SDP takes demand whose coming"
                    + " mean and all else that the past says are two numbers, such as arma up to orders 2 and 2;"
                    + " use ss-replan.");
        }
        return found;
    }

    /** One period's two numbers. */
    private static final class Basis {
        /** By number: its weights on the shift and the state, and what a unit of it adds to each of those. */
        private final double[][] weights = new double[2][3];

        private final double[][] loadings = new double[2][3];
        private final double[] radii = new double[2];
        private int dimensions;
        private boolean exact = true;

        Basis(List<double[]> sample) {
            for (int column = 0; column < 3; column++) {
                double[] own = new double[3];
                own[column] = 1;
                double[] residual = own;
                for (int number = 0; number < dimensions; number++) {
                    residual = MathArrays.ebeSubtract(
                            residual, MathArrays.scale(loadings[number][column], weights[number]));
                }
                double size = rootMeanSquare(sample, residual);
                if (size > NEGLIGIBLE * Math.max(NEGLIGIBLE, rootMeanSquare(sample, own))) {
                    add(sample, MathArrays.scale(1 / size, residual));
                }
            }
        }

        private void add(List<double[]> sample, double[] weight) {
            if (dimensions == weights.length) {
                exact = false;
                return;
            }
            weights[dimensions] = weight;
            radii[dimensions] = RADIUS;
            for (double[] numbers : sample) {
                double value = dot(weight, numbers);
                WeightedRows.addOne(value / sample.size(), numbers, loadings[dimensions], 0, numbers.length);
                radii[dimensions] = Math.max(radii[dimensions], Math.abs(value));
            }
            dimensions++;
        }

        private static double rootMeanSquare(List<double[]> sample, double[] weight) {
            return Math.sqrt(sample.stream()
                    .mapToDouble(numbers -> Math.pow(dot(weight, numbers), 2))
                    .average()
                    .orElseThrow());
        }

        State of(double shift, State state) {
            double[] numbers = numbers(shift, state);
            return new State(dot(weights[0], numbers), dot(weights[1], numbers));
        }

        double number(int column, State state) {
            return loadings[0][column] * state.first() + loadings[1][column] * state.second();
        }

        State inner(State state) {
            return new State(number(1, state), number(2, state));
        }

        StateAxis axis(int number, double step) {
            return number < dimensions ? StateAxis.reaching(radii[number], step) : StateAxis.NONE;
        }
    }

    @Override
    public StateGrid states(int period, double spacing) {
        Basis basis = bases.get(period - 1);
        return new StateGrid(basis.axis(0, spacing), basis.axis(1, SECOND_STEP * spacing));
    }

    @Override
    public DemandLaw law(int period, State state) {
        Basis basis = bases.get(period - 1);
        DemandLaw law = process.law(period, basis.inner(state));
        return new NormalLaw(law.mean() + basis.number(0, state), law.sd());
    }

    @Override
    public List<Map.Entry<String, Double>> describe(int period, State state) {
        Basis basis = bases.get(period - 1);
        return Stream.concat(
                        Stream.of(Map.entry("shift", basis.number(0, state))),
                        process.describe(period, basis.inner(state)).stream())
                .toList();
    }

    @Override
    public boolean lawFollowsState() {
        return true;
    }

    @Override
    public Outcome after(int period, State state, double shock) {
        Basis basis = bases.get(period - 1);
        Outcome own = process.after(period, basis.inner(state), shock);
        return new Outcome(
                own.demand() + basis.number(0, state),
                0,
                bases.get(period % bases.size()).of(own.nextShift(), own.nextState()));
    }

    @Override
    public List<Shock> shocks(int period, State state, double spacing, double truncation) {
        return process.shocks(period, bases.get(period - 1).inner(state), spacing, truncation);
    }

    @Override
    public boolean decidesBetweenStates() {
        return process.decidesBetweenStates();
    }

    @Override
    public boolean learns() {
        return true;
    }

    @Override
    public Tracker start() {
        Tracker own = process.start();
        return new Tracker() {
            private int coming;

            @Override
            public void observe(int period, double demand) {
                own.observe(period, demand);
                coming = period % bases.size();
            }

            @Override
            public State state() {
                return bases.get(coming).of(own.shift(), own.state());
            }
        };
    }

    @Override
    public double typicalSd() {
        return process.typicalSd();
    }

    private static double[] numbers(double shift, State state) {
        return new double[] {shift, state.first(), state.second()};
    }

    private static double dot(double[] left, double[] right) {
        return left[0] * right[0] + left[1] * right[1] + left[2] * right[2];
    }
}
