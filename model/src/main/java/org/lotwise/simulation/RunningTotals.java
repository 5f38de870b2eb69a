package org.lotwise.simulation;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lotwise.demand.DemandModel;
import org.lotwise.internal.Sums;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.problem.ServiceTarget;
import org.lotwise.problem.internal.Inventory;
import org.lotwise.simulation.internal.Moments;
import org.lotwise.simulation.internal.OverallService;
import org.lotwise.simulation.internal.PathBatch;
import org.lotwise.simulation.internal.ServiceCounts;

/** Running totals of one policy over some paths. */
final class RunningTotals {

    final Moments cost = new Moments();

    /** Each path's cost less that of a baseline on the same path. */
    final Moments excess = new Moments();

    /** In the long run, the cost per period of each path's second half less that of its first. */
    final Moments change = new Moments();

    double ordering;
    double holding;
    double penalty;
    double salvage;
    double wasteCost;
    /** Units, over the horizon or in a period of the long run. */
    double waste;

    double demanded;
    double late;
    /** By listed period: the share of its passes in which a path ran out, summed over the paths. */
    final double[] stockOuts;

    final Nervousness nervousness;

    /** For a target on each cycle. */
    private final Optional<TargetTotals> target;

    /** For an overall target. */
    private final Optional<OverallService> overall;

    private final Instance instance;
    private final RunLength length;

    RunningTotals(Instance instance, RunLength length) {
        this.length = length;
        stockOuts = new double[instance.periods()];
        this.instance = instance;
        nervousness = new Nervousness(instance, length);
        Optional<ServiceTarget> given = instance.rules().service();
        overall = given.filter(own -> own.window() == ServiceTarget.Window.OVERALL)
                .map(own -> new OverallService(own.measure()));
        target = given.filter(own -> overall.isEmpty()).map(own -> new TargetTotals(instance, own));
    }

    Optional<ServiceReached> service() {
        return target.map(TargetTotals::reached)
                .or(() -> overall.map(found -> new ServiceReached(
                        instance.rules().service().orElseThrow(), found.level(), found.halfWidth())));
    }

    /** A policy on its way along the paths of one batch. */
    final class Run {
        private final PathBatch batch;
        private final Inventory inventory;
        private final ServiceCounts service;
        private final Nervousness.Block orders;
        private final int paths;
        private final Optional<TargetTotals.Batch> shortages;

        /** The counts from the first period that an order can serve, for an overall target. */
        private final Optional<ServiceCounts> served;

        private int elapsed;
        private double[] halfway = {};
        /** The passes made since the warm-up; negative during it. */
        private int passes = -length.warmUp();

        /** The seed is that of the first path's uncertain lead times. */
        Run(Policy policy, int paths, long seed, PathBatch batch, ServiceCounts service, Nervousness.Block orders) {
            this.orders = orders;
            this.batch = batch;
            this.service = service;
            this.paths = paths;
            inventory = batch.inventory();
            shortages = target.map(totals -> totals.new Batch(paths));
            served = overall.map(own -> new ServiceCounts(paths));
            batch.start(policy, paths, seed);
            service.clear();
        }

        /** Goes through the listed periods once. Demand is by period and then path, and was drawn by the sampler. */
        void pass(double[][] demand, DemandModel.Sampler sampler) {
            for (int period = 1; period <= demand.length; period++) {
                batch.show(sampler.regimes(period));
                batch.advance(demand[period - 1]);
                if (passes >= 0) {
                    service.add(demand[period - 1], inventory.netOfShortage(), paths);
                    stockOuts[period - 1] += Sums.of(service.stockedOut, paths) / length.passes();
                }
                if (passes >= 0 && batch.hasReviewed()) {
                    orders.add(period, batch.lastOrders(), paths);
                }
                if (++elapsed > instance.leadTime().shortest() && passes >= 0 && served.isPresent()) {
                    served.get().add(demand[period - 1], inventory.netOfShortage(), paths);
                }
                if (shortages.isPresent()) {
                    shortages.get().add(period, batch, service.stockedOut, passes >= 0);
                }
            }
            if (++passes == 0) {
                inventory.clearCosts();
            } else if (length.averages() && 2 * passes == length.passes()) {
                halfway = IntStream.range(0, paths)
                        .mapToDouble(inventory::totalCost)
                        .toArray();
            }
        }

        /** Adds the batch to the totals, and writes the cost of each path. */
        void finish(double[] totals) {
            double divisor = length.divisor();
            demanded += Sums.of(service.demanded, paths);
            late += Sums.of(service.late, paths);
            ordering += Sums.of(inventory.orderingCosts(), paths) / divisor;
            holding += Sums.of(inventory.holdingCosts(), paths) / divisor;
            penalty += Sums.of(inventory.penaltyCosts(), paths) / divisor;
            salvage += Sums.of(inventory.salvageCredits(), paths);
            wasteCost += Sums.of(inventory.wasteCosts(), paths) / divisor;
            waste += Sums.of(inventory.waste(), paths)
                    / (instance.rules().isLongRun() ? (double) length.passes() * instance.periods() : 1);
            for (int path = 0; path < paths; path++) {
                totals[path] = inventory.totalCost(path);
            }
            if (length.averages()) {
                Arrays.setAll(halfway, path -> (totals[path] - 2 * halfway[path]) / (divisor / 2));
                change.add(halfway, paths);
                Arrays.setAll(totals, path -> totals[path] / divisor);
            }
            cost.add(totals, paths);
            shortages.ifPresent(own -> own.finish(length.passes()));
            served.ifPresent(counts -> overall.orElseThrow().add(counts, paths));
        }
    }

    void add(RunningTotals other) {
        cost.add(other.cost);
        excess.add(other.excess);
        nervousness.add(other.nervousness);
        ordering += other.ordering;
        holding += other.holding;
        penalty += other.penalty;
        salvage += other.salvage;
        wasteCost += other.wasteCost;
        waste += other.waste;
        if (length.averages()) {
            change.add(other.change);
        }
        target.ifPresent(own -> own.add(other.target.orElseThrow()));
        overall.ifPresent(own -> own.add(other.overall.orElseThrow()));
        demanded += other.demanded;
        late += other.late;
        for (int i = 0; i < stockOuts.length; i++) {
            stockOuts[i] += other.stockOuts[i];
        }
    }
}
