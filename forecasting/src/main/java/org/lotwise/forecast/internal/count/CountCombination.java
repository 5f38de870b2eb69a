package org.lotwise.forecast.internal.count;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.lotwise.forecast.internal.structural.Adjustment;

/**
 * {@link CountFilter}s with each discount, trend and season, weighted by their prior weight times their likelihood.
 *
 * <p>The solvers take counts as independent, with one dispersion. The error of the level is common to all periods,
 * though, so no dispersion gives both a period and a long total their variance. It is set to give that of the total of
 * the first {@link #MATCHED} periods.
 */
public final class CountCombination {
    public static final int MATCHED = 4;
    private final List<CountFilter> members = new ArrayList<>();
    private final double[] weights;

    /** NaN stands for a period that is set aside. Declines are tried unless the user says that there is no trend. */
    public CountCombination(
            double[] sales, BitSet steps, List<Adjustment> adjustments, Optional<Boolean> trend, LevelWeights levels) {
        List<Double> priors = new ArrayList<>();
        for (Adjustment adjustment : adjustments) {
            for (int way = 0; way < LevelWeights.COUNT; way++) {
                double growth = LevelWeights.growth(way);
                if (growth == 0 || trend.orElse(true)) {
                    members.add(new CountFilter(sales, steps, adjustment, LevelWeights.discount(way), growth));
                    priors.add(Math.log(adjustment.weight() * levels.weight(way)));
                }
            }
        }
        double dispersion = Collections.max(members, Comparator.comparingDouble(member -> member.fit)).dispersion;
        weights = new double[members.size()];
        Arrays.setAll(weights, i -> priors.get(i) + members.get(i).fit / dispersion);
        double best = Arrays.stream(weights).max().orElseThrow();
        Arrays.setAll(weights, i -> Math.exp(weights[i] - best));
        double sum = Arrays.stream(weights).sum();
        Arrays.setAll(weights, i -> weights[i] / sum);
    }

    /** For {@link LevelWeights#learntFrom}: the likelihood of the sales under each way in which the level may move. */
    public static double[] likelihoods(double[] sales, BitSet steps, List<Adjustment> adjustments) {
        double[] weights =
                new CountCombination(sales, steps, adjustments, Optional.empty(), LevelWeights.USUAL).weights;
        double[] likelihoods = new double[LevelWeights.COUNT];
        for (int i = 0; i < weights.length; i++) {
            int way = i % LevelWeights.COUNT;
            likelihoods[way] += weights[i] / LevelWeights.USUAL.weight(way);
        }
        return likelihoods;
    }

    /** The mean of a period to come, from 0. */
    public double mean(int ahead) {
        return average(member -> member.level(ahead) * member.adjustment.ahead()[ahead]);
    }

    /** The variance over the mean. It leaves the seasons to come out, so that it does not depend on the horizon. */
    public double dispersion() {
        double mean = average(member -> member.total(MATCHED));
        return average(member -> member.varianceOfTotal(MATCHED) + Math.pow(member.total(MATCHED) - mean, 2)) / mean;
    }

    public double level() {
        return average(member -> member.level);
    }

    public double discount() {
        return average(member -> member.discount);
    }

    /** The mean growth in a period, as a share. */
    public double growth() {
        return average(member -> member.growth);
    }

    /** The weight of the members with such an adjustment. */
    public double weight(Predicate<Adjustment> adjustment) {
        return average(member -> adjustment.test(member.adjustment) ? 1 : 0);
    }

    /** The one-step errors of the model with the most weight. */
    public double[] errors() {
        return members.get(IntStream.range(0, weights.length)
                        .boxed()
                        .max(Comparator.comparingDouble(i -> weights[i]))
                        .orElseThrow())
                .errors;
    }

    private double average(ToDoubleFunction<CountFilter> value) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] * value.applyAsDouble(members.get(i));
        }
        return sum;
    }
}
