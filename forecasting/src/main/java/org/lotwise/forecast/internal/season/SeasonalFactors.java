package org.lotwise.forecast.internal.season;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lotwise.forecast.internal.statistics.Robust;

/**
 * A season as the ratio of sales to their {@linkplain MovingAverage moving average}, by place in the season.
 *
 * <p>A place whose ratio is far from the median of those round it is a peak, and keeps its own ratio. The others are
 * smoothed and shrunk towards 1. Smoothing passes over peaks, and over places that clearly differ, so that a peak does
 * not spread and an edge stays sharp. The width of the smoothing and the shrinkage are those that best forecast each
 * season from the others.
 *
 * <p>A past period's factor likewise comes from the other seasons alone. So what a model leaves unexplained in the
 * history includes the factors' own error, and its intervals allow for it.
 */
public final class SeasonalFactors {
    /** No factor is smaller, so that sales can be divided by it. */
    public static final double LEAST = 0.001;

    /** A peak is so many standard errors from the median of the sixth of a season round it. */
    private static final double PEAK = 4;

    private static final int LEAST_PLACES_FOR_PEAKS = 12;

    /** The half-widths of the triangular kernel that are tried, as shares of the season. */
    private static final double[] WIDTHS = {0, 0.003, 0.008, 0.02, 0.04, 0.08, 0.15};

    /** A season's weight halves in six seasons, or in 180 periods if that is longer. */
    private static final double HALF_LIFE_SEASONS = 6;

    private static final double HALF_LIFE_PERIODS = 180;

    /**
     * The season must cut the squared error by this many times its mean, if the errors are independent. Each pair of
     * seasons is compared twice, so that is a t statistic of about 2.
     */
    private static final double LEAST_GAIN = 8;

    private static final double MOST_CORRELATION = 0.75;

    private final Cycle cycle;
    private final int length;

    /** By season from the newest, and then by place: sales and moving averages, both times the season's weight. */
    private final double[][] sold;

    private final double[][] usual;
    private final double[] allSold;
    private final double[] allUsual;

    /** The variance of a ratio times its moving average, which is the same everywhere for Poisson sales. */
    private final double noise;

    private final Choice choice;

    /** By season from the newest, the profile of all the other seasons. */
    private final Profile[] others;

    /** How the ratios are smoothed, and the weighted squared errors with which that forecasts unseen seasons. */
    private record Choice(int width, double shrinkage, double error, double errorWithNoSeason) {}

    private SeasonalFactors(double[] sales, double[] level, Cycle cycle) {
        this.cycle = cycle;
        length = sales.length;
        int seasons = season(0) + 1;
        sold = new double[seasons][cycle.places()];
        usual = new double[seasons][cycle.places()];
        allSold = new double[cycle.places()];
        allUsual = new double[cycle.places()];
        double halfLife = Math.max(HALF_LIFE_SEASONS, HALF_LIFE_PERIODS / cycle.periods());
        double[] weights = new double[seasons];
        Arrays.setAll(weights, season -> Math.pow(0.5, season / halfLife));
        for (int t = 0; t < length; t++) {
            if (!Double.isNaN(sales[t] + level[t])) {
                sold[season(t)][cycle.place(t)] += weights[season(t)] * sales[t];
                usual[season(t)][cycle.place(t)] += weights[season(t)] * level[t];
                allSold[cycle.place(t)] += weights[season(t)] * sales[t];
                allUsual[cycle.place(t)] += weights[season(t)] * level[t];
            }
        }
        noise = noise(sales, level);
        others = new Profile[seasons];
        Arrays.setAll(others, Profile::new);
        choice = Arrays.stream(WIDTHS)
                .mapToInt(share -> (int) Math.rint(share * cycle.places()))
                .distinct()
                .mapToObj(width -> tryOut(width))
                .min(Comparator.comparingDouble(Choice::error))
                .orElseThrow();
    }

