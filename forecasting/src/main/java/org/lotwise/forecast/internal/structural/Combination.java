package org.lotwise.forecast.internal.structural;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.lotwise.InvalidInputException;
import org.lotwise.forecast.internal.statistics.Robust;

/**
 * A mixture of structural models, each weighted by its prior weight times its likelihood (Bayesian model averaging).
 * The models differ in their {@link Dynamics}, their season and their scale. Each has a joint normal law of the periods
 * to come, and the mixture's covariance adds how far their means differ. So the error of the parameters, and of the
 * choice of model, is in the spread.
 *
 * <p>Not every pair of dynamics and season is run. Each kind is ranked with the best of the other, and then the leading
 * ones are paired.
 */
public final class Combination {
    private static final int PROMISING_DYNAMICS = 40;
    private static final int BEST_DYNAMICS = 10;
    private static final int BEST_SEASONS = 4;

    /** A model with less than this share of the best one's weight is left out. */
    private static final double NEGLIGIBLE = 1e-3;

    /** The log scale is that of the sales plus this share of their mean, so that it can take a zero. */
    private static final double SHIFT = 0.4;

    /** Fewer periods cannot show growth by a steady share, and it would be carried far. */
    private static final int LEAST_FOR_LOGS = 8;

    /** The prior weight of the sales' own scale, beside that of the log scale. */
    private static final double PLAIN_SCALE_WEIGHT = 2;

    /** A search stops once its best score lies this far below that of another at the same stage. */
    private static final double HOPELESS = 12;

    /**
     * Only a small shift keeps steady growth or decay by a share on a line. It is tried where sales change manyfold.
     */
    private static final double SMALL_SHIFT = 0.003;

    private static final double SMALL_SHIFT_WEIGHT = 0.1;

    /**
     * The standard deviations of monthly sales of three years or more are multiplied by this. On real ones of that
     * kind, and on no others, the mixture's intervals held more often than they should.
     */
    private static final double MONTHLY_SPREAD = 0.95;

    private static final int MONTHS = 12;

    private final double spread;
    private final BitSet steps;
    private final List<Dynamics> dynamics;
    private final List<SeasonalState> seasons;
    private final List<StructuralModel> members = new ArrayList<>();
    private final double[] weights;

    /**
     * Runs the models.
     *
     * @param sales NaN where a period is set aside
     * @param steps the periods at which the level starts afresh
     * @param season the length of a season that the models estimate themselves, or 0
     * @param trend whether there is one, if the user says
     */
    public Combination(
            double[] sales,
            BitSet steps,
            int season,
            List<Adjustment> adjustments,
            Set<Family> families,
            Optional<Boolean> trend) {
        this.steps = steps;
        dynamics = Candidates.DYNAMICS.stream()
                .filter(each -> families.contains(each.family()) && trend.orElse(each.hasTrend()) == each.hasTrend())
                .toList();
        if (dynamics.isEmpty()) {
            throw new InvalidInputException("no model of --combine fits --trend; drop one of the two.");
        }
        int periods = Robust.present(sales).length;
        seasons = Candidates.seasons(season, periods < 2 * season);
        spread = season == MONTHS && periods >= 3 * MONTHS ? MONTHLY_SPREAD : 1;
        search(sales, adjustments, Double.NaN, PLAIN_SCALE_WEIGHT);
        if (periods >= LEAST_FOR_LOGS && Arrays.stream(sales).noneMatch(value -> value < 0)) {
            search(sales, adjustments, SHIFT, 1);
            if (changesManyfold(sales)) {
                search(sales, adjustments, SMALL_SHIFT, SMALL_SHIFT_WEIGHT);
            }
        }
        double best = members.stream().mapToDouble(member -> member.score).max().orElseThrow();
        members.removeIf(member -> !(member.score - best >= Math.log(NEGLIGIBLE)));
        double sum = members.stream()
                .mapToDouble(member -> Math.exp(member.score - best))
                .sum();
        weights = members.stream()
                .mapToDouble(member -> Math.exp(member.score - best) / sum)
                .toArray();
    }

    /** The joint moments of the mixture. It may be called once, for as many periods as the adjustments look ahead. */
    public JointMoments forecast(int horizon) {
        JointMoments mixture = new JointMoments(horizon);
        double mixed = 0;
        for (int i = 0; i < weights.length; i++) {
            mixed += weights[i];
            mixture.mixIn(members.get(i).forecast(horizon), weights[i] / mixed);
        }
        double[] factors = new double[horizon];
        Arrays.fill(factors, spread);
        mixture.scaleSpread(factors);
        return mixture;
    }

