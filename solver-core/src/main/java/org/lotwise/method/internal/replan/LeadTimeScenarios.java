package org.lotwise.method.internal.replan;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.apache.commons.rng.simple.RandomSource;
import org.lotwise.demand.Forecaster;
import org.lotwise.loss.DemandLaw;
import org.lotwise.problem.Instance;
import org.lotwise.problem.LeadTime;
import org.lotwise.problem.internal.HorizonDemand;
import org.lotwise.problem.internal.LeadTimeDemand;
import org.lotwise.problem.internal.Stock;

/**
 * A fixed set of scenarios for the periods until an order arrives: the demand of each period, and under an uncertain
 * lead time when each open order arrives. They form a Latin hypercube, so that few of them give smooth averages.
 *
 * <p>A period's demand has the shape of its own law. If demand is correlated, it is stretched to the variance that the
 * period adds to the total, so that the totals have the right spread.
 */
final class LeadTimeScenarios {
    static final int COUNT = 64;

    /** The periods that the scenarios cover. */
    final int length;

    /** By period of ordering from 0 and periods ahead: the mean demand, and then by scenario the deviation from it. */
    final double[][] means;

    final double[][][] deviations;

    /**
     * By place in the pipeline, from 1 for the oldest to the new order, and by scenario: the periods until it arrives.
     */
    final int[][] delays;

    /** By periods ahead and scenario: 1 if the new order has not arrived yet, and otherwise 0. */
    final double[][] waiting;

    LeadTimeScenarios(Instance instance, Forecaster forecaster, int length) {
        this.length = length;
        int[][] strata = strata(
                length + instance.leadTime().periods() * (instance.leadTime().isUncertain() ? 1 : 0));
        means = new double[Stock.orderingPeriods(instance)][length];
        deviations = new double[means.length][length][COUNT];
        double[][] shapes = IntStream.rangeClosed(1, instance.periods())
                .mapToObj(period -> standardised(forecaster.ahead(period, period)))
                .toArray(double[][]::new);
        for (int period = 1; period <= means.length; period++) {
            int within = instance.rules().isLongRun() ? length : Math.min(length, instance.periods() - period + 1);
            double before = 0;
            for (int ahead = 0; ahead < within; ahead++) {
                int listed = LeadTimeDemand.later(instance, period, ahead);
                double variance =
                        Math.pow(forecaster.ahead(period, period + ahead).sd(), 2);
                means[period - 1][ahead] = HorizonDemand.mean(instance, listed);
                for (int s = 0; s < COUNT; s++) {
                    deviations[period - 1][ahead][s] =
                            Math.sqrt(Math.max(0, variance - before)) * shapes[listed - 1][strata[ahead][s]];
                }
                before = variance;
            }
        }
        delays = delays(instance.leadTime(), Arrays.copyOfRange(strata, length, strata.length));
        waiting = new double[length][COUNT];
        for (int ahead = 0; ahead < length; ahead++) {
            for (int s = 0; s < COUNT; s++) {
                waiting[ahead][s] = ahead < delays[delays.length - 1][s] ? 1 : 0;
            }
        }
    }

    /** The mean of each of the equally likely strata of the law, scaled to a mean of 0 and a variance of 1. */
    private static double[] standardised(DemandLaw law) {
        double[] values = new double[COUNT];
        double above = law.mean();
        for (int i = 0; i < COUNT; i++) {
            double tail = 1 - (i + 1.0) / COUNT;
            double edge = i + 1 < COUNT ? law.quantile(1 - tail) : 0;
            double next = i + 1 < COUNT ? law.loss(edge) + tail * edge : 0;
            values[i] = COUNT * (above - next) - law.mean();
            above = next;
        }
        double size = Math.sqrt(StatUtils.sumSq(values) / COUNT);
        return MathArrays.scale(size > 0 ? 1 / size : 0, values);
    }

    /**
     * By dimension, each scenario's stratum. Of some shuffles it keeps the least correlated with the dimensions before.
     */
    private static int[][] strata(int dimensions) {
        UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(1L);
        int[][] strata = new int[dimensions][];
        for (int dimension = 0; dimension < dimensions; dimension++) {
            List<int[]> before = Arrays.asList(strata).subList(Math.max(0, dimension - 12), dimension);
            int[] own = IntStream.range(0, COUNT).toArray();
            ArraySampler.shuffle(random, own);
            double best = correlation(own, before);
            for (int trial = 0; trial < 600; trial++) {
                int[] other = own.clone();
                int i = random.nextInt(COUNT);
                int j = random.nextInt(COUNT);
                other[i] = own[j];
                other[j] = own[i];
                double found = correlation(other, before);
                own = found < best ? other : own;
                best = Math.min(best, found);
            }
            strata[dimension] = own;
        }
        return strata;
    }

    private static double correlation(int[] own, List<int[]> others) {
        double squares = 0;
        for (int[] other : others) {
            double sum = 0;
            for (int s = 0; s < COUNT; s++) {
                sum += (own[s] - (COUNT - 1) / 2.0) * other[s];
            }
            squares += sum * sum;
        }
        return squares;
    }

    /** Orders that keep their order share one draw in each period. Orders that may cross have one draw each. */
    private static int[][] delays(LeadTime leadTime, int[][] strata) {
        int lead = leadTime.periods();
        int[][] delays = new int[lead + 1][COUNT];
        double[] chances = IntStream.rangeClosed(1, lead)
                .mapToDouble(leadTime::chanceOfArrival)
                .toArray();
        for (int place = 1; place <= lead; place++) {
            for (int s = 0; s < COUNT; s++) {
                int delay = leadTime.isUncertain() ? 1 : place;
                for (double open = 1; delay < place; delay++) {
                    double chance = chances[lead - place + delay - 1];
                    open *= 1 - chance;
                    double draw = (strata[leadTime.inOrder() ? delay - 1 : place - 1][s] + 0.5) / COUNT;
                    if (leadTime.inOrder() ? draw < chance : draw > open) {
                        break;
                    }
                }
                delays[place][s] = delay;
            }
        }
        return delays;
    }
}
