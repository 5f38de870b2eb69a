package org.lotwise.planning.internal.plan.service;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.ArraySampler;
import org.apache.commons.rng.simple.RandomSource;
import org.lotwise.demand.ScenarioDemand;
import org.lotwise.internal.BranchFree;
import org.lotwise.internal.Checks;
import org.lotwise.loss.DemandLaw;
import org.lotwise.loss.internal.CountLaw;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;
import org.lotwise.problem.LeadTime;
import org.lotwise.problem.ServiceTarget;
import org.lotwise.problem.internal.Inventory;

/**
 * The long-run service of an (s,S) rule, if demand stayed as it is forecast for the next L + 1 periods. An order placed
 * now must last that long, L being the lead time. The simulated periods are independent, with the mean and variance
 * that give their total its forecast law, so correlation counts through that variance.
 */
final class SteadyState {
    private static final int PATHS = 256;
    private static final int PERIODS = 64;
    private static final int WARM_UP = 16;

    /** Demand takes the middle value of each of so many equally likely ranges, each equally often. */
    private static final int STRATA = 1024;

    /** By period and path, the range that demand is in. */
    private static final int[][] STRATUM = shuffledStrata();

    private final Inventory inventory;
    private final Instance instance;
    private final boolean counts;
    private final double[][] demand = new double[PERIODS][PATHS];
    private final double[] quantities = new double[PATHS];

    /**
     * @param fillRate the share of demand that is met at once
     * @param stockOuts the share of periods that end with a shortage
     * @param cost of orders and holding, for each period
     */
    record Service(double fillRate, double stockOuts, double cost) {
        double level(ServiceTarget.Measure measure) {
            return measure == ServiceTarget.Measure.FILL_RATE ? fillRate : 1 - stockOuts;
        }
    }

    /** The law is that of one simulated period. */
    SteadyState(Instance planned, DemandLaw law) {
        int lead = planned.leadTime().periods();
        int periods = Math.min(Checks.MAX_PERIODS, lead + WARM_UP + PERIODS);
        instance = new Instance(
                "",
                Costs.constant(
                        periods, planned.costs().fixed(1), 0, planned.costs().holding(1), 0),
                0,
                ScenarioDemand.of(new double[periods]),
                LeadTime.of(lead),
                planned.rules());
        inventory = new Inventory(instance, PATHS);
        counts = law instanceof CountLaw;
        double[] values = new double[STRATA];
        for (int i = 0; i < STRATA; ) {
            double value = law.quantile((i + 0.5) / STRATA);
            int end = counts ? (int) Math.ceil(STRATA * (1 - law.tail(value)) - 0.5) : 0;
            int next = Math.min(STRATA, Math.max(i + 1, end));
            Arrays.fill(values, i, next, value);
            i = next;
        }
        for (int t = 0; t < PERIODS; t++) {
            for (int path = 0; path < PATHS; path++) {
                demand[t][path] = values[STRATUM[t][path]];
            }
        }
    }

    /** The rule orders up to s + gap when the inventory position is below s. */
    Service of(double reorderPoint, double gap) {
        spread(reorderPoint, Math.max(gap, instance.rules().orders().smallest()));
        int first = instance.leadTime().periods() + WARM_UP;
        double wanted = 0;
        double late = 0;
        int stockOuts = 0;
        for (int t = 1; t < instance.periods(); t++) {
            if (t == first) {
                inventory.clearCosts();
            }
            double[] position = inventory.position();
            for (int path = 0; path < PATHS; path++) {
                quantities[path] =
                        position[path] < reorderPoint ? reorderPoint + gap - position[path] : Policy.NO_ORDER;
            }
            inventory.order(quantities);
            double[] sales = demand[t % PERIODS];
            inventory.meet(sales);
            double[] net = inventory.netOfShortage();
            for (int path = 0; path < PATHS && t >= first; path++) {
                double sold = BranchFree.positivePart(sales[path]);
                wanted += sold;
                if (net[path] < -1e-9) {
                    late += Math.min(sold, -net[path]);
                    stockOuts++;
                }
            }
        }
        double counted = Math.max(1.0, instance.periods() - first) * PATHS;
        return new Service(
                wanted > 0 ? 1 - late / wanted : 1,
                stockOuts / counted,
                IntStream.range(0, PATHS).mapToDouble(inventory::totalCost).sum() / counted);
    }

    /**
     * Starts the paths evenly through an order's life, as they are in the long run, so that a lot which outlasts the
     * simulation is judged rightly too. A first period of negative demand puts the stock there.
     */
    private void spread(double reorderPoint, double lot) {
        inventory.start(PATHS);
        for (int path = 0; path < PATHS; path++) {
            double share = (path + 0.5) / PATHS;
            quantities[path] = -reorderPoint - (counts ? Math.floor(share * (lot + 1)) : share * lot);
        }
        inventory.meet(quantities);
    }

    private static int[][] shuffledStrata() {
        int[] all = IntStream.range(0, PERIODS * PATHS).map(i -> i % STRATA).toArray();
        ArraySampler.shuffle(RandomSource.XO_SHI_RO_256_PP.create(1L), all);
        int[][] byPeriod = new int[PERIODS][];
        Arrays.setAll(byPeriod, t -> Arrays.copyOfRange(all, t * PATHS, (t + 1) * PATHS));
        return byPeriod;
    }
}
