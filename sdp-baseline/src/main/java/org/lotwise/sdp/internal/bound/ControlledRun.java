package org.lotwise.sdp.internal.bound;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.lotwise.dp.internal.grid.Workers;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.problem.internal.Inventory;
import org.lotwise.simulation.internal.KeepsCosts;
import org.lotwise.simulation.internal.OrdersInBatches;
import org.lotwise.simulation.internal.PathBatch;
import org.lotwise.simulation.internal.ServiceCounts;

/** One policy on the first of the {@link SharedPaths}, with its plain and its controlled cost on each. It can grow. */
public final class ControlledRun {
    /** Enough to fill vector instructions, and few enough to share a small sample among threads. */
    private static final int BATCH = 128;

    private final Instance instance;
    private final Policy policy;
    private final SharedPaths sample;
    private final Optional<ReviewPlan> plan;
    private final Supplier<ControlVariate> controls;
    private final int threads;

    /** It has the four arrays below, under their names. */
    private final Map<String, double[]> kept;

    /** All four by path. */
    private double[] plain;

    private double[] controlled;
    private double[] demanded;
    private double[] late;

    /** The plan is the control variate if there is one, and otherwise the values are. */
    ControlledRun(
            Instance instance,
            Policy policy,
            SharedPaths sample,
            Optional<ReviewPlan> plan,
            Supplier<ControlVariate> values,
            int threads) {
        this.instance = instance;
        this.policy = policy;
        this.sample = sample;
        this.plan = plan;
        controls = plan.<Supplier<ControlVariate>>map(own -> own::control).orElse(values);
        this.threads = policy instanceof OrdersInBatches ? 1 : threads;
        kept = KeepsCosts.of(policy);
        plain = kept.getOrDefault("plain", new double[0]);
        controlled = kept.getOrDefault("controlled", new double[0]);
        demanded = kept.getOrDefault("demanded", new double[0]);
        late = kept.getOrDefault("late", new double[0]);
    }

    /** On each of the first so many paths. */
    public double[] controlledCosts(int paths) {
        extendTo(paths);
        double[] costs = Arrays.copyOf(controlled, paths);
        return plan.isPresent() ? costs : ShockRegression.removedFrom(costs, sample);
    }

    /** The paths' costs without the control variate. */
    public double[] plainCosts(int paths) {
        extendTo(paths);
        return Arrays.copyOf(plain, paths);
    }

    public double fillRate(int paths) {
        extendTo(paths);
        double wanted = 0;
        double missed = 0;
        for (int path = 0; path < paths; path++) {
            wanted += demanded[path];
            missed += late[path];
        }
        return wanted == 0 ? 1 : 1 - missed / wanted;
    }

    /** The half-width of an error that the controlled costs' own spread may not show. */
    public double unseenCost(int paths) {
        return plan.map(own -> own.unseenCost(paths)).orElse(0.0);
    }

    /** Whether its control variate is a closed form, which needs no values. */
    public boolean followsAPlan() {
        return plan.isPresent();
    }

    private void extendTo(int paths) {
        sample.drawUpTo(paths);
        int done = plain.length;
        if (paths <= done) {
            return;
        }

        plain = Arrays.copyOf(plain, paths);
        controlled = Arrays.copyOf(controlled, paths);
        demanded = Arrays.copyOf(demanded, paths);
        late = Arrays.copyOf(late, paths);
        int size = Math.min(paths - done, policy instanceof OrdersInBatches ? OrdersInBatches.MOST_PATHS : BATCH);
        try (Workers workers = new Workers(threads)) {
            workers.forEach((paths - done - 1) / size + 1, () -> {
                Runner runner = new Runner(size);
                return batch -> runner.run(done + batch * size, Math.min(size, paths - done - batch * size));
            });
        }
        kept.putAll(Map.of("plain", plain, "controlled", controlled, "demanded", demanded, "late", late));
    }

    /** One thread's scratch. */
    private final class Runner {
        private final ControlVariate control = controls.get();
        private final PathBatch batch;
        private final ServiceCounts service;
        private final double[][] demand;
        private final double[] costs;

        Runner(int size) {
            batch = new PathBatch(instance, size);
            service = new ServiceCounts(size);
            demand = new double[instance.periods()][size];
            costs = new double[size];
        }

        void run(int first, int paths) {
            Inventory inventory = batch.inventory();
            sample.copyDemand(first, paths, demand);
            batch.start(policy, paths);
            service.clear();
            control.start(first, paths, costs);
            for (int period = 1; period <= demand.length; period++) {
                batch.show(sample.regimes(period, first, paths));
                batch.advance(demand[period - 1]);
                service.add(demand[period - 1], inventory.netOfShortage(), paths);
                control.add(period, demand, inventory, costs);
            }
            for (int path = 0; path < paths; path++) {
                plain[first + path] = inventory.totalCost(path);
                controlled[first + path] = costs[path] + inventory.orderingCosts()[path];
            }
            System.arraycopy(service.demanded, 0, demanded, first, paths);
            System.arraycopy(service.late, 0, late, first, paths);
        }
    }
}
