package org.lotwise.bench.report;

import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.ranking.NaturalRanking;

/**
 * What some paired differences say: their mean with Student's 95 % interval, and Wilcoxon's two-sided signed-rank test.
 *
 * <p>The test follows the defaults of SciPy's {@code wilcoxon}. Differences of 0 are dropped, and equal sizes share
 * their mean rank. The p-value is exact for up to 50 differences with no tie or zero, and for any 13. Otherwise it is
 * from the normal approximation, corrected for ties and not for continuity.
 *
 * @param halfWidth NaN for fewer than two differences
 * @param lower how many differences are below 0
 * @param leansLower whether the ranks of those outweigh the ranks of the others
 */
record PairedTest(int pairs, double mean, double halfWidth, int lower, int higher, boolean leansLower, double p) {
    private static final int MOST_EXACT = 50;
    private static final int MOST_EXACT_WITH_TIES = 13;

    static PairedTest of(double[] differences) {
        int pairs = differences.length;
        double[] nonzero = DoubleStream.of(differences)
                .filter(difference -> difference != 0)
                .toArray();
        double[] ranks = nonzero.length == 0
                ? nonzero
                : new NaturalRanking()
                        .rank(DoubleStream.of(nonzero).map(Math::abs).toArray());
        double above = IntStream.range(0, ranks.length)
                .filter(i -> nonzero[i] > 0)
                .mapToDouble(i -> ranks[i])
                .sum();
        double expected = StatUtils.sum(ranks) / 2;
        boolean exact = pairs <= MOST_EXACT_WITH_TIES
                || (pairs <= MOST_EXACT && DoubleStream.of(ranks).distinct().count() == pairs);
        int lower = (int)
                DoubleStream.of(nonzero).filter(difference -> difference < 0).count();
        return new PairedTest(
                pairs,
                StatUtils.mean(differences),
                pairs < 2
                        ? Double.NaN
                        : new TDistribution(null, pairs - 1.0, 1e-12).inverseCumulativeProbability(0.975)
                                * Math.sqrt(StatUtils.variance(differences) / pairs),
                lower,
                nonzero.length - lower,
                above < expected,
                exact || ranks.length == 0
                        ? exactP(ranks, Math.min(above, 2 * expected - above))
                        : normalP(ranks, above - expected));
    }

    /**
     * Holm's correction of some p-values, which are among so many tests. It bounds the chance that any test at all
     * shows a false lead.
     */
    static double[] holm(double[] p, double tests) {
        Integer[] rising = IntStream.range(0, p.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> p[i]))
                .toArray(Integer[]::new);
        double[] corrected = new double[p.length];
        double highest = 0;
        for (int place = 0; place < rising.length; place++) {
            highest = Math.max(highest, Math.min(1, (tests - place) * p[rising[place]]));
            corrected[rising[place]] = highest;
        }
        return corrected;
    }

    /** If neither side is better, each rank is positive with a chance of ½. Ranks are doubled, to make them whole. */
    private static double exactP(double[] ranks, double smallerSum) {
        double[] chances = new double[(int) Math.round(2 * smallerSum) + 1];
        chances[0] = 1;
        for (double rank : ranks) {
            int step = (int) Math.round(2 * rank);
            for (int sum = chances.length - 1; sum >= 0; sum--) {
                chances[sum] = (chances[sum] + (sum >= step ? chances[sum - step] : 0)) / 2;
            }
        }
        return Math.min(1, 2 * StatUtils.sum(chances));
    }

    /** The variance of the sum of the positive ranks is a quarter of the sum of all their squares. */
    private static double normalP(double[] ranks, double deviation) {
        return Erf.erfc(Math.abs(deviation) / Math.sqrt(StatUtils.sumSq(ranks) / 2));
    }
}
