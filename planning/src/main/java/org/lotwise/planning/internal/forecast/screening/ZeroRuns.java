package org.lotwise.planning.internal.forecast.screening;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lotwise.planning.internal.forecast.season.Cycle;
import org.lotwise.planning.internal.forecast.statistics.Robust;

/**
 * Runs of zeros that chance does not explain. One at the start is the time before a launch; one that comes at the same
 * time each year is a closure; one in the middle is a stock-out. One at the end is a stock-out too, until it has lasted
 * so long that the item is taken to be discontinued.
 */
final class ZeroRuns {
    /** A run has a cause if the expected number of such runs, among the sales round it, is below this. */
    private static final double UNLIKELY = 0.005;

    /** The periods on each side of a run that show how often the item sells nothing. */
    private static final int AROUND = 40;

    /** The sales on each side of a run that show the level there. */
    private static final int NEAREST = 4;

    /** Below this mean, an item may well have zeros that its few sales do not show. */
    private static final double FEW = 10;

    private static final Map<String, Integer> TWO_MONTHS = Map.of("day", 60, "week", 9, "period", 9);

    private final Sales sales;
    private final Optional<Cycle> year;

    /** The periods that are not yet set aside, and their sales. */
    private final int[] periods;

    private final double[] values;
    private final BitSet stockOuts = new BitSet();
    private final BitSet closures = new BitSet();
    private int longestStockOut;
    private boolean discontinued;

    private ZeroRuns(Sales sales, Optional<Cycle> year) {
        this.sales = sales;
        this.year = year;
        periods = Robust.present(sales.values);
        values = Robust.at(sales.values, periods);
    }

    /** Sets the runs aside, and says whether the item is discontinued. */
    static boolean screen(Sales sales, Optional<Cycle> year) {
        ZeroRuns runs = new ZeroRuns(sales, year);
        for (int from = 0; from < runs.values.length; from++) {
            int to = from;
            while (to < runs.values.length && runs.values[to] == 0) {
                to++;
            }
            if (to > from && runs.isUnlikely(from, to)) {
                runs.explain(from, to);
            }
            from = to;
        }
        runs.report();
        return runs.discontinued;
    }

    /** The chance of 0 for a negative binomial count. A dispersion near 1 gives that of a Poisson one. */
    static double chanceOfZero(double mean, double dispersion) {
        return Math.exp(-mean * (Math.abs(dispersion - 1) < 1e-6 ? 1 : Math.log(dispersion) / (dispersion - 1)));
    }

    /**
     * A zero's chance is how often one follows a sale round the run, or what the nearest sales imply if that is more.
     */
    private boolean isUnlikely(int from, int to) {
        int sold = 0;
        int otherRuns = 0;
        double squares = 0;
        double sum = 0;
        for (int i = Math.max(0, from - AROUND); i < Math.min(values.length, to + AROUND); i++) {
            double before = i == 0 ? 0 : values[i - 1];
            sold += values[i] > 0 ? 1 : 0;
            otherRuns += values[i] == 0 && before > 0 && i != from ? 1 : 0;
            if (values[i] > 0 && before > 0) {
                squares += (values[i] - before) * (values[i] - before);
                sum += values[i] + before;
            }
        }
        if (sold < NEAREST || sum == 0) {
            return false;
        }
        double level = Math.min(levelBeside(from - 1, -1), levelBeside(to, 1));
        double byLevel =
                Math.pow(chanceOfZero(level, Math.max(squares / sum, sales.whole ? 1 : 1e-9 * level)), to - from);
        // The share of zeros is itself uncertain, so each zero of the run makes the next more likely (Laplace's rule).
        double zeros = otherRuns + (sales.whole && level < FEW ? 1 : 0);
        double byShare = 1;
        for (int i = 0; i < to - from; i++) {
            byShare *= (zeros + i) / (sold + 1 + i);
        }
        return Math.max(byLevel, byShare) * sold < UNLIKELY;
    }

    /**
     * The level on one side: the mean of the four nearest sales, or less if sales fade towards the run. A line through
     * the medians of the three nearest periods and of the next three shows that.
     */
    private double levelBeside(int start, int step) {
        double sum = 0;

        int sold = 0;
        for (int i = start; i >= 0 && i < values.length && sold < NEAREST; i += step) {
            sum += Math.max(0, values[i]);

            sold += values[i] > 0 ? 1 : 0;
        }
        if (sold == 0) {
            return Double.POSITIVE_INFINITY;
        }
        int far = start + 4 * step;
        if (far < 1 || far > values.length - 2) {
            return sum / sold;
        }
        double near = Robust.median(values, start + step - 1, start + step + 2);
        double extended = near + (near - Robust.median(values, far - 1, far + 2)) * 2 / 3;
        return Math.min(sum / sold, near > 0 && extended < near / 2 ? 0 : sum);
    }

