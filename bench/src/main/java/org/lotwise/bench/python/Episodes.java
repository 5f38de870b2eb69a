package org.lotwise.bench.python;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lotwise.InvalidInputException;
import org.lotwise.bench.program.InteractivePolicy;
import org.lotwise.bench.program.SharedArrays;
import org.lotwise.demand.DemandModel;
import org.lotwise.internal.WeightedRows;
import org.lotwise.io.internal.Field;
import org.lotwise.loss.DemandLaw;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;
import org.lotwise.problem.OrderLimits;
import org.lotwise.problem.PriceBreak;
import org.lotwise.problem.internal.HorizonDemand;
import org.lotwise.problem.internal.Inventory;
import org.lotwise.simulation.internal.SeededPaths;

/**
 * A Gymnasium environment's side of the simulator: some paths that go through a period at each step. They are the paths
 * that the simulator runs for the same seed.
 *
 * <p>A reward is minus the period's cost. Over a finite horizon it is discounted to period 1, so that an episode's
 * rewards sum to minus its true cost. The long run leaves the discount to the learner, since its states have no clock.
 */
final class Episodes {
    private static final int MOST_PATHS = 1 << 20;

    /** The most demands that are drawn at a time, over all paths and listed periods. */
    private static final double MOST_DEMANDS = 1e8;

    private final Instance instance;
    private final int paths;
    private final Set<Integer> reviews;
    private final boolean rewardsSales;
    private final SharedArrays memory;
    private final Inventory inventory;
    private final double[][] demand;
    private final double[] quantities;
    private final double[] rewards;

    /** By path, the cost before this step. */
    private final double[] paid;

    private DemandModel.@Nullable Sampler sampler;

    Episodes(Instance given, Field call) {
        instance = given;
        paths = call.get("paths").named("num_envs").wholeNumber(1, (int)
                Math.min(MOST_PATHS, MOST_DEMANDS / given.periods()));
        reviews = InteractivePolicy.reviews(call, given.periods());
        rewardsSales = call.get("rewardsSales").truth();
        if (rewardsSales && !given.rules().losesSales()) {
            throw new InvalidInputException(
                    "reward=\"sales\" needs an instance whose shortage is \"lost\"; drop it, or set that.");
        }
        memory = new SharedArrays(Path.of(call.get("memory").text()), given, paths);
        inventory = new Inventory(
                given.rules().isLongRun() ? given.withCosts(given.costs().withDiscount(1)) : given, paths);
        demand = new double[given.periods()][paths];
        quantities = new double[paths];
        rewards = new double[paths];
        paid = new double[paths];
    }

    /** What Python needs for the environment's spaces, and for its episodes. */
    ObjectNode facts() {
        return JsonNodeFactory.instance
                .objectNode()
                .put("longRun", instance.rules().isLongRun())
                .put("largestUsefulOrder", largestUsefulOrder());
    }

    /**
     * A generous guess: twice the economic order quantity and the high demand of the lead time and two periods, within
     * the order limits.
     */
    private double largestUsefulOrder() {
        Costs costs = instance.costs();
        OrderLimits limits = instance.rules().orders();
        double peak = greatest(period -> HorizonDemand.law(instance, period).quantile(0.999));
        double mean = Math.max(0, HorizonDemand.average(instance, DemandLaw::mean));
        double lot = 2
                * Math.sqrt(2
                        * mean
                        * greatest(period -> costs.fixed(period) + costs.review(period))
                        / Math.max(1e-9, greatest(costs::holding)));
        double all = instance.rules().isLongRun() ? Double.POSITIVE_INFINITY : peak * instance.periods();
        double forPrice =
                costs.priceBreaks().stream().mapToDouble(PriceBreak::from).max().orElse(0);
        double wanted = Math.min(all, lot + (2 + instance.leadTime().periods()) * peak)
                + Math.max(0, -instance.openingPosition());
        return Math.max(1, limits.allowed(Math.ceil(Math.max(wanted, forPrice))));
    }

    /** This and {@link #step} return the description of the shared arrays. */
    String reset(long seed) {
        SeededPaths seeded = new SeededPaths(instance, seed);
        sampler = seeded.sideBySide(seeded::sampler, 0, paths);
        sampler.next(demand, paths);
        inventory.start(paths, seeded.delays(0));
        memory.start(paths);
        Arrays.fill(paid, 0);
        return show(sampler);
    }

    String step() {
        DemandModel.Sampler drawing = Objects.requireNonNull(sampler);
        int period = inventory.period();
        memory.orders(quantities, period);
        if (reviews.contains(period)) {
            inventory.order(quantities);
        }
        inventory.meet(demand[period - 1]);
        for (int path = 0; path < paths; path++) {
            double total = inventory.totalCost(path);
            rewards[path] = paid[path] - total;
            paid[path] = total;
        }
        if (rewardsSales) {
            // The penalty on all demand, less that on what was lost, is the penalty on what was sold.
            double weight = instance.rules().isLongRun() ? 1 : instance.costs().weight(period);
            WeightedRows.addOne(weight * instance.costs().penalty(period), demand[period - 1], rewards, 0, paths);
        }
        memory.putRewards(rewards);
        memory.putDemand(demand[period - 1], inventory.netOfShortage());
        if (inventory.period() == 1) {
            drawing.proceed(demand, paths);
        }
        return show(drawing);
    }

    private String show(DemandModel.Sampler drawing) {
        if (inventory.period() <= instance.periods()) {
            memory.putRegimes(drawing.regimes(inventory.period()));
        }
        memory.putStock(inventory.stock(), inventory.position(), inventory.onOrder(), inventory.byAge());
        return memory.description(inventory.period());
    }

    private double greatest(IntToDoubleFunction byPeriod) {
        return IntStream.rangeClosed(1, instance.periods())
                .mapToDouble(byPeriod)
                .max()
                .orElseThrow();
    }
}
