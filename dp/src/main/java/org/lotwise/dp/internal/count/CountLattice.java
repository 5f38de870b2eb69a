package org.lotwise.dp.internal.count;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lotwise.dp.internal.grid.Convolution;
import org.lotwise.dp.internal.grid.State;
import org.lotwise.dp.internal.grid.StateWeights;
import org.lotwise.dp.internal.grid.StockGrid;
import org.lotwise.dp.internal.grid.Workers;
import org.lotwise.dp.internal.lattice.Branch;
import org.lotwise.dp.internal.lattice.EvenLattice;
import org.lotwise.dp.internal.lattice.Expectation;
import org.lotwise.dp.internal.lattice.ValueTable;
import org.lotwise.loss.DemandLaw;
import org.lotwise.loss.internal.DiscreteLaw;
import org.lotwise.problem.Instance;
import org.lotwise.problem.internal.LeadTimeDemand;
import org.lotwise.problem.internal.Stock;

/**
 * Even levels, and independent demand whose every value is a whole number of steps, so that expectations are exact
 * sums. Under lost sales the levels start at 0.
 */
final class CountLattice implements EvenLattice {
    /** What a level costs apart from its expectation, in multiplications. */
    private static final double OVERHEAD = 10;
    /** A convolution is used unless it has so many times as many terms as demand has values, or as there are levels. */
    private static final int SPARSE = 4;

    private final Instance instance;
    private final StockGrid grid;
    private final double largestOrder;
    private final boolean exact;
    /** The levels in each step of the grid: 1, or 2 where they are interleaved. */
    private final int perStep;

    private final UnaryOperator<DemandLaw> tables;
    private double[] levels = {};

    /**
     * @param interleaved whether there is a second set of levels, those whole steps away from the opening position.
     *     That takes one number of stock, and no limits.
     * @param tables the same law as a table, if it is one of counts
     */
    CountLattice(
            Instance instance,
            StockGrid grid,
            double largestOrder,
            boolean exact,
            boolean interleaved,
            UnaryOperator<DemandLaw> tables) {
        this.instance = instance;
        this.grid = grid;
        this.largestOrder = largestOrder;
        this.exact = exact;
        this.tables = tables;
        perStep = interleaved ? 2 : 1;
    }

    @Override
    public StockGrid grid() {
        return grid;
    }

    @Override
    public boolean isExact() {
        return exact;
    }

    @Override
    public int size(int period) {
        return perStep * grid.size();
    }

    @Override
    public double[] levels(int period) {
        if (levels.length == 0) {
            double opening = instance.openingPosition();
            double below = Math.floor(grid.position(opening));
            double[] all = new double[size(period)];
            for (int i = 0; i < grid.size(); i++) {
                all[perStep * i + perStep - 1] = opening + (i - below) * grid.step();
                all[perStep * i] = grid.level(i);
            }
            levels = all;
        }
        return levels;
    }

    /** Where stock is a vector, each period answers for its own cost. */
    @Override
    public Demand demand(int period, State state) {
        return Demand.of(tables.apply(Stock.isVector(instance) ? law(period) : LeadTimeDemand.of(instance, period)));
    }

    @Override
    public double largestTable() {
        return (double) perStep * grid.size();
    }

    @Override
    public double work() {
        return largestTable()
                * IntStream.rangeClosed(1, Stock.orderingPeriods(instance))
                        .mapToDouble(period -> OVERHEAD + work(period, 2.0 * grid.size()))
                        .sum();
    }

    @Override
    public double work(int period, double rowLength) {
        DemandLaw law = law(period);
        // A table is not made just to learn that it is too long.
        double values = law.sd() > 1e3 && !(law instanceof DiscreteLaw)
                ? 16 * law.sd()
                : tables.apply(law) instanceof DiscreteLaw table ? table.size() : 1;
        return 1 + Math.min(values, rowLength / 2);
    }

