package org.lotwise.forecast.internal.screening;

import java.util.Arrays;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.lotwise.forecast.Reason;
import org.lotwise.forecast.internal.season.Cycle;
import org.lotwise.forecast.internal.season.Seasons;
import org.lotwise.forecast.internal.statistics.LeastSquares;
import org.lotwise.forecast.internal.statistics.Robust;
import org.lotwise.loss.internal.NegativeBinomialLaw;

/** Periods far from those round them, which no other year has at that time. A lasting step is no outlier. */
public final class Outliers {
    private static final int WINDOW = 5;
    private static final int LEAST_PERIODS = 12;

    /** How far, in robust standard deviations of the change from one period to the next. */
    private static final double FAR = 6;

    /** If more than this share of the periods look like outliers, spikes are normal for the item, and all are kept. */
    private static final double MOST = 0.05;

    /** A bulk order of a slow item has a lower chance than this of coming even once in its history. */
    private static final double UNLIKELY = 1e-3;

    /** A bulk order is judged against at least so many other sales. */
    private static final int LEAST_SALES = 5;

    private Outliers() {}

    /** By index, how far each outlier lies from the median of the five periods round it. */
    public static NavigableMap<Integer, Double> of(double[] series) {
        double limit = FAR * sdOfChange(series);
        return few(far(series, level -> limit), series.length);
    }

    static double sdOfChange(double[] series) {
        double[] changes = LeastSquares.differences(series);
        Arrays.setAll(changes, i -> Math.abs(changes[i]));
        return Math.max(Robust.SD_PER_MEDIAN * Robust.median(changes), 0.01 * Math.abs(Robust.median(series)));
    }

    /** Sets outliers aside. They are sought with a brief season's factors taken off. */
    static void screen(Sales sales, double[] factors, Optional<Cycle> year, boolean slow) {
        int[] periods = Robust.present(sales.values);
        if (periods.length < LEAST_PERIODS) {
            return;
        }
        double[] adjusted = Robust.divided(sales.values, factors);
        NavigableMap<Integer, Double> found = slow
                ? bulkOrders(Robust.at(sales.values, periods))
                : farAtTheirLevel(Robust.at(adjusted, periods), Robust.at(sales.values, periods));
        found.entrySet()
                .removeIf(outlier -> year.filter(
                                cycle -> recurs(adjusted, periods[outlier.getKey()], outlier.getValue(), cycle))
                        .isPresent());
        int[] outliers = few(found, periods.length).keySet().stream()
                .mapToInt(i -> periods[i])
                .toArray();
        if (outliers.length > 0) {
            sales.setAside(outliers, Reason.OUTLIER);
            sales.note(
                    Reason.OUTLIER,
                    "the sales of " + sales.name(outliers) + " are far from those round them, and were set"
                            + " aside. The model does not expect the like again; --keep-all keeps them.");
        }
    }

    private static NavigableMap<Integer, Double> few(NavigableMap<Integer, Double> found, int periods) {
        return found.size() <= Math.max(1, MOST * periods) ? found : new TreeMap<>();
    }

    /** Noise may grow with the level, so the limit does too. A small seasonal factor must not make an outlier. */
    private static NavigableMap<Integer, Double> farAtTheirLevel(double[] adjusted, double[] sold) {
        double limit = FAR * sdOfChange(adjusted);
        double usual = Robust.median(adjusted);
        NavigableMap<Integer, Double> found =
                far(adjusted, level -> limit * (usual > 0 ? Math.max(1, level / usual) : 1));
        found.entrySet()
                .removeIf(outlier -> adjusted[outlier.getKey()] > sold[outlier.getKey()]
                        && Math.abs(outlier.getValue()) * sold[outlier.getKey()] / adjusted[outlier.getKey()] < limit);
        return found;
    }

    private static NavigableMap<Integer, Double> far(double[] series, DoubleUnaryOperator limitAtLevel) {
        NavigableMap<Integer, Double> found = new TreeMap<>();
        for (int i = 0; series.length >= LEAST_PERIODS && i < series.length; i++) {
            double level = medianAround(series, i, WINDOW);
            double limit = limitAtLevel.applyAsDouble(level);
            if (limit > 0 && Math.abs(series[i] - level) > limit) {
                found.put(i, series[i] - level);
            }
        }
        return found;
    }

    private static double medianAround(double[] series, int period, int window) {
        int from = Math.max(0, Math.min(series.length - window, period - window / 2));
        return Robust.median(series, from, from + window);
    }

    /**
     * The largest sales of a slow item, if they are over twice any other, and a negative binomial law of the others all
     * but rules them out. Its zeros say nothing of how large a sale can be, so the law's dispersion is that of the
     * rest.
     */
    private static NavigableMap<Integer, Double> bulkOrders(double[] series) {
        double[] sorted = series.clone();
        Arrays.sort(sorted);
        int length = sorted.length;
        double least = Double.POSITIVE_INFINITY;
        for (int kept = length - 1;
                kept >= length - Math.max(1, length / 8) && sorted[kept - LEAST_SALES] > 0;
                kept--) {
            if (sorted[kept] > 2 * sorted[kept - 1] && isRuledOut(sorted, kept)) {
                least = sorted[kept];
            }
        }
        NavigableMap<Integer, Double> found = new TreeMap<>();
        for (int i = 0; i < length; i++) {
            if (series[i] >= least && medianAround(series, i, WINDOW) < least) {
                found.put(i, series[i] - medianAround(series, i, WINDOW));
            }
        }
        return found;
    }

    private static boolean isRuledOut(double[] sorted, int kept) {
        double mean = Robust.mean(sorted, 0, kept);
        double variance = Robust.squaresAbout(Arrays.copyOf(sorted, kept), mean) / (kept - 1);
        long sales = Arrays.stream(sorted, 0, kept).filter(value -> value > 0).count();
        // The dispersion is raised by about two standard errors, since it is estimated from few sales.
        double dispersion = Math.max(1, variance / mean) * (1 + 2 / Math.sqrt((double) sales));
        return sorted.length * new NegativeBinomialLaw(mean, dispersion).tail(sorted[kept] - 1) < UNLIKELY;
    }

    /** Whether the nearest years, at that time or one period off, mostly depart from their level in the same way. */
    private static boolean recurs(double[] series, int period, double distance, Cycle cycle) {
        double share = distance / Math.max(Math.abs(series[period] - distance), 0.02 * Math.abs(distance));
        int seen = 0;
        int alike = 0;
        int slack = cycle.periods() > Seasons.LONGEST_BRIEF ? 1 : 0;
        for (int years : new int[] {-2, -1, 1, 2}) {
            int mate = cycle.mate(period, years);
            if (mate >= 0 && mate < series.length && !Double.isNaN(series[mate])) {
                double level = medianAround(series, mate, Math.min(series.length, 2 * WINDOW - 1));
                double expected = Math.copySign(
                        Math.min(
                                Math.abs(distance),
                                Math.abs(share) * Math.max(level, 1e-9 + 0.02 * Math.abs(distance))),
                        distance);
                seen++;
                alike += IntStream.rangeClosed(Math.max(0, mate - slack), Math.min(series.length - 1, mate + slack))
                                .anyMatch(t -> (series[t] - level) / expected > 0.35)
                        ? 1
                        : 0;
            }
        }
        return alike > 0 && 2 * alike >= seen;
    }
}