    /** Whether the first and the last third of the history differ more than eightfold. */
    private static boolean changesManyfold(double[] sales) {
        double ratio = Robust.mean(sales, 0, sales.length / 3)
                / Robust.mean(sales, sales.length - sales.length / 3, sales.length);
        return ratio > 8 || ratio < 1.0 / 8;
    }

    /** The weight of each family. */
    public Map<Family, Double> weights() {
        Map<Family, Double> byFamily = new EnumMap<>(Family.class);
        for (Family family : Family.values()) {
            byFamily.put(family, weightOf(member -> member.dynamics.family() == family));
        }
        return byFamily;
    }

    /** The weight of the models with such an adjustment. */
    public double weight(Predicate<Adjustment> adjustment) {
        return weightOf(member -> adjustment.test(member.series.adjustment));
    }

    /** The weight of the models with a season of their own that is as large as the noise, or nearly. */
    public double seasonalWeight() {
        return weightOf(member -> member.season.first() > 0.5);
    }

    public double logScaleWeight() {
        return weightOf(member -> member.series.isLog());
    }

    private double weightOf(Predicate<StructuralModel> test) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += test.test(members.get(i)) ? weights[i] : 0;
        }
        return sum;
    }

    /**
     * Runs the models of one scale. Its series differ only in their adjustments, which simple smoothing can compare.
     */
    private void search(double[] sales, List<Adjustment> adjustments, double shift, double scaleWeight) {
        int simple = ranked(
                dynamics.size(),
                d -> -Math.abs(dynamics.get(d).level() - 0.1)
                        - dynamics.get(d).trend().first())[0];
        List<Search> searches = adjustments.stream()
                .map(adjustment -> new Search(new ScaledSeries(sales, adjustment, shift, scaleWeight)))
                .toList();
        searches.forEach(search -> search.seasonsWith(simple));
        double best = searches.stream().mapToDouble(search -> search.best).max().orElseThrow();
        int[] promising = IntStream.range(0, dynamics.size()).toArray();
        for (Search search : searches.stream()
                .sorted(Comparator.comparingDouble(each -> -each.best))
                .toList()) {
            if (search.best > best - HOPELESS) {
                promising = search.finish(simple, promising);
            }
        }
    }

    /** The pairs of dynamics and season that have been run on one series. */
    private final class Search {
        private final ScaledSeries series;
        private final StructuralModel[][] tried = new StructuralModel[dynamics.size()][seasons.size()];
        private double best = Double.NEGATIVE_INFINITY;

        Search(ScaledSeries series) {
            this.series = series;
        }

        int[] seasonsWith(int dynamic) {
            return ranked(seasons.size(), season -> score(dynamic, season));
        }

        /** Tries those dynamics, and returns the ones that are worth trying under another adjustment. */
        int[] finish(int start, int[] among) {
            int season = seasonsWith(start)[0];
            int[] bestDynamics = Arrays.stream(ranked(among.length, i -> score(among[i], season)))
                    .limit(PROMISING_DYNAMICS)
                    .map(i -> among[i])
                    .toArray();
            if (members.stream().noneMatch(member -> member.score > best + HOPELESS)) {
                int[] bestSeasons = seasonsWith(bestDynamics[0]);
                for (int s = 0; s < Math.min(BEST_SEASONS, bestSeasons.length); s++) {
                    for (int d = 0;
                            d < Math.min(s == 0 ? PROMISING_DYNAMICS : BEST_DYNAMICS, bestDynamics.length);
                            d++) {
                        score(bestDynamics[d], bestSeasons[s]);
                    }
                }
            }
            return bestDynamics;
        }

        /** Runs the pair, unless it has been run. */
        private double score(int dynamic, int season) {
            if (tried[dynamic][season] == null) {
                StructuralModel member = new StructuralModel(series, dynamics.get(dynamic), seasons.get(season), steps);
                tried[dynamic][season] = member;
                members.add(member);
                best = Math.max(best, member.score);
            }
            return tried[dynamic][season].score;
        }
    }

    /** The indices below the count, from the highest score down. */
    private static int[] ranked(int count, IntToDoubleFunction score) {
        double[] negated = new double[count];
        int[] indices = new int[count];
        for (int i = 0; i < count; i++) {
            negated[i] = -score.applyAsDouble(i);
            indices[i] = i;
        }
        DoubleArrays.quickSortIndirect(indices, negated);
        return indices;
    }
}
