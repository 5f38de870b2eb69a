package org.lotwise.planning.internal.plan.service;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.simple.RandomSource;
import org.lotwise.demand.DemandModel;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.problem.ServiceTarget;
import org.lotwise.problem.internal.Inventory;
import org.lotwise.simulation.internal.PathBatch;

/** Paths of an instance's demand, on which policies are compared by their service. It is for use by one thread. */
public final class ServiceSample {
    private static final int BATCH = 250;
    private static final int MOST_PERIODS = 2_000_000;

    /** A sample that levels are fitted to has about so many periods, and at least two batches. */
    private static final int PERIODS_TO_FIT = 24_000;

    /** Far from any seed that a user would give, so that no plan is measured on the paths that it was fitted to. */
    private static final long SEED_TO_FIT = 0x54415247455453L;

    private final Instance instance;

    /** By batch, period and path. */
    private final double[][][] demand;

    /**
     * What a policy gave.
     *
     * @param level the fill rate, or the least of the periods' chances of no stock-out
     * @param halfWidth that of the level's 95 % confidence interval
     */
    public record Outcome(double level, double halfWidth) {}

    /** The number of paths is rounded up to whole batches, and limited by memory. */
    public ServiceSample(Instance instance, int paths, long seed) {
        this.instance = instance;
        demand = new double[1 + (Math.min(paths, MOST_PERIODS / instance.periods()) - 1) / BATCH][instance.periods()]
                [BATCH];
        DemandModel.Sampler sampler = instance.demand().sampler(RandomSource.XO_SHI_RO_256_PP.create(seed));
        for (double[][] batch : demand) {
            sampler.next(batch, BATCH);
        }
    }

    public static ServiceSample toFit(Instance instance) {
        return new ServiceSample(instance, Math.max(2 * BATCH, PERIODS_TO_FIT / instance.periods()), SEED_TO_FIT);
    }

    /** The first period that the policy's orders serve, or the first that any order could if it does not tell. */
    public static int firstServed(Instance instance, Policy policy) {
        int lead = instance.leadTime().periods();
        return lead
                + policy.schedule().stream()
                        .flatMapToInt(rules -> IntStream.rangeClosed(1, instance.periods() - lead)
                                .filter(rules::hasRule))
                        .findFirst()
                        .orElse(1);
    }

    /** The service is that of the periods from the given one on. */
    public Outcome of(Policy policy, ServiceTarget.Measure measure, int from) {
        int paths = demand.length * BATCH;
        double[] late = new double[paths];
        double[] wanted = new double[paths];
        int[] stockOuts = new int[instance.periods()];

        PathBatch batch = new PathBatch(instance, BATCH);
        Inventory inventory = batch.inventory();
        for (int i = 0; i < demand.length; i++) {
            batch.start(policy, BATCH);
            for (int t = 0; t < instance.periods(); t++) {
                batch.advance(demand[i][t]);
                for (int path = 0; path < BATCH && t + 1 >= from; path++) {
                    double sales = Math.max(0, demand[i][t][path]);
                    double backlog = Inventory.backlog(inventory.netOfShortage()[path]);
                    wanted[i * BATCH + path] += sales;
                    late[i * BATCH + path] += Math.min(sales, backlog);
                    stockOuts[t] += backlog > 1e-9 * (1 + sales) ? 1 : 0;
                }
            }
        }
        if (measure == ServiceTarget.Measure.NO_STOCK_OUT) {
            double worst = (double) Arrays.stream(stockOuts).max().orElseThrow() / paths;
            return new Outcome(1 - worst, 1.96 * Math.sqrt(worst * (1 - worst) / paths));
        }
        return fillRate(late, wanted);
    }

    /** The ratio r of two totals has the variance of Σ (late − r·wanted) / Σ wanted. */
    private static Outcome fillRate(double[] late, double[] wanted) {
        double total = Arrays.stream(wanted).sum();
        if (total == 0) {
            return new Outcome(1, 0);
        }
        double share = Arrays.stream(late).sum() / total;
        double squares = 0;
        for (int path = 0; path < late.length; path++) {
            double error = late[path] - share * wanted[path];
            squares += error * error;
        }
        return new Outcome(1 - share, 1.96 * Math.sqrt(squares) / total);
    }
}