    /** With packs the values below the levels repeat, as well as rise. */
    @Override
    public Supplier<Expectation> expectation(int period, ValueTable next, Workers workers) {
        DemandLaw law = tables.apply(law(period));
        int most = steps(law.upperLimit());
        int least = law instanceof DiscreteLaw table ? steps(table.least()) : most;
        if (perStep == 1 && (most > SPARSE * grid.size() || most - least > SPARSE * work(period, Double.MAX_VALUE))) {
            return EvenLattice.super.expectation(period, next, workers);
        }
        double[] values = next.rows()[0];
        int margin = most * perStep;
        double[] padded = new double[margin + next.size()];
        System.arraycopy(values, 0, padded, margin, next.size());
        Arrays.fill(padded, 0, margin, values[0]);
        int repeat = perStep * Math.max(1, next.below().steps());
        double rise = next.below().steps() == 0 ? next.below().slope() : values[repeat] - values[0];
        for (int i = margin - 1; i >= 0 && !instance.rules().losesSales() && (rise != 0 || repeat > 1); i--) {
            padded[i] = padded[i + repeat] - rise;
        }
        double[] sums = Convolution.of(padded, chancesDownwards(law, least, most), perStep, 1, next.size());
        return () -> (state, expected) -> System.arraycopy(sums, 0, expected, 0, next.size());
    }

    /** Stock that demand takes below the grid stops at its first level. Under lost sales that is the rule itself. */
    @Override
    public Transition transition(int period, State state) {
        DemandLaw law = tables.apply(law(period));
        IntStream.Builder allSteps = IntStream.builder();
        DoubleStream.Builder allChances = DoubleStream.builder();
        forEachValue(law, (steps, chance) -> {
            allSteps.add(steps);
            allChances.add(chance);
        });
        int[] steps = allSteps.build().toArray();
        double[] chances = allChances.build().toArray();
        // By level: the chance that demand reaches the bottom of the grid, and the expected steps beyond it.
        double[] reaches = new double[Math.min(grid.size(), steps[steps.length - 1] + 1)];
        double[] passes = new double[reaches.length];
        Arrays.setAll(reaches, i -> law.tail((i - 0.5) * grid.step()));
        Arrays.setAll(passes, i -> law.loss(i * grid.step()) / grid.step());
        return (next, below, expected, count) -> {
            double[] row = next[0];
            double slope = instance.rules().losesSales() ? 0 : below.slopeOf(row);
            int near = Math.min(count, reaches.length);
            for (int i = 0; i < near; i++) {
                expected[i] = reaches[i] * row[0] - slope * passes[i];
            }
            Arrays.fill(expected, near, count, 0);
            // Rows are short, so two values of demand share each loop.
            int k = 0;
            for (; k + 1 < steps.length && steps[k + 1] + 1 < count; k += 2) {
                double chance = chances[k];
                double other = chances[k + 1];
                int move = -steps[k];
                int further = -steps[k + 1];
                for (int i = steps[k] + 1; i <= steps[k + 1]; i++) {
                    expected[i] += chance * row[i + move];
                }
                for (int i = steps[k + 1] + 1; i < count; i++) {
                    expected[i] += chance * row[i + move] + other * row[i + further];
                }
            }
            for (; k < steps.length && steps[k] + 1 < count; k++) {
                double chance = chances[k];
                int move = -steps[k];
                for (int i = steps[k] + 1; i < count; i++) {
                    expected[i] += chance * row[i + move];
                }
            }
        };
    }

    @Override
    public List<Branch> branches(int period, State state) {
        StateWeights same = StateWeights.ofChances(new double[] {1});
        List<Branch> branches = new ArrayList<>();
        forEachValue(tables.apply(law(period)), (steps, chance) -> branches.add(new Branch(chance, steps, 0, same)));
        return branches;
    }

    @Override
    public double largestOrder() {
        return largestOrder;
    }

    /** By step, from the most to the least. */
    private double[] chancesDownwards(DemandLaw law, int least, int most) {
        if (grid.step() == 1 && law instanceof DiscreteLaw table) {
            return table.chancesDownwards();
        }
        double[] chances = new double[most - least + 1];
        forEachValue(law, (steps, chance) -> chances[most - steps] = chance);
        return chances;
    }

    /** Each value that can occur, in steps and in rising order, with its chance. */
    private void forEachValue(DemandLaw law, ObjDoubleConsumer<Integer> action) {
        if (!(law instanceof DiscreteLaw table)) {
            action.accept(steps(law.mean()), 1);
            return;
        }
        for (int value = table.least(); value <= table.most(); value += table.stride()) {
            double chance = table.probability(value);
            if (chance > 0) {
                action.accept(steps(value), chance);
            }
        }
    }

    private int steps(double quantity) {
        return (int) Math.min(Integer.MAX_VALUE / 4.0, Math.rint(quantity / grid.step()));
    }

    private DemandLaw law(int period) {
        return instance.demand().total(period, period);
    }
}
