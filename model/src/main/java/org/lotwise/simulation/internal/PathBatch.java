package org.lotwise.simulation.internal;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.lotwise.InvalidInputException;
import org.lotwise.policy.Policy;
import org.lotwise.policy.Schedule;
import org.lotwise.problem.Instance;
import org.lotwise.problem.internal.Inventory;
import org.lotwise.problem.internal.Stock;

/** A policy at work on some paths of demand side by side. It asks the policy, and {@link Inventory} does the rest. */
public final class PathBatch {
    private final Inventory inventory;
    private final double[] quantities;

    /** A schedule or a batch answers for all paths at once. Any other policy has a run on each path. */
    private @Nullable Schedule schedule;

    private OrdersInBatches.@Nullable Batch batch;
    private Policy.Run[] runs = {};
    private IntPredicate reviews = period -> true;
    private boolean reviewed;
    /** One path's orders on their way. */
    private final double[] onOrder;
    /** One path's stock by age; empty with no shelf life. */
    private final double[] byAge;

    /** With room for so many paths. */
    public PathBatch(Instance instance, int capacity) {
        inventory = new Inventory(instance, capacity);
        quantities = new double[capacity];
        onOrder = new double[instance.leadTime().periods()];
        byAge = Stock.openingByAge(instance);
    }

    /** Starts the policy from period 1 on so many paths. */
    public void start(Policy policy, int paths) {
        start(policy, paths, 0);
    }

    /** With a seed for {@linkplain Inventory#start(int, long) uncertain lead times}. */
    public void start(Policy policy, int paths, long seed) {
        inventory.start(paths, seed);
        schedule = policy.schedule().orElse(null);
        reviews = policy::reviewsIn;
        batch = policy instanceof OrdersInBatches batches ? batches.startBatch(paths) : null;
        runs = new Policy.Run[schedule == null && batch == null ? paths : 0];
        Arrays.setAll(runs, path -> policy.start());
    }

    /** Tells the policy the open period's regime on each path. The array is empty if demand has none to observe. */
    public void show(int[] regimes) {
        if (regimes.length == 0) {
            return;
        }
        if (batch != null) {
            batch.observeRegimes(regimes);
        }
        for (int path = 0; path < runs.length; path++) {
            runs[path].observeRegime(inventory.period(), regimes[path]);
        }
    }

    /** Runs the open period: the policy orders, each path meets its demand, and the policy is told that demand. */
    public void advance(double[] demand) {
        int period = inventory.period();
        reviewed = reviews.test(period);
        if (reviewed) {
            inventory.order(ordersAt(inventory.position()));
        } else if (schedule == null) {
            // A policy with a memory is asked in every period all the same, since it may keep count of the questions.
            ordersAt(inventory.position());
        }
        inventory.meet(demand);
        if (batch != null) {
            batch.observe(demand, inventory.netOfShortage());
        }
        for (int path = 0; path < runs.length; path++) {
            runs[path].observe(period, demand[path]);
        }
    }

    /**
     * What the policy asks for in the open period at these positions, order limits aside. Between its reviews that is
     * nothing. The array is good until the next call.
     */
    public double[] ordersAt(double[] positions) {
        int period = inventory.period();
        if (schedule != null) {
            schedule.order(period, positions, quantities, inventory.paths());
        }
        if (batch != null) {
            batch.order(period, stockAt(positions), positions, inventory.onOrder(), inventory.byAge(), quantities);
        }
        for (int path = 0; path < runs.length; path++) {
            inventory.onOrder(path, onOrder);
            if (byAge.length > 0) {
                inventory.byAge(path, byAge);
            }
            quantities[path] = checked(ask(runs[path], period, positions[path], onOrder, byAge), period);
        }
        if (!reviews.test(period)) {
            Arrays.fill(quantities, Policy.NO_ORDER);
        }
        return quantities;
    }

    /** The path's order in the period that was run last, or {@link Policy#NO_ORDER}. */
    public double lastOrder(int path) {
        return reviewed ? quantities[path] : Policy.NO_ORDER;
    }

    /** Whether the policy could order in the period that was run last. */
    public boolean hasReviewed() {
        return reviewed;
    }

    /** Every path's {@link #lastOrder}, after a period that {@link #hasReviewed}. The array must not be changed. */
    public double[] lastOrders() {
        return quantities;
    }

    public Inventory inventory() {
        return inventory;
    }

    /** Asks a run in the simplest form that tells it all there is: either array may be empty. */
    public static double ask(Policy.Run run, int period, double position, double[] onOrder, double[] byAge) {
        if (byAge.length > 0) {
            return run.order(period, position, onOrder, byAge);
        }
        return onOrder.length == 0 ? run.order(period, position) : run.order(period, position, onOrder);
    }

    /** The stock on hand that goes with those positions, given what is on order. */
    private double[] stockAt(double[] positions) {
        if (Arrays.equals(positions, inventory.position())) {
            return inventory.stock();
        }
        double[] stock = new double[positions.length];
        Arrays.setAll(
                stock,
                path -> inventory.stock()[path] + (positions[path] - inventory.position()[path]));
        return stock;
    }

    private static double checked(double quantity, int period) {
        if (quantity != Policy.NO_ORDER && !(quantity >= 0 && quantity < Double.POSITIVE_INFINITY)) {
            throw new InvalidInputException("The policy ordered " + quantity + " in period " + period
                    + "; it must return a finite quantity of 0 or more, or Policy.NO_ORDER.");
        }
        return quantity;
    }
}