    private void explain(int from, int to) {
        int[] run = Arrays.copyOfRange(periods, from, to);
        boolean hadStock = 2
                        * Arrays.stream(run)
                                .filter(sales.history.marks().inStock()::get)
                                .count()
                > run.length;
        if (recurs(run)) {
            Arrays.stream(run).forEach(closures::set);
        } else if (from == 0) {
            sales.setAside(run, Reason.BEFORE_LAUNCH);
            sales.note(
                    Reason.BEFORE_LAUNCH,
                    "nothing was sold before " + sales.label(periods[to]) + ", so the fit starts there;"
                            + " --keep-all counts those periods.");
        } else if (to == values.length) {
            explainLast(run, hadStock);
            if (!discontinued && !hadStock) {
                markPartPeriod(from - 1, -1);
            }
        } else if (!hadStock) {
            Arrays.stream(run).forEach(stockOuts::set);
            markPartPeriod(from - 1, -1);
            markPartPeriod(to, 1);
            longestStockOut = Math.max(longestStockOut, run.length);
        }
    }

    /**
     * Stock runs out, or comes back, part of the way through a period. That one sells clearly less than the next eight.
     */
    private void markPartPeriod(int edge, int step) {
        double[] next = IntStream.iterate(edge + step, i -> i >= 0 && i < values.length, i -> i + step)
                .mapToDouble(i -> values[i])
                .filter(value -> value > 0)
                .limit(2L * NEAREST)
                .sorted()
                .toArray();
        if (next.length == 2 * NEAREST && values[edge] < next[0] - (next[next.length - 1] - next[0]) / 2) {
            sales.setAside(new int[] {periods[edge]}, Reason.STOCK_OUT);
        }
    }

    /** An item is discontinued after two months, or after one if its rows have stopped or it had stock. */
    private void explainLast(int[] run, boolean hadStock) {
        boolean stopped = sales.history.stopped() >= run.length / 2 + 1;
        int wait = TWO_MONTHS.getOrDefault(sales.history.unit(), NEAREST) / (stopped || hadStock ? 2 : 1);
        String start = "nothing was sold from " + sales.label(run[0]) + " on";
        discontinued = run.length >= Math.max(NEAREST, wait) && run.length > 2 * longestStockOut;
        if (discontinued) {
            sales.note(
                    Reason.DISCONTINUED,
                    start + (stopped ? ", and its rows have stopped" : "")
                            + ", so it is taken to be discontinued. If it is sold out, say so with --events;"
                            + " --keep-all fits all its history.");
        } else if (!hadStock) {
            sales.setAside(run, Reason.STOCK_OUT);
            sales.note(
                    Reason.STOCK_OUT,
                    start + ". That is taken for a stock-out and set aside, and sales are expected to resume."
                            + " If the item is discontinued, order none; --keep-all counts the zeros.");
        }
    }

    /** Whether most of the run's periods had no sales a year earlier or a year later either. */
    private boolean recurs(int[] run) {
        List<Double> all = sales.history.sales();
        return year.filter(cycle -> run.length < cycle.periods())
                .filter(cycle -> IntStream.of(-1, 1)
                        .anyMatch(years -> 2
                                        * Arrays.stream(run)
                                                .map(period -> cycle.mate(period, years))
                                                .filter(mate -> mate >= 0 && mate < all.size() && all.get(mate) == 0)
                                                .count()
                                > run.length))
                .isPresent();
    }

    private void report() {
        if (!stockOuts.isEmpty()) {
            int[] all = stockOuts.stream().toArray();
            sales.setAside(all, Reason.STOCK_OUT);
            sales.note(
                    Reason.STOCK_OUT,
                    "nothing was sold in " + sales.name(all) + ", though it sells steadily. That is taken"
                            + " for a stock-out and set aside; --keep-all counts the zeros.");
        }
        if (!closures.isEmpty()) {
            Cycle cycle = year.orElseThrow();
            int[] all = closures.stream().toArray();
            sales.setAside(all, Reason.CLOSED);
            for (int t = sales.values.length; t < sales.periods; t++) {
                int before = cycle.mate(t, -1);
                sales.closed.set(
                        t, sales.closed.get(t) || (before >= 0 && (closures.get(before) || sales.closed.get(before))));
            }
            sales.note(
                    Reason.CLOSED,
                    "nothing is sold at the same time each year, as in " + sales.label(all[all.length - 1])
                            + ", so the forecast is 0 at that time; --keep-all fits those zeros like other sales.");
        }
    }
}
