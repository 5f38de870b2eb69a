package org.lotwise.bench.program;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.lotwise.InvalidInputException;
import org.lotwise.io.internal.OutputFiles;
import org.lotwise.problem.Instance;
import org.lotwise.problem.ShelfLife;

/**
 * A file that this process and Python both map into memory. It holds a table of floats, with a row for each of the
 * quantities below and a column for each path. The rows of the orders on their way follow, and then those of stock by
 * age. python/src/lotwise/_batch.py reads the same layout.
 */
public final class SharedArrays {
    private static final int ORDERS = 0;
    private static final int REWARD = 1;
    private static final int STOCK = 2;
    private static final int POSITION = 3;
    private static final int DEMAND = 4;
    private static final int SALES = 5;
    private static final int REGIME = 6;
    private static final int NAMED_ROWS = 7;

    private final DoubleBuffer numbers;
    private final double[] scratch;
    private final boolean losesSales;

    /** The part of a description that never changes. */
    private final String shape;

    private int paths;
    private long elapsed;

    /** Gives the file room for so many paths. */
    public SharedArrays(Path file, Instance instance, int capacity) {
        int lead = instance.leadTime().periods();
        int ages = instance.rules().shelfLife().map(ShelfLife::periods).orElse(0);
        long bytes = (long) Double.BYTES * capacity * (NAMED_ROWS + lead + ages);
        if (bytes > Integer.MAX_VALUE) {
            throw new InvalidInputException(
                    "The stock of " + capacity + " paths would pass the limit of 2 GB; use fewer paths.");
        }
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            numbers = channel.map(FileChannel.MapMode.READ_WRITE, 0, bytes)
                    .order(ByteOrder.nativeOrder())
                    .asDoubleBuffer();
        } catch (IOException e) {
            throw OutputFiles.cannotWrite(file, e);
        }
        scratch = new double[capacity];
        losesSales = instance.rules().losesSales();
        shape = ",\"shape\":[" + instance.periods() + "," + lead + "," + ages + ","
                + (instance.demand().observedRegimes() > 0) + "," + losesSales + "]}";
    }

    /** Starts so many paths from period 1. */
    public void start(int count) {
        paths = count;
        elapsed = 0;
    }

    /** A JSON object that says how to read the table now. */
    public String description(int period) {
        return "{\"period\":" + period + ",\"elapsed\":" + elapsed + ",\"paths\":" + paths + shape;
    }

    public void putStock(double[] stock, double[] position, List<double[]> onOrder, List<double[]> byAge) {
        put(STOCK, stock);
        put(POSITION, position);
        int row = NAMED_ROWS;
        for (List<double[]> rows : List.of(onOrder, byAge)) {
            for (double[] byPath : rows) {
                put(row++, byPath);
            }
        }
    }

    /** Ends a period. The row of sales is written only where they can be lost. */
    public void putDemand(double[] demand, double[] netOfShortage) {
        elapsed++;
        put(DEMAND, demand);
        if (losesSales) {
            for (int path = 0; path < paths; path++) {
                scratch[path] = demand[path] + Math.min(0, netOfShortage[path]);
            }
            put(SALES, scratch);
        }
    }

    public void putRegimes(int[] regimes) {
        if (regimes.length > 0) {
            for (int path = 0; path < paths; path++) {
                scratch[path] = regimes[path];
            }
            put(REGIME, scratch);
        }
    }

    public void putRewards(double[] rewards) {
        put(REWARD, rewards);
    }

    /** Reads Python's orders into the array, as {@link InteractivePolicy#accept} leaves them, and returns it. */
    public double[] orders(double[] quantities, int period) {
        numbers.get(ORDERS * paths, quantities, 0, paths);
        InteractivePolicy.accept(quantities, paths, period);
        return quantities;
    }

    private void put(int row, double[] byPath) {
        numbers.put(row * paths, byPath, 0, paths);
    }
}
