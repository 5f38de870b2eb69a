package org.lotwise.method.internal.replan;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.simple.RandomSource;
import org.lotwise.demand.DemandModel;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.problem.internal.HorizonDemand;
import org.lotwise.simulation.internal.PathBatch;

/** Seeded paths of about so many periods in all, on which the candidates of a search are priced one after another. */
final class SearchSample {
    /** Far from any seed that a user would give the simulator. */
    private static final long SEED = 0x54554E494E47L;

    /**
     * An average cost takes few and long paths. Each forgets its start in so many lead times, and as many periods
     * again.
     */
    private static final int LONG_PATHS = 16;

    private static final int WARM_UP = 5;

    /** A discounted long run ends when its costs weigh less than this. */
    private static final double LAST_WEIGHT = 0.01;

    private final PathBatch batch;
    private final long seed;
    private final int paths;
    private final int warmUp;

    /** Both by period of the run, and then by path. */
    private final List<double[]> demands = new ArrayList<>();

    private final List<int[]> regimes = new ArrayList<>();

    /** Samples of different sizes are independent. */
    SearchSample(Instance instance, int size) {
        seed = RandomSource.SPLIT_MIX_64.create(SEED + size).nextLong();
        int periods = instance.periods();
        double discount = instance.costs().discount();
        int length = instance.rules().isLongRun() ? size / LONG_PATHS : periods;
        boolean averages = instance.rules().isLongRun() && discount == 1;
        if (instance.rules().isLongRun() && !averages) {
            length = (int)
                    Math.min(length, instance.leadTime().periods() + 1 + Math.log(LAST_WEIGHT) / Math.log(discount));
        }
        warmUp = averages ? WARM_UP * (instance.leadTime().periods() + WARM_UP) : 0;
        paths = Math.max(LONG_PATHS, size / Math.max(length, periods));
        batch = new PathBatch(instance, paths);
        DemandModel.Sampler sampler = HorizonDemand.sampler(instance, RandomSource.XO_SHI_RO_256_PP.create(seed));
        while (demands.size() < warmUp + length) {
            double[][] pass = new double[periods][paths];
            if (demands.isEmpty()) {
                sampler.next(pass, paths);
            } else {
                sampler.proceed(pass, paths);
            }
            for (int period = 1; period <= periods; period++) {
                demands.add(pass[period - 1]);
                regimes.add(sampler.regimes(period).clone());
            }
        }
    }

    /** The total over the sample. */
    double cost(Policy policy) {
        batch.start(policy, paths, seed);
        for (int elapsed = 0; elapsed < demands.size(); elapsed++) {
            if (elapsed == warmUp) {
                batch.inventory().clearCosts();
            }
            batch.show(regimes.get(elapsed));
            batch.advance(demands.get(elapsed));
        }
        return IntStream.range(0, paths)
                .mapToDouble(batch.inventory()::totalCost)
                .sum();
    }
}