    /**
     * The factors, past and to come, of the cycle that forecasts best, if it forecasts clearly better than none. Of
     * cycles that do about as well, the first is taken; but the last, which is the calendar, if the season has a peak
     * that it pins to a date.
     */
    public static Optional<double[]> of(double[] sales, List<Cycle> cycles) {
        int periods = cycles.get(0).periods();
        if (sales.length < 2 * periods) {
            return Optional.empty();
        }
        double[] level = MovingAverage.of(sales, periods);
        List<SeasonalFactors> all = cycles.stream()
                .map(cycle -> new SeasonalFactors(sales, level, cycle))
                .toList();
        double least =
                all.stream().mapToDouble(SeasonalFactors::unexplained).min().orElseThrow();
        double margin = LEAST_GAIN / Robust.present(sales).length;
        List<SeasonalFactors> good = all.stream()
                .filter(each -> each.unexplained() <= least * (1 + 1.5 * margin) && each.isClear(sales, level, margin))
                .toList();

        SeasonalFactors calendar = all.get(all.size() - 1);
        Stream<SeasonalFactors> best =
                good.contains(calendar) && calendar.hasDatedPeak() ? Stream.of(calendar) : good.stream();
        return best.findFirst().map(SeasonalFactors::factors);
    }

    /** The factor of each period of the history, and then of each to come. */
    private double[] factors() {
        double[] factors = new double[cycle.length()];
        double[] byPlace = {};
        int of = Integer.MAX_VALUE;
        for (int t = 0; t < factors.length; t++) {
            int season = t < length ? season(t) : -1;
            if (season != of) {
                of = season;
                byPlace = (season < 0 ? new Profile(-1) : others[season]).factors(choice.width(), choice.shrinkage());
            }
            factors[t] = byPlace[cycle.place(t)];
        }
        return factors;
    }

    /** The share of the ratios' variance that the season leaves. */
    private double unexplained() {
        return choice.errorWithNoSeason() > 0 ? choice.error() / choice.errorWithNoSeason() : 1;
    }

    /** Dependence only raises the gain that is needed, so most items with no season need not measure it. */
    private boolean isClear(double[] sales, double[] level, double margin) {
        double gain = -Math.log(unexplained());
        return gain > margin && gain > margin * dependence(sales, level);
    }

    /**
     * (1 + ρ) / (1 − ρ), for the correlation ρ of neighbouring errors: how many of them count for one independent one.
     */
    private double dependence(double[] sales, double[] level) {
        double[] ratios = Robust.divided(sales, level);
        double[] factors = factors();
        double products = 0;
        double squares = Double.MIN_NORMAL;
        double before = 0;
        for (int t : Robust.present(ratios)) {
            double error = ratios[t] - factors[t];
            products += error * before;
            squares += error * error;
            before = error;
        }
        double correlation = Math.max(0, Math.min(MOST_CORRELATION, products / squares));
        return (1 + correlation) / (1 - correlation);
    }

    /** Whether Christmas week is a peak or, in daily sales, a day differs by half from the third on each side. */
    private boolean hasDatedPeak() {
        Profile profile = new Profile(-1);
        int places = cycle.places();
        IntToDoubleFunction ratio = place -> profile.ratios[Math.floorMod(place, places)];
        return places == cycle.periods()
                ? profile.peaks.get(0) || profile.peaks.get(places - 1)
                : profile.peaks.stream()
                        .anyMatch(place -> IntStream.of(-3, 3)
                                .mapToDouble(days -> ratio.applyAsDouble(place) / ratio.applyAsDouble(place + days))
                                .allMatch(times -> times > 1.5 || times < 1 / 1.5));
    }

    private int season(int period) {
        return (length - 1 - period) / cycle.periods();
    }

    /**
     * Estimates the noise from the change in each ratio over one season. The median is 0 for sparse sales, so the mean
     * size bounds it.
     */
    private double noise(double[] sales, double[] level) {
        double[] changes = new double[length - cycle.periods()];
        Arrays.setAll(changes, t -> {
            int later = t + cycle.periods();
            return Math.abs(sales[t] / level[t] - sales[later] / level[later])
                    / Math.sqrt(1 / level[t] + 1 / level[later]);
        });
        double size = Math.max(Robust.SD_PER_MEDIAN * Robust.median(changes), Robust.mean(changes));
        return size * size;
    }

