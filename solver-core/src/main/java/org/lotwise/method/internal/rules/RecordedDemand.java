package org.lotwise.method.internal.rules;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.lotwise.demand.DemandModel;
import org.lotwise.demand.Forecaster;
import org.lotwise.loss.DemandLaw;

/**
 * Demand that draws its paths once, and replays them to each later simulation with the same seed and number of paths. A
 * search runs hundreds of those, and drawing is most of their time. It is for use by one thread.
 */
public final class RecordedDemand implements DemandModel {
    private final DemandModel demand;
    /** By the first number of a block's generator: the batches of paths that it gave, in order. */
    private final Map<Long, List<double[][]>> blocks = new HashMap<>();

    public RecordedDemand(DemandModel demand) {
        this.demand = demand;
    }

    @Override
    public int periods() {
        return demand.periods();
    }

    @Override
    public DemandLaw total(int first, int last) {
        return demand.total(first, last);
    }

    @Override
    public DemandModel after(double... history) {
        return demand.after(history);
    }

    @Override
    public Optional<Forecaster> forecaster() {
        return demand.forecaster();
    }

    @Override
    public Sampler sampler(UniformRandomProvider random) {
        List<double[][]> batches = blocks.computeIfAbsent(random.nextLong(), key -> new ArrayList<>());
        Sampler source = demand.sampler(random);
        return new Sampler() {
            private int played;

            @Override
            public void next(double[] path) {
                source.next(path);
            }

            @Override
            public void next(double[][] byPeriod, int count) {
                if (played == batches.size()) {
                    double[][] drawn = new double[byPeriod.length][count];
                    source.next(drawn, count);
                    batches.add(drawn);
                }
                double[][] batch = batches.get(played++);
                for (int period = 0; period < batch.length; period++) {
                    System.arraycopy(batch[period], 0, byPeriod[period], 0, count);
                }
            }
        };
    }
}
