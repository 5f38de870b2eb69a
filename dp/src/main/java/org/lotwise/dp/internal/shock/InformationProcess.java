package org.lotwise.dp.internal.shock;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.lotwise.CannotSolveException;
import org.lotwise.InvalidInputException;
import org.lotwise.demand.DemandModel;
import org.lotwise.demand.Information;
import org.lotwise.demand.internal.SummarisedInformation;
import org.lotwise.dp.internal.grid.State;
import org.lotwise.dp.internal.grid.StateAxis;
import org.lotwise.dp.internal.grid.StateGrid;
import org.lotwise.dp.internal.grid.StateWeights;
import org.lotwise.dp.internal.lattice.Tracker;
import org.lotwise.loss.DemandLaw;
import org.lotwise.loss.internal.CountLaw;
import org.lotwise.problem.Instance;

/**
 * Demand that states its own {@link Information}. The shock is the demand itself, and a {@link State} is the model's
 * state less the middle of its ranges.
 */
public final class InformationProcess implements ShockProcess {
    /** The SDP takes a state of at most so many numbers. */
    public static final int MOST_NUMBERS = 2;

    /**
     * A continuous range has as many steps as a standard normal coordinate has over some width. That width is a
     * multiple of the standard deviations of demand by which the range moves its mean, within these limits.
     */
    private static final double WIDTH_PER_SD = 1.5;

    private static final double LEAST_WIDTH = 9;
    private static final double MOST_WIDTH = 90;

    /** A model's laws are surveyed on so many states on each side of the middle. */
    private static final int SURVEY_RADIUS = 3;

    private final Information information;
    private final boolean longRun;
    /** By period from 1. Unless it recurs, period 1 has only its one state. */
    private final List<List<Information.Range>> ranges = new ArrayList<>(List.of(List.of()));
    /** By period: the most that its demand can be, in any state. */
    private final double[] most;
    /** By period and number. */
    private final double[][] widths;

    private final boolean learns;
    private final boolean whole;
    private boolean counts;
    private double typicalSd;

    /**
     * Surveys the model's laws.
     *
     * @param eachCount whether counts are taken one by one; otherwise they are taken like any other demand
     * @throws CannotSolveException if the state has too many numbers
     */
    public InformationProcess(Instance instance, Information information, boolean eachCount) {
        this.information = information;
        longRun = instance.rules().isLongRun();
        counts = eachCount;
        double[] start = information.start();
        if (start.length > MOST_NUMBERS) {
            throw new CannotSolveException("The SDP takes demand whose state is at most " + MOST_NUMBERS
                    + " numbers, and this one's has " + start.length + "; sum up the past in fewer.");
        }
        learns = start.length > 0;
        most = new double[instance.periods() + 1];
        widths = new double[most.length][MOST_NUMBERS];
        for (int period = 1; period < most.length; period++) {
            ranges.add(
                    period == 1 && !longRun
                            ? Arrays.stream(start)
                                    .mapToObj(value -> Information.Range.between(value, value))
                                    .toList()
                            : List.copyOf(information.ranges(period)));
            if (ranges.get(period).size() != start.length) {
                throw new InvalidInputException(
                        "The demand's information has " + ranges.get(period).size() + " ranges in period " + period
                                + ", and a state of " + start.length + " numbers; give a range for each number.");
            }
            survey(period);
        }
        whole = ranges.stream()
                .flatMap(List::stream)
                .allMatch(range -> range.whole() || range.lowest() == range.highest());
    }

    private void survey(int period) {
        StateGrid states = new StateGrid(axis(period, 0, SURVEY_RADIUS), axis(period, 1, SURVEY_RADIUS));
        DemandLaw[] laws = new DemandLaw[states.size()];
        for (int row = 0; row < laws.length; row++) {
            laws[row] = law(period, states.state(row));
            counts &= laws[row] instanceof CountLaw;
            most[period] = Math.max(most[period], laws[row].upperLimit());
            typicalSd += laws[row].sd() / laws.length / (most.length - 1);
            for (int number = 0; number < MOST_NUMBERS; number++) {
                int before = states.neighbour(row, number, -1);
                double sd = before < 0 ? 0 : (laws[row].sd() + laws[before].sd()) / 2;
                int lines = (number == 0 ? states.second() : states.first()).size();
                widths[period][number] +=
                        sd == 0 ? 0 : WIDTH_PER_SD * Math.abs(laws[row].mean() - laws[before].mean()) / sd / lines;
            }
        }
    }

