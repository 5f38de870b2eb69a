package org.lotwise.bench.published;

import java.util.List;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.rng.simple.RandomSource;
import org.lotwise.InvalidInputException;
import org.lotwise.demand.DemandModel;
import org.lotwise.io.internal.Field;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.problem.internal.HorizonDemand;
import org.lotwise.sdp.Estimate;
import org.lotwise.simulation.Simulator;
import org.lotwise.simulation.internal.PathBatch;

/**
 * How the true cost of a figure is simulated. Some sources do not give the cost of the whole horizon. They run a policy
 * from the opening stock through a warm-up, and then add up the costs of a number of periods, discounted to the first
 * of those. Such a figure can only be compared with ours measured in the same way.
 *
 * @param warmUp the periods before costs count
 * @param periods the periods whose costs are added up; 0 for the instance's own horizon
 */
public record CostSimulation(int paths, int warmUp, int periods) {
    private static final int MAX_PERIODS = 1_000_000;
    private static final int BATCH = 250;

    /** From the keys of a figure, which only a true cost may have. */
    static CostSimulation read(Field figure, boolean isTrueCost) {
        for (String key : List.of("paths", "warmUp", "periods")) {
            if (!isTrueCost && figure.optional(key).isPresent()) {
                throw new InvalidInputException(figure.get(key).name()
                        + " is for a simulated figure; add \"value\": \"true-cost\", or remove it.");
            }
        }
        return new CostSimulation(
                figure.optional("paths")
                        .map(field -> field.wholeNumber(2, Simulator.MAX_PATHS))
                        .orElse(Simulator.DEFAULT_PATHS),
                figure.optional("warmUp")
                        .map(field -> field.wholeNumber(0, MAX_PERIODS))
                        .orElse(0),
                figure.optional("warmUp").isPresent()
                                || figure.optional("periods").isPresent()
                        ? figure.get("periods").wholeNumber(1, MAX_PERIODS)
                        : 0);
    }

    /** Refuses an instance on which the warm-up and the periods cannot be run. */
    void check(Instance instance) {
        if (periods > 0 && !instance.rules().isLongRun()) {
            throw new InvalidInputException("horizon is finite, but its figure gives its own periods;"
                    + " make horizon long-run, or remove the figure's periods.");
        }
        if (instance.costs().weight(warmUp + 1) < 1e-200) {
            throw new InvalidInputException("costs.discount leaves costs no weight after a warmUp of " + warmUp
                    + " periods; shorten the warm-up.");
        }
    }

    Estimate cost(Instance instance, Policy policy) {
        if (periods == 0) {
            return Estimate.of(new Simulator(paths, Simulator.DEFAULT_SEED, 1).evaluate(instance, policy));
        }
        SummaryStatistics costs = new SummaryStatistics();
        DemandModel.Sampler sampler =
                HorizonDemand.sampler(instance, RandomSource.XO_SHI_RO_256_PP.create(Simulator.DEFAULT_SEED));
        PathBatch batch = new PathBatch(instance, BATCH);
        for (int first = 0; first < paths; first += BATCH) {
            int size = Math.min(BATCH, paths - first);
            batch.start(policy, size, Simulator.DEFAULT_SEED + 1 + first);
            run(batch, sampler, new double[instance.periods()][size]);
            for (int path = 0; path < size; path++) {
                costs.addValue(
                        batch.inventory().totalCost(path) / instance.costs().weight(warmUp + 1));
            }
        }
        double quantile = new TDistribution(paths - 1.0).inverseCumulativeProbability(0.975);
        return new Estimate(costs.getMean(), quantile * costs.getStandardDeviation() / Math.sqrt(paths), paths);
    }

    /** The demand is room for one pass through the listed periods, by period and then by path. */
    private void run(PathBatch batch, DemandModel.Sampler sampler, double[][] demand) {
        for (int elapsed = 0; elapsed < warmUp + periods; elapsed++) {
            int listed = elapsed % demand.length;
            if (elapsed == 0) {
                sampler.next(demand, demand[0].length);
            } else if (listed == 0) {
                sampler.proceed(demand, demand[0].length);
            }
            if (elapsed == warmUp) {
                batch.inventory().clearCosts();
            }
            batch.show(sampler.regimes(listed + 1));
            batch.advance(demand[listed]);
        }
    }
}
