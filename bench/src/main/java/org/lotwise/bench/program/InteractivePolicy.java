package org.lotwise.bench.program;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Checks;
import org.lotwise.internal.Text;
import org.lotwise.io.internal.Field;
import org.lotwise.policy.Policy;
import org.lotwise.simulation.internal.OrdersInBatches;

/** The policy of a program that is asked in each period. It is told a period's demand only with the next question. */
final class InteractivePolicy implements Policy, OrdersInBatches {
    private static final double LARGEST_ORDER = Checks.MAX_MAGNITUDE * Checks.MAX_MAGNITUDE;

    private final ProgramMethod program;
    private final int periods;
    private final Encoding encoding;
    private final Set<Integer> reviews;

    InteractivePolicy(ProgramMethod program, int periods, Encoding encoding, Set<Integer> reviews) {
        this.reviews = reviews;
        this.program = program;
        this.periods = periods;
        this.encoding = encoding;
    }

    @Override
    public int periods() {
        return periods;
    }

    @Override
    public boolean reviewsIn(int period) {
        return reviews.contains(period);
    }

    @Override
    public boolean dependsOnHistory() {
        return true;
    }

    @Override
    public boolean dependsOnPipeline() {
        return true;
    }

    @Override
    public Batch startBatch(int paths) {
        return new Batch() {
            private double @Nullable [] lastDemand;
            private double[] regimes = {};

            @Override
            public void order(
                    int period, double[] stock, List<double[]> onOrder, List<double[]> byAge, double[] quantities) {
                double[] orders = program.ask(
                        Requests.orders(encoding, period, paths, stock, onOrder, byAge, lastDemand, regimes),
                        answer -> orders(answer, period, paths));
                for (int path = 0; path < paths; path++) {
                    quantities[path] = orders[path] > 0 ? orders[path] : NO_ORDER;
                }
            }

            @Override
            public void observe(double[] demand) {
                lastDemand = Arrays.copyOf(demand, paths);
            }

            @Override
            public void observeRegimes(int[] seen) {
                regimes = Arrays.stream(seen, 0, paths).asDoubleStream().toArray();
            }
        };
    }

    /** A batch of one path. */
    @Override
    public Run start() {
        Batch batch = startBatch(1);
        return new Run() {
            @Override
            public double order(int period, double stock) {
                return order(period, stock, new double[0]);
            }

            @Override
            public double order(int period, double position, double[] onOrder) {
                return order(period, position, onOrder, new double[0]);
            }

            @Override
            public double order(int period, double position, double[] onOrder, double[] byAge) {
                double[] quantity = new double[1];
                batch.order(
                        period,
                        new double[] {position - Arrays.stream(onOrder).sum()},
                        onOnePath(onOrder),
                        onOnePath(byAge),
                        quantity);
                return quantity[0];
            }

            @Override
            public void observe(int period, double demand) {
                batch.observe(new double[] {demand});
            }

            @Override
            public void observeRegime(int period, int regime) {
                batch.observeRegimes(new int[] {regime});
            }
        };
    }

    private static List<double[]> onOnePath(double[] values) {
        return Arrays.stream(values).mapToObj(value -> new double[] {value}).toList();
    }

    private static double[] orders(Field answer, int period, int paths) {
        double[] orders = Encoding.read(answer.allowOnly("orders", "error").get("orders"));
        if (orders.length != paths) {
            throw new InvalidInputException("orders has " + orders.length + " entries in period " + period
                    + "; give one for each of the " + paths + " paths. In base64 each is a float of 64 bits.");
        }
        for (int path = 0; path < paths; path++) {
            if (!(orders[path] >= 0 && orders[path] <= LARGEST_ORDER)) {
                throw new InvalidInputException("orders (path " + (path + 1) + ") is " + Text.number(orders[path])
                        + " in period " + period + "; give a quantity from 0, for no order, to "
                        + Text.number(LARGEST_ORDER) + ".");
            }
        }
        return orders;
    }
}