    @Override
    public StateGrid states(int period, double spacing) {
        IntFunction<StateAxis> axes = number -> axis(period, number, (int)
                Math.ceil(Math.max(LEAST_WIDTH, Math.min(MOST_WIDTH, widths[period][number])) / 2 / spacing));
        return new StateGrid(axes.apply(0), axes.apply(1));
    }

    /** The radius is for a continuous range. */
    private StateAxis axis(int period, int number, int radius) {
        List<Information.Range> own = ranges.get(period);
        double width = number < own.size()
                ? own.get(number).highest() - own.get(number).lowest()
                : 0;
        if (width == 0) {
            return StateAxis.NONE;
        }
        return own.get(number).whole() ? StateAxis.reaching(width / 2, 1) : new StateAxis(width / 2 / radius, radius);
    }

    @Override
    public DemandLaw law(int period, State state) {
        return information.law(period, numbers(period, state));
    }

    @Override
    public List<Map.Entry<String, Double>> describe(int period, State state) {
        return information.describe(numbers(period, state));
    }

    @Override
    public boolean lawFollowsState() {
        return learns;
    }

    @Override
    public boolean hasOnlyCommonStates() {
        return true;
    }

    @Override
    public boolean isCount() {
        return counts;
    }

    @Override
    public boolean ignoresSpacing() {
        return counts && whole;
    }

    @Override
    public boolean decidesBetweenStates() {
        return !whole;
    }

    @Override
    public StateWeights nextRows(StateGrid nextStates, State nextState) {
        return StateWeights.cubicInside(nextStates, nextState);
    }

    @Override
    public double mostDemand(DemandModel demand, int period) {
        return Arrays.stream(most, period, most.length).sum();
    }

    @Override
    public List<Shock> shocks(int period, State state, double spacing, double truncation) {
        DemandLaw law = law(period, state);
        return counts
                ? Shocks.ofCounts((CountLaw) law, whole ? 0 : Shocks.NEGLIGIBLE)
                : Shocks.ofDemand(law, spacing, truncation);
    }

    @Override
    public Outcome after(int period, State state, double demand) {
        return outcomes(period, state).apply(demand);
    }

    @Override
    public DoubleFunction<Outcome> outcomes(int period, State state) {
        double[] numbers = numbers(period, state);
        boolean last = later(period) == ranges.size();
        return demand -> new Outcome(
                demand, 0, last ? State.ZERO : state(later(period), information.next(period, numbers, demand)));
    }

    @Override
    public boolean learns() {
        return learns;
    }

    @Override
    public Tracker start() {
        Information followed = information instanceof SummarisedInformation summary ? summary.whole() : information;
        return new Tracker() {
            private double[] numbers = followed.start();
            private int coming = 1;

            @Override
            public void observe(int period, double demand) {
                numbers = followed.next(period, numbers, demand);
                coming = later(period);
            }

            @Override
            public State state() {
                return InformationProcess.this.state(
                        coming,
                        information instanceof SummarisedInformation summary ? summary.summary(numbers) : numbers);
            }
        };
    }

    @Override
    public double typicalSd() {
        return typicalSd;
    }

    private int later(int period) {
        return longRun && period + 1 == ranges.size() ? 1 : period + 1;
    }

    private double[] numbers(int period, State state) {
        List<Information.Range> own = ranges.get(period);
        double[] numbers = new double[own.size()];
        Arrays.setAll(numbers, i -> within(own.get(i), middle(own.get(i)) + (i == 0 ? state.first() : state.second())));
        return numbers;
    }

    private State state(int period, double[] numbers) {
        List<Information.Range> own = ranges.get(period);
        IntToDoubleFunction coordinate = i -> i < own.size() ? within(own.get(i), numbers[i]) - middle(own.get(i)) : 0;
        return new State(coordinate.applyAsDouble(0), coordinate.applyAsDouble(1));
    }

    private static double middle(Information.Range range) {
        double middle = (range.lowest() + range.highest()) / 2;
        return range.whole() ? Math.floor(middle) : middle;
    }

    private static double within(Information.Range range, double value) {
        return Math.max(range.lowest(), Math.min(range.highest(), value));
    }
}
