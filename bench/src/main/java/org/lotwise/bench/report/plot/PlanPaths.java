package org.lotwise.bench.report.plot;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.rng.simple.RandomSource;
import org.lotwise.demand.DemandModel;
import org.lotwise.policy.Policy;
import org.lotwise.policy.RsPolicy;
import org.lotwise.problem.Instance;

/**
 * A policy followed over sampled paths, period by period.
 *
 * @param demand for each period, its values on all the paths, in increasing order
 * @param stock the same for the stock at the period's end
 * @param orderChance for each period, the share of paths on which the fixed cost is paid
 * @param level for each period, the level ordered up to; where that varies, its mean; NaN where there is no order
 */
record PlanPaths(List<double[]> demand, List<double[]> stock, List<Double> orderChance, List<Double> level) {
    static final int PATHS = 4000;

    static PlanPaths of(Instance instance, Policy policy, long seed) {
        int periods = instance.periods();
        int lead = instance.leadTime().periods();
        double[][] demand = new double[periods][PATHS];
        double[][] stock = new double[periods][PATHS];
        int[] orders = new int[periods];
        double[] levels = new double[periods];
        DemandModel.Sampler sampler = instance.demand().sampler(RandomSource.XO_SHI_RO_256_PP.create(seed));
        double[] path = new double[periods];
        for (int i = 0; i < PATHS; i++) {
            sampler.next(path);
            Policy.Run run = policy.start();
            double now = instance.openingPosition();
            double[] ordered = new double[periods];
            double onHand = instance.openingInventory();
            for (int t = 0; t < periods; t++) {
                double quantity = run.order(t + 1, now);
                if (quantity != Policy.NO_ORDER) {
                    now += quantity;
                    ordered[t] = quantity;
                    orders[t]++;
                    levels[t] += now;
                }
                run.observe(t + 1, path[t]);
                now -= path[t];
                demand[t][i] = path[t];
                onHand += (t < lead ? instance.leadTime().onOrder().get(t) : ordered[t - lead]) - path[t];
                stock[t][i] = onHand;
            }
        }
        Stream.of(demand, stock).flatMap(Stream::of).forEach(Arrays::sort);
        Arrays.setAll(levels, t -> levels[t] / orders[t]);
        if (policy instanceof RsPolicy plan) {
            // A review that finds more than its level leaves more, so the mean would not be the level.
            plan.reviews().forEach(review -> levels[review.period() - 1] = review.orderUpTo());
        }
        return new PlanPaths(
                List.of(demand),
                List.of(stock),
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
}
