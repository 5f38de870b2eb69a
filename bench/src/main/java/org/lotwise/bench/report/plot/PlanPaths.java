package org.lotwise.bench.report.plot;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.apache.commons.rng.simple.RandomSource;
import org.lotwise.demand.DemandModel;
import org.lotwise.policy.OrderBand;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.problem.internal.HorizonDemand;
import org.lotwise.simulation.internal.PathBatch;

/**
 * A policy followed over sampled paths, period by period.
 *
 * @param demand for each period, its values on all the paths, in increasing order
 * @param stock for each period, its closing stock on all the paths, in increasing order
 * @param waste for each period, the units discarded at its end on all the paths, in increasing order
 * @param orderChance for each period, the share of paths on which the fixed cost is paid
 * @param level for each period, the level ordered up to; where that varies, its mean; NaN where there is no order
 */
record PlanPaths(
        List<double[]> demand,
        List<double[]> stock,
        List<double[]> waste,
        List<Double> orderChance,
        List<Double> level) {
    static final int PATHS = 4000;

    /** A divisor of the paths. A policy that follows demand keeps a forecast for each path of a batch. */
    private static final int BATCH = 250;

    /** The long run goes through its listed periods until it has shown at least so many. */
    private static final int LONG_RUN_PERIODS = 20;

    static PlanPaths of(Instance instance, Policy policy, long seed) {
        int listed = instance.periods();
        int periods = instance.rules().isLongRun() ? listed * (1 + (LONG_RUN_PERIODS - 1) / listed) : listed;

        double[][] demand = new double[periods][PATHS];
        double[][] stock = new double[periods][PATHS];
        double[][] waste = new double[periods][PATHS];
        int[] orders = new int[periods];
        double[] levels = new double[periods];
        DemandModel.Sampler sampler = HorizonDemand.sampler(instance, RandomSource.XO_SHI_RO_256_PP.create(seed));
        double[][] drawn = new double[listed][BATCH];
        PathBatch batch = new PathBatch(instance, BATCH);
        for (int first = 0; first < PATHS; first += BATCH) {

            // Each path has its own seed for uncertain lead times, and none has that of the demand.
            batch.start(policy, BATCH, seed + 1 + first);
            for (int t = 0; t < periods; t++) {
                if (t == 0) {
                    sampler.next(drawn, BATCH);
                } else if (t % listed == 0) {
                    sampler.proceed(drawn, BATCH);
                }
                batch.show(sampler.regimes(t % listed + 1));
                double[] before = batch.inventory().position().clone();
                batch.inventory().clearCosts();
                batch.advance(drawn[t % listed]);
                System.arraycopy(batch.inventory().waste(), 0, waste[t], first, BATCH);
                System.arraycopy(drawn[t % listed], 0, demand[t], first, BATCH);
                System.arraycopy(batch.inventory().stock(), 0, stock[t], first, BATCH);
                for (int path = 0; path < BATCH; path++) {
                    if (batch.lastOrder(path) != Policy.NO_ORDER) {
                        orders[t]++;
                        levels[t] += before[path] + batch.lastOrder(path);
                    }
                }
            }
        }
        Stream.of(demand, stock, waste).flatMap(Stream::of).forEach(Arrays::sort);
        // A review that finds more than its level leaves more, so the mean would not be the level.
        Arrays.setAll(levels, t -> fixedReviewLevel(policy, t % listed + 1).orElse(levels[t] / orders[t]));
        return new PlanPaths(
                List.of(demand),
                List.of(stock),
                List.of(waste),
                Arrays.stream(orders).mapToObj(count -> (double) count / PATHS).toList(),
                Arrays.stream(levels).boxed().toList());
    }

    static double[] quantiles(List<double[]> periods, double share) {
        return periods.stream()
                .mapToDouble(values -> values[(int) (share * values.length)])
                .toArray();
    }

    static double[] means(List<double[]> periods) {
        return periods.stream()
                .mapToDouble(values -> Arrays.stream(values).average().orElseThrow())
                .toArray();
    }

    /** The level of the period's review, if the policy fixes both in advance. */
    static OptionalDouble fixedReviewLevel(Policy policy, int period) {
        return policy.dependsOnHistory()
                ? OptionalDouble.empty()
                : policy.bandsAfter(new double[period - 1]).stream()
                        .filter(OrderBand::isReview)
                        .mapToDouble(OrderBand::orderUpTo)
                        .findFirst();
    }
}
