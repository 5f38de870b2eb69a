package org.lotwise.dp.internal.demand;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lotwise.demand.DemandModel;
import org.lotwise.demand.Forecaster;
import org.lotwise.dp.internal.grid.State;
import org.lotwise.dp.internal.grid.StockGrid;
import org.lotwise.loss.DemandLaw;
import org.lotwise.loss.internal.CountLaw;
import org.lotwise.loss.internal.DiscreteLaw;

/** Independent demand whose every value is a whole number of the grid's steps, so that expectations are exact sums. */
public final class CountChain implements DemandChain {
    private final List<Values> periods;
    private final StockGrid grid;

    /** The values that one period's demand can take, in rising order, and their chances. */
    public static final class Values {
        private final DemandLaw law;
        private final double[] values;
        private final double[] chances;

        private Values(DemandLaw law, double[] values, double[] chances) {
            this.law = law;
            this.values = values;
            this.chances = chances;
        }

        /** Empty unless the law is one of whole numbers, or a known demand of 0 or more. */
        static Optional<Values> of(DemandLaw law) {
            if (law instanceof CountLaw count) {
                DiscreteLaw table = DiscreteLaw.of(count);
                double[] values = IntStream.rangeClosed(table.least(), table.most())
                        .filter(value -> table.probability(value) > 0)
                        .asDoubleStream()
                        .toArray();
                return Optional.of(new Values(
                        table,
                        values,
                        Arrays.stream(values).map(table::probability).toArray()));
            }
            return law.sd() == 0 && law.mean() >= 0
                    ? Optional.of(new Values(law, new double[] {law.mean()}, new double[] {1}))
                    : Optional.empty();
        }

        public DoubleStream stream() {
            return Arrays.stream(values);
        }
    }

    /** Under lost sales the grid must start at 0. */
    public CountChain(List<Values> periods, StockGrid grid) {
        this.periods = periods;
        this.grid = grid;
    }

    /**
     * By period. Empty unless every period has a list of values, and all the lists together are of a workable length.
     */
    public static Optional<List<Values>> valuesOf(DemandModel demand) {
        List<DemandLaw> laws = IntStream.rangeClosed(1, demand.periods())
                .mapToObj(period -> demand.total(period, period))
                .toList();
        if (demand.forecaster().map(Forecaster::learns).orElse(true)
                || laws.stream().mapToDouble(DemandLaw::sd).sum() > 3e5) {
            return Optional.empty();
        }
        List<Values> found = laws.stream()
                .map(Values::of)
                .takeWhile(Optional::isPresent)
                .flatMap(Optional::stream)
                .toList();
        return found.size() == laws.size() ? Optional.of(found) : Optional.empty();
    }

    @Override
    public DemandLaw law(int period, State state) {
        return periods.get(period - 1).law;
    }

    @Override
    public double work(int period, double rowLength) {
        return 1 + Math.min(periods.get(period - 1).values.length, rowLength / 2);
    }

    /** Stock that demand takes below the grid stops at its first level. Under lost sales that is the rule itself. */
    @Override
    public Transition transition(int period, State state) {
        Values demand = periods.get(period - 1);
        int[] steps = demand.stream()
                .mapToInt(value -> (int) Math.min(Integer.MAX_VALUE / 2, Math.round(value / grid.step())))
                .toArray();
        double[] chances = demand.chances;
        // By level: the chance that demand reaches the bottom of the grid, and the expected steps by which it passes
        // it.
        double[] reaches = new double[Math.min(grid.size(), steps[steps.length - 1] + 1)];
        double[] passes = new double[reaches.length];
        Arrays.setAll(reaches, i -> demand.law.tail((i - 0.5) * grid.step()));
        Arrays.setAll(passes, i -> demand.law.loss(i * grid.step()) / grid.step());
        return (next, arrival, slopeSteps, expected, count) -> {
            double[] row = next[0];
            double slope = slopeSteps == 0 ? 0 : (row[slopeSteps] - row[0]) / slopeSteps;
            int near = Math.min(count, reaches.length);
            for (int i = 0; i < near; i++) {
                expected[i] = reaches[i] * row[arrival] - slope * passes[i];
            }
            Arrays.fill(expected, near, count, 0);
            for (int k = 0; k < steps.length && steps[k] + 1 < count; k++) {
                double chance = chances[k];
                int move = arrival - steps[k];
                for (int i = steps[k] + 1; i < count; i++) {
                    expected[i] += chance * row[i + move];
                }
            }
        };
    }
}
