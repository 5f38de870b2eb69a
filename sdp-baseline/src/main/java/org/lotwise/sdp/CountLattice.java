package org.lotwise.sdp;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.lotwise.loss.internal.PoissonLaw;
import org.lotwise.problem.Instance;

/**
 * Whole-number stocks, over which the recursion for Poisson demand is exact. An opening inventory that is not whole
 * adds a second set of stocks, those a whole number away from it.
 */
final class PoissonLattice implements Lattice.Sized {
    /** Demands less likely than this, on either side, are left out of the expectation. */
    private static final double NEGLIGIBLE = 1e-15;

    private final Instance instance;
    private final double bottom;
    private final double top;
    private final int perUnit;

    private PoissonLattice(Instance instance, double bottom) {
        this.instance = instance;
        this.bottom = bottom;
        top = instance.demand().total(1, instance.periods()).upperLimit() + 2;
        perUnit = instance.openingInventory() == Math.floor(instance.openingInventory()) ? 1 : 2;
    }

    /** Deepens the range until K-convexity shows that every lower stock orders, or no path gets that low. */
    static Recursion solve(Instance instance, Team team) {
        double floor = Math.floor(Math.min(0, instance.openingInventory()))
                - instance.demand().total(1, instance.periods()).upperLimit()
                - 2;
        double mostFixed = IntStream.rangeClosed(1, instance.periods())
                .mapToDouble(instance.costs()::fixed)
                .max()
                .orElseThrow();
        for (double depth = 256; ; depth *= 8) {
            PoissonLattice lattice = new PoissonLattice(instance, Math.max(floor, -depth));
            if (!lattice.fits()) {
                throw Lattice.Sized.tooLarge();
            }
            Set<Integer> shallow = new HashSet<>();
            Recursion recursion = new Recursion(instance, lattice, team, (period, decision) -> {
                if (decision.riseAtBottom() <= mostFixed) {
                    shallow.add(period);
                }
            });
            if (shallow.isEmpty() || -depth <= floor) {
                return recursion;
            }
        }
    }

    @Override
    public double largestLayer() {
        return (top - bottom + 1) * perUnit;
    }

    @Override
    public double work() {
        return largestLayer()
                * IntStream.range(1, instance.periods())
                        .mapToDouble(period -> 16 * law(period).sd() + 10)
                        .sum();
    }

    @Override
    public double[] levels(int period) {
        double opening = instance.openingInventory();
        double[] levels = new double[(int) largestLayer()];
        Arrays.setAll(levels, i -> {
            double whole = bottom + Math.floorDiv(i, perUnit);
            return i % perUnit == 0 ? whole : opening + (whole - Math.floor(opening));
        });
        return levels;
    }

    @Override
    public Demand demand(int period, State state) {
        PoissonLaw law = law(period);
        return new Demand(law.mean(), closing -> law.loss(closing + law.mean()));
    }

    @Override
    public Supplier<Expectation> expectation(int period, Layer next, Team team) {
        PoissonLaw law = law(period);
        int most = (int) law.quantile(1 - NEGLIGIBLE);
        int margin = most * perUnit;
        double[] values = next.rows()[0];
        double[] padded = new double[margin + next.size()];
        System.arraycopy(values, 0, padded, margin, next.size());
        double slope = values[perUnit] - values[0];
        for (int i = margin - 1; i >= 0; i--) {
            padded[i] = padded[i + perUnit] - slope;
        }
        double[] chances = new double[most - (int) law.quantile(NEGLIGIBLE) + 1];
        Arrays.setAll(chances, fewer -> law.probability(most - fewer));
        double[] sums = Convolution.of(padded, chances, perUnit, 1, next.size());
        return () -> (state, expected) -> System.arraycopy(sums, 0, expected, 0, sums.length);
    }

    private PoissonLaw law(int period) {
        return new PoissonLaw(instance.demand().mean(period));
    }
}
