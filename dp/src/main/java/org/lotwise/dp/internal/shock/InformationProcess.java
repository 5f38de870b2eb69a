package org.lotwise.dp.internal.shock;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.lotwise.CannotSolveException;
import org.lotwise.InvalidInputException;
import org.lotwise.demand.DemandModel;
import org.lotwise.demand.Information;
import org.lotwise.dp.internal.grid.State;
import org.lotwise.dp.internal.grid.StateAxis;
import org.lotwise.dp.internal.grid.StateGrid;
import org.lotwise.dp.internal.lattice.Tracker;
import org.lotwise.loss.DemandLaw;
import org.lotwise.loss.NormalLaw;
import org.lotwise.loss.internal.CountLaw;
import org.lotwise.loss.internal.DiscreteLaw;

/**
 * Demand that states its own {@link Information}. The shock is the demand itself, and a {@link State} is the model's
 * state less the middle of its ranges.
 */
public final class InformationProcess implements ShockProcess {
    /** A continuous range has as many steps as a standard normal coordinate has over so many standard deviations. */
    private static final double WIDTH_IN_SDS = 12;
    /** A model's laws are surveyed on states so far apart. */
    private static final double SURVEY_SPACING = 2;

    private static final int MOST_NUMBERS = 2;

    private final Information information;
    /** By period from 1; period 1 has only its one state. */
    private final List<List<Information.Range>> ranges = new ArrayList<>(List.of(List.of()));
    /** By period: the most that its demand can be, in any state. */
    private final double[] most;

    private final boolean learns;
    private boolean counts = true;
    private double typicalSd;

    /** @throws CannotSolveException if the state has too many numbers */
    public InformationProcess(int periods, Information information) {
        this.information = information;
        double[] start = information.start();
        if (start.length > MOST_NUMBERS) {
            throw new CannotSolveException("The SDP takes demand whose state is at most " + MOST_NUMBERS
                    + " numbers, and this one's has " + start.length + "; sum up the past in fewer.");
        }
        learns = start.length > 0;
        most = new double[periods + 1];
        ranges.add(Arrays.stream(start)
                .mapToObj(value -> Information.Range.between(value, value))
                .toList());
        for (int period = 2; period <= periods; period++) {
            ranges.add(List.copyOf(information.ranges(period)));
            if (ranges.get(period).size() != start.length) {
                throw new InvalidInputException(
                        "The demand's information has " + ranges.get(period).size() + " ranges in period " + period
                                + ", and a state of " + start.length + " numbers; give a range for each number.");
            }
        }
        for (int period = 1; period <= periods; period++) {
            StateGrid states = states(period, SURVEY_SPACING);
            for (int row = 0; row < states.size(); row++) {
                DemandLaw law = law(period, states.state(row));
                counts &= law instanceof CountLaw;
                most[period] = Math.max(most[period], law.upperLimit());
                typicalSd += law.sd() / states.size() / periods;
            }
        }
    }

    @Override
    public StateGrid states(int period, double spacing) {
        return new StateGrid(axis(period, 0, spacing), axis(period, 1, spacing));
    }

    private StateAxis axis(int period, int number, double spacing) {
        List<Information.Range> own = ranges.get(period);
        double width = number < own.size()
                ? own.get(number).highest() - own.get(number).lowest()
                : 0;
        if (width == 0) {
            return StateAxis.NONE;
        }
        int radius = (int) Math.ceil(own.get(number).whole() ? width / 2 : WIDTH_IN_SDS / 2 / spacing);
        return new StateAxis(own.get(number).whole() ? 1 : width / 2 / radius, radius);
    }

    @Override
    public DemandLaw law(int period, State state) {
        return information.law(period, numbers(period, state));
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
        return counts
                && ranges.stream()
                        .flatMap(List::stream)
                        .allMatch(range -> range.whole() || range.lowest() == range.highest());
    }

    @Override
    public double mostDemand(DemandModel demand, int period) {
        return Arrays.stream(most, period, most.length).sum();
    }

    @Override
    public List<Shock> shocks(int period, State state, double spacing, double truncation) {
        DemandLaw law = law(period, state);
        if (law instanceof CountLaw count) {
            DiscreteLaw table = DiscreteLaw.of(count);
            return IntStream.rangeClosed(table.least(), table.most())
                    .filter(value -> table.probability(value) > 0)
                    .mapToObj(value -> new Shock(value, table.probability(value)))
                    .toList();
        }
        List<Shock> standard = law instanceof NormalLaw
                ? ShockProcess.super.shocks(period, state, spacing / 2, truncation)
                : new Innovation(law, spacing / 2, shock -> 1).shocks();
        return standard.stream()
                .map(shock -> new Shock(law.mean() + law.sd() * shock.value(), shock.chance()))
                .toList();
    }

    @Override
    public Outcome after(int period, State state, double demand) {
        boolean last = period + 1 == ranges.size();
        return new Outcome(
                demand,
                0,
                last ? State.ZERO : state(period + 1, information.next(period, numbers(period, state), demand)));
    }

    @Override
    public boolean learns() {
        return learns;
    }

    @Override
    public Tracker start() {
        return new Tracker() {
            private double[] numbers = information.start();
            private int coming = 1;

            @Override
            public void observe(int period, double demand) {
                numbers = information.next(period, numbers, demand);
                coming++;
            }

            @Override
            public State state() {
                return InformationProcess.this.state(coming, numbers);
            }
        };
    }

    @Override
    public double typicalSd() {
        return typicalSd;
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
