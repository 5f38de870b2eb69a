package org.lotwise.forecast.internal.season;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.lotwise.forecast.internal.statistics.Robust;
import org.lotwise.forecast.internal.structural.Adjustment;

/**
 * The season that the items of a file share: the season of the mean of their ratios to their moving averages. That mean
 * has far less noise than one item's ratios, and it may reach further back.
 *
 * @param length the periods of the longest history
 * @param odds the odds that an item of the file follows the season
 */
@SuppressWarnings("ArrayRecordComponent") // The factors are only read, and no two seasons are compared.
public record SharedSeason(int length, double[] factors, double odds) {
    /** An item's ratios weigh 1 / (this + their variance), so that no item with sharp peaks of its own decides. */
    private static final double LEAST_VARIANCE = 0.02;

    /**
     * Finds the season from each item's ratios, which all end in the same period. The cycles are laid over the longest
     * of them.
     */
    public static Optional<SharedSeason> of(List<double[]> items, List<Cycle> cycles) {
        int length = items.stream().mapToInt(ratios -> ratios.length).max().orElseThrow();
        double[] flat = Robust.ones(length);
        double[] sums = new double[length];
        double[] weights = new double[length];
        for (double[] ratios : items) {
            double weight = 1 / (LEAST_VARIANCE + meanSquare(ratios, flat, length));
            for (int t : Robust.present(ratios)) {
                sums[t + length - ratios.length] += weight * ratios[t];
                weights[t + length - ratios.length] += weight;
            }
        }
        return SeasonalFactors.of(Robust.divided(sums, weights), cycles).map(factors -> {
            long following = items.stream()
                    .filter(ratios -> meanSquare(ratios, factors, length) < meanSquare(ratios, flat, length))
                    .count();
            return new SharedSeason(length, factors, (following + 0.1) / (items.size() - following + 0.1));
        });
    }

    /**
     * The season laid over a history of so many periods. Its weight is the odds; or at most 1, if the history is long
     * enough to show a season of its own.
     */
    public Adjustment forHistoryOf(int periods, boolean showsItsOwn) {
        int skipped = length - periods;
        double[] own = new double[factors.length - skipped];
        Arrays.setAll(own, t -> t + skipped < 0 ? 1 : factors[t + skipped]);
        return Adjustment.of(Adjustment.Year.BORROWED, showsItsOwn ? Math.min(1, odds) : odds, own, periods);
    }

    /** The ratios end with the period before {@code end}. */
    private static double meanSquare(double[] ratios, double[] factors, int end) {
        return Robust.meanSquare(ratios, Arrays.copyOfRange(factors, end - ratios.length, end));
    }
}
