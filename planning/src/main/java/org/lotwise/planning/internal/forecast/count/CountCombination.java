package org.lotwise.planning.internal.forecast.count;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.lotwise.planning.internal.forecast.structural.Adjustment;

/**
 * {@link CountFilter}s with each discount, trend and season, weighted by their prior weight times their likelihood.
 *
 * <p>The solvers take counts as independent, with one dispersion. The error of the level is common to all periods,
 * though, so no dispersion gives both a period and a long total their variance. It is set to give that of the total of
 * the first {@link #MATCHED} periods.
 */
public final class CountCombination {
    private static final int MATCHED = 4;
    private static final double[] DISCOUNTS = {1, 0.98, 0.95, 0.9, 0.82, 0.7, 0.5};
    private static final double[] DISCOUNT_WEIGHTS = {0.3, 0.15, 0.15, 0.15, 0.12, 0.08, 0.03};
    private static final double[] GROWTHS = {0, -0.02, -0.06};

    /** The prior weight of each decline, beside that of no trend. */
    private static final double DECLINE_WEIGHT = 0.02;

    private final List<CountFilter> members = new ArrayList<>();
    private final double[] weights;

    /** NaN stands for a period that is set aside. Declines are tried unless the user says that there is no trend. */
    public CountCombination(double[] sales, BitSet steps, List<Adjustment> adjustments, Optional<Boolean> trend) {
        List<Double> priors = new ArrayList<>();
        for (Adjustment adjustment : adjustments) {
            for (double growth : GROWTHS) {
                for (int i = 0; i < DISCOUNTS.length && (growth == 0 || trend.orElse(true)); i++) {
                    CountFilter member = new CountFilter(sales, steps, adjustment, DISCOUNTS[i], growth);
                    members.add(member);
                    priors.add(
                            Math.log(adjustment.weight() * DISCOUNT_WEIGHTS[i] * (growth == 0 ? 1 : DECLINE_WEIGHT)));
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

    /** The mean of a period to come, from 0. */
    public double mean(int ahead) {
        return average(member -> member.level(ahead) * member.adjustment.ahead()[ahead]);
    }

    /** The variance over the mean. It leaves the seasons to come out, so that it does not depend on the horizon. */
    public double dispersion() {
        Function<CountFilter, double[]> means =
                member -> IntStream.range(0, MATCHED).mapToDouble(member::level).toArray();
        double mean = average(member -> Arrays.stream(means.apply(member)).sum());
        return average(member -> member.varianceOfTotal(means.apply(member))
                        + Math.pow(Arrays.stream(means.apply(member)).sum() - mean, 2))
                / mean;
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

    /** Of the members whose adjustment has such a name. */
    public double weight(Predicate<String> adjustment) {
        return average(member -> adjustment.test(member.adjustment.name()) ? 1 : 0);
    }

    /** Those of the member with the most weight. */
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
