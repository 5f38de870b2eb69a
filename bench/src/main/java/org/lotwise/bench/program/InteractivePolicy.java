package org.lotwise.bench.program;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Checks;
import org.lotwise.internal.Text;
import org.lotwise.io.internal.Field;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.simulation.internal.OrdersInBatches;

/** The policy of a program that is asked in each period. It is told a period's demand only with the next question. */
public final class InteractivePolicy implements Policy, OrdersInBatches {
    /** Stands for an order of nothing that pays the fixed cost, as a review of an (R,S) plan does with a surplus. */
    public static final double EMPTY_ORDER = 1e-300;

    private static final double LARGEST_ORDER = Checks.MAX_MAGNITUDE * Checks.MAX_MAGNITUDE;

    /** In shared memory a larger batch repays its questions, as long as its demand is small enough to keep. */
    private static final int MOST_PERIODS_IN_LARGE_BATCH = 250;

    private static final int LARGE_BATCH = 4 * MOST_PATHS;

    private final int periods;
    private final int mostPaths;
    private final Set<Integer> reviews;
    private final IntFunction<Batch> batches;

    /** Whoever answers the questions. */
    public interface Respondent {
        /** Sends a line, and gives what the reader makes of the answer. */
        <T> T ask(byte[] line, Function<Field, T> reader);
    }

    /**
     * From the answer that announces it. The key {@code memory} is the Python package's: it names a file through which
     * the lists travel as {@link SharedArrays}.
     */
    public InteractivePolicy(Respondent program, Instance instance, Field answer) {
        periods = instance.periods();
        reviews = reviews(answer, periods);
        Encoding encoding = answer.optional("encoding")
                .map(field -> field.choice(Encoding.class))
                .orElse(Encoding.JSON);
        mostPaths = answer.optional("memory").isPresent() && periods <= MOST_PERIODS_IN_LARGE_BATCH
                ? LARGE_BATCH
                : MOST_PATHS;
        Optional<SharedArrays> memory =
                answer.optional("memory").map(file -> new SharedArrays(Path.of(file.text()), instance, mostPaths));
        batches = paths -> memory.isPresent()
                ? new SharedBatch(program, memory.get(), paths)
                : new TextBatch(program, encoding, paths);
    }

    /** A program that names no reviews has one in every period. */
    public static Set<Integer> reviews(Field answer, int periods) {
        return answer.optional("reviewPeriods")
                .map(field -> field.list("entry").stream().map(entry -> entry.wholeNumber(1, periods)))
                .orElseGet(() -> IntStream.rangeClosed(1, periods).boxed())
                .collect(Collectors.toUnmodifiableSet());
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
    public int mostPaths() {
        return mostPaths;
    }

    @Override
    public Batch startBatch(int paths) {
        return batches.apply(paths);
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
                        new double[] {position},
                        onOnePath(onOrder),
                        onOnePath(byAge),
                        quantity);
                return quantity[0];
            }

            @Override
            public void observe(int period, double demand) {
                // A single run is not told the closing stock.
                batch.observe(new double[] {demand}, new double[1]);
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

    /** Checks the quantities that were given, and turns each 0 into {@link #NO_ORDER}. */
    public static void accept(double[] quantities, int paths, int period) {
        for (int path = 0; path < paths; path++) {
            double quantity = quantities[path];
            if (!(quantity >= 0 && quantity <= LARGEST_ORDER)) {
                throw new InvalidInputException("orders (path " + (path + 1) + ") is " + Text.number(quantity)
                        + " in period " + period + "; give a quantity from 0, for no order, to "
                        + Text.number(LARGEST_ORDER) + ".");
            }
            // A branch on the sign would often be mispredicted. The sign bit of 0 less a quantity is set above 0.
            long isPositive = Double.doubleToRawLongBits(0 - quantity) >>> (Long.SIZE - 1);
            quantities[path] = quantity == EMPTY_ORDER ? 0 : quantity + (isPositive - 1);
        }
    }

    /** The lists travel in the lines themselves. */
    private static final class TextBatch implements Batch {
        private final Respondent program;
        private final Encoding encoding;
        private final int paths;
        private double @Nullable [] lastDemand;
        private double[] regimes = {};

        TextBatch(Respondent program, Encoding encoding, int paths) {
            this.program = program;
            this.encoding = encoding;
            this.paths = paths;
        }

        @Override
        public void order(
                int period,
                double[] stock,
                double[] position,
                List<double[]> onOrder,
                List<double[]> byAge,
                double[] quantities) {
            double[] orders = program.ask(
                    Requests.orders(encoding, period, paths, stock, onOrder, byAge, lastDemand, regimes),
                    answer -> orders(answer, period));
            System.arraycopy(orders, 0, quantities, 0, paths);
        }

        @Override
        public void observe(double[] demand, double[] netOfShortage) {
            lastDemand = Arrays.copyOf(demand, paths);
        }

        @Override
        public void observeRegimes(int[] seen) {
            regimes = Arrays.stream(seen, 0, paths).asDoubleStream().toArray();
        }

        private double[] orders(Field answer, int period) {
            double[] orders = Encoding.read(answer.allowOnly("orders", "error").get("orders"));
            if (orders.length != paths) {
                throw new InvalidInputException("orders has " + orders.length + " entries in period " + period
                        + "; give one for each of the " + paths + " paths. In base64 each is a float of 64 bits.");
            }
            accept(orders, paths, period);
            return orders;
        }
    }

    /** The lists travel in shared memory, and a line only says that they are there. */
    private record SharedBatch(Respondent program, SharedArrays memory, int paths) implements Batch {
        SharedBatch {
            memory.start(paths);
        }

        @Override
        public void order(
                int period,
                double[] stock,
                double[] position,
                List<double[]> onOrder,
                List<double[]> byAge,
                double[] quantities) {
            memory.putStock(stock, position, onOrder, byAge);
            program.ask(
                    (memory.description(period) + "\n").getBytes(StandardCharsets.UTF_8),
                    answer -> memory.orders(quantities, period));
        }

        @Override
        public void observe(double[] demand, double[] netOfShortage) {
            memory.putDemand(demand, netOfShortage);
        }

        @Override
        public void observeRegimes(int[] regimes) {
            memory.putRegimes(regimes);
        }
    }
}