    /** Regresses each season's ratios, less the peaks and 1, on the smoothed ratios of the others, less 1. */
    private Choice tryOut(int width) {
        double products = 0;
        double smoothSquares = 0;
        double restSquares = 0;
        double plainSquares = 0;
        for (int season = 0; season < others.length; season++) {
            double[] smooth = others[season].smooth(width);
            for (int place = 0; place < smooth.length; place++) {
                double weight = usual[season][place];
                if (weight > 0) {
                    boolean peak = others[season].peaks.get(place);
                    double ratio = sold[season][place] / weight;
                    double rest = ratio - (peak ? others[season].ratios[place] : 1);
                    double pattern = peak ? 0 : smooth[place] - 1;
                    products += weight * rest * pattern;
                    smoothSquares += weight * pattern * pattern;
                    restSquares += weight * rest * rest;
                    plainSquares += weight * (ratio - 1) * (ratio - 1);
                }
            }
        }
        double shrinkage = smoothSquares > 0 ? Math.max(0, Math.min(1, products / smoothSquares)) : 0;
        double error = restSquares - shrinkage * (2 * products - shrinkage * smoothSquares);
        return new Choice(width, shrinkage, Math.max(0, error), plainSquares);
    }

    /** The mean ratio at each place, over all seasons but one. */
    private final class Profile {
        private final double[] ratios = new double[cycle.places()];
        private final double[] weights = new double[cycle.places()];
        private final BitSet peaks = new BitSet();

        /**
         * A count's variance grows with its mean, so ratios are compared by their square roots, whose variance does
         * not.
         */
        private final double[] roots = new double[cycle.places()];

        /** The season that is left out counts from the newest, and is −1 for none. */
        Profile(int leftOut) {
            int places = ratios.length;
            for (int place = 0; place < places; place++) {
                double weight = allUsual[place] - (leftOut < 0 ? 0 : usual[leftOut][place]);
                weights[place] = weight > 1e-9 * allUsual[place] ? weight : 0;
                double total = allSold[place] - (leftOut < 0 ? 0 : sold[leftOut][place]);
                ratios[place] = weights[place] > 0 ? total / weight : Double.NaN;
                roots[place] = Math.sqrt(Math.max(0, ratios[place]));
            }
            if (places >= LEAST_PLACES_FOR_PEAKS) {
                findPeaks();
            }
        }

        private void findPeaks() {
            int places = ratios.length;
            int half = Math.max(2, places / 12);
            double[] wrapped = new double[places + 2 * half];
            Arrays.setAll(wrapped, i -> ratios[Math.floorMod(i - half, places)]);
            for (int place = 0; place < places; place++) {
                double around = Robust.median(wrapped, place, place + 2 * half + 1);
                peaks.set(place, isFar(roots[place], Math.sqrt(Math.max(0, around)), 1 / weights[place]));
            }
        }

        private boolean differ(int place, int other) {
            return isFar(roots[place], roots[other], 1 / weights[place] + 1 / weights[other]);
        }

        /**
         * The roots' difference has a variance of a quarter of the noise times the spread; more, if both are above 1.
         */
        private boolean isFar(double root, double other, double spread) {
            double least = Math.max(1, Math.min(root, other));
            return 4 * (root - other) * (root - other) > PEAK * PEAK * noise * spread * least * least;
        }

        double[] smooth(int width) {
            int places = ratios.length;
            double[] smooth = new double[places];
            for (int place = 0; place < places; place++) {
                double sum = 0;
                double weight = 0;
                // A place that no other season has, such as a holiday that is set aside, looks further.
                for (int reach = width; weight == 0 && reach <= width + 2; reach += 2) {
                    for (int distance = -reach; distance <= reach; distance++) {
                        int other = Math.floorMod(place + distance, places);
                        if (weights[other] > 0 && !peaks.get(other) && !differ(place, other)) {
                            sum += (reach + 1 - Math.abs(distance)) * weights[other] * ratios[other];
                            weight += (reach + 1 - Math.abs(distance)) * weights[other];
                        }
                    }
                }
                smooth[place] = weight > 0 ? sum / weight : 1;
            }
            return smooth;
        }

        double[] factors(int width, double shrinkage) {
            double[] factors = smooth(width);
            Arrays.setAll(
                    factors,
                    place -> Math.max(LEAST, peaks.get(place) ? ratios[place] : 1 + shrinkage * (factors[place] - 1)));
            return factors;
        }
    }
}
