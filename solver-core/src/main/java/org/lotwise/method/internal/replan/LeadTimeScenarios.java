package org.lotwise.method.internal.replan;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

    /** So many swaps are tried in each dimension, against so many of the dimensions before it. */
    private static final int SWAPS = 600;

    private static final int NEAR = 12;

    /** The periods that the scenarios cover. */
    final int length;

    /** By period of ordering from 0 and periods ahead: the mean demand, and then by scenario the deviation from it. */
    final double[][] means;

    final double[][][] deviations;

    /** By periods ahead: in so many first scenarios the new order has not arrived yet. */
    final int[] waiting;

    /**
     * By periods ahead, under an uncertain lead time: what arrives in those scenarios. Each arrival is three numbers:
     * the scenario, and the places in the pipeline after which and through which its orders lie.
     */
    final int[][] arrivals;

    /** By place in the pipeline: the chance that its order arrives after the new one. */
    final double[] overtaken;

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
        int[][] delays = delays(instance.leadTime(), Arrays.copyOfRange(strata, length, strata.length));
        int lead = instance.leadTime().periods();
        waiting = IntStream.range(0, lead)
                .map(ahead ->
                        (int) Stream.of(delays).filter(own -> ahead < own[lead]).count())
                .toArray();
        overtaken = IntStream.range(0, lead)
                .mapToDouble(place -> (double) Stream.of(delays)
                                .filter(own -> own[place] > own[lead])
                                .count()
                        / COUNT)
                .toArray();
        arrivals = new int[instance.leadTime().isUncertain() ? lead : 0][];
        Arrays.setAll(arrivals, ahead -> arrivals(Arrays.copyOf(delays, waiting[ahead]), ahead));
    }

    private static int[] arrivals(int[][] delays, int ahead) {
        IntStream.Builder found = IntStream.builder();
        for (int s = 0; s < delays.length; s++) {
            for (int place = 1, after = 0; place + 1 < delays[s].length; place++) {
                if (delays[s][place] != ahead) {
                    after = place;
                } else if (delays[s][place + 1] != ahead) {
                    found.add(s).add(after).add(place);
                }
            }
        }
        return found.build().toArray();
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
     * By dimension, each scenario's stratum. Two are swapped wherever that lowers the correlation with the dimensions
     * before.
     */
    private static int[][] strata(int dimensions) {
        UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(1L);
        int[][] strata = new int[dimensions][];
        for (int dimension = 0; dimension < dimensions; dimension++) {
            List<int[]> before = Arrays.asList(strata).subList(Math.max(0, dimension - NEAR), dimension);
            int[] own = IntStream.range(0, COUNT).toArray();
            ArraySampler.shuffle(random, own);
            double best = correlation(own, before);
            for (int trial = 0; trial < SWAPS; trial++) {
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

    /**
     * By scenario, and by place in the pipeline from 1 for the oldest order to the new one: the periods until it
     * arrives. The scenarios in which the new order is latest come first. Orders that keep their order share one draw
     * in each period, and orders that may cross have one draw each.
     */
    private static int[][] delays(LeadTime leadTime, int[][] strata) {
        int lead = leadTime.periods();
        int[][] delays = new int[COUNT][lead + 1];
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
                delays[s][place] = delay;
            }
        }
        Arrays.sort(delays, Comparator.comparingInt(own -> -own[lead]));
        return delays;
    }
}
