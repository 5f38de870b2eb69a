package org.lotwise.forecast.internal.screening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lotwise.forecast.Reason;
import org.lotwise.forecast.internal.season.Cycle;
import org.lotwise.forecast.internal.statistics.Robust;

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
    private final Optional<YearlyClosures> year;

    /** The periods that are not yet set aside, and their sales. */
    private final int[] periods;

    private final double[] values;
    private final BitSet stockOuts = new BitSet();
    private final BitSet closures = new BitSet();
    private int longestStockOut;
    private boolean discontinued;

    /**
     * Zeros from one index of the values to before another.
     *
     * @param unlikely whether chance does not explain them, going by the sales round them
     * @param faded whether those sales fade towards the run, which explains it too
     * @param steady whether the item sells in most periods round it
     */
    private record Run(int from, int to, boolean unlikely, boolean faded, boolean steady) {}

    private ZeroRuns(Sales sales, Optional<Cycle> year) {
        this.sales = sales;
        this.year = year.map(cycle -> new YearlyClosures(sales, cycle));
        periods = Robust.present(sales.values);
        values = Robust.at(sales.values, periods);
    }

    /** Sets the runs aside, and says whether the item is discontinued. */
    static boolean screen(Sales sales, Optional<Cycle> year) {
        ZeroRuns runs = new ZeroRuns(sales, year);
        int offSeason = runs.year.map(YearlyClosures::shortestOffSeason).orElse(Integer.MAX_VALUE);
        List<Run> found = new ArrayList<>();
        BitSet caused = new BitSet();
        for (int from = 0; from < runs.values.length; from++) {
            int to = from;
            while (to < runs.values.length && runs.values[to] == 0) {
                to++;
            }
            Run run = to > from ? runs.tested(from, to) : null;
            if (run != null && (run.unlikely() || to - from >= offSeason)) {
                found.add(run);
                Arrays.stream(runs.periods, from, to).forEach(caused::set);
            }
            from = to;
        }
        found.forEach(run -> runs.explain(run, caused));
        runs.report();
        return runs.discontinued;
    }

    /** The chance of 0 for a negative binomial count. A dispersion near 1 gives that of a Poisson one. */
    static double chanceOfZero(double mean, double dispersion) {
        return Math.exp(-mean * (Math.abs(dispersion - 1) < 1e-6 ? 1 : Math.log(dispersion) / (dispersion - 1)));
    }

    /**
     * A zero's chance is the share of zeros round the run, or what the nearest sales imply if that is more. A steady
     * seller's other runs of zeros have causes of their own, so each of those counts as one zero.
     */
    private Run tested(int from, int to) {
        int otherZeros = 0;
        int otherRuns = 0;
        double squares = 0;
        double sum = 0;
        int first = Math.max(0, from - AROUND);
        int end = Math.min(values.length, to + AROUND);
        for (int i = first; i < end; i++) {
            double before = i == 0 ? 0 : values[i - 1];
            if (values[i] == 0 && (i < from || i >= to)) {
                otherZeros++;
                otherRuns += otherZeros == 1 || before != 0 ? 1 : 0;
            } else if (values[i] > 0 && before > 0) {
                squares += (values[i] - before) * (values[i] - before);
                sum += values[i] + before;
            }
        }
        int sold = soldIn(first, end);
        if (sold < NEAREST || sum == 0) {
            return new Run(from, to, false, false, false);
        }
        boolean steady = sold >= NEAREST * (otherRuns + 1);
        double level = Math.min(levelBeside(from - 1, -1), levelBeside(to, 1));
        double byLevel =
                Math.pow(chanceOfZero(level, Math.max(squares / sum, sales.whole ? 1 : 1e-9 * level)), to - from);
        double byShare = chanceOfRun(to - from, (steady ? otherRuns : otherZeros) + unseenZeros(level), sold);
        return new Run(from, to, Math.max(byLevel, byShare) * sold < UNLIKELY, fadesTowards(from, to), steady);
    }

    /** How many of the values from one index to before another are sales. */
    private int soldIn(int from, int to) {
        int sold = 0;
        for (int i = from; i < to; i++) {
            sold += values[i] > 0 ? 1 : 0;
        }
        return sold;
    }

    private boolean fadesTowards(int from, int to) {
        return fades(from - 1, -1) || fades(to, 1);
    }

    private int unseenZeros(double level) {
        return sales.whole && level < FEW ? 1 : 0;
    }

    /** The share of zeros is itself uncertain, so each zero of the run makes the next more likely (Laplace's rule). */
    private static double chanceOfRun(int length, double zeros, int sold) {
        double chance = 1;
        for (int i = 0; i < length; i++) {
            chance *= (zeros + i) / (sold + 1 + i + Math.max(0, zeros - 1));
        }
        return chance;
    }

    /** The level on one side: the mean of the four nearest sales. */
    private double levelBeside(int start, int step) {
        double sum = 0;

        int sold = 0;
        for (int i = start; i >= 0 && i < values.length && sold < NEAREST; i += step) {
            sum += Math.max(0, values[i]);

            sold += values[i] > 0 ? 1 : 0;
        }
        return sold == 0 ? Double.POSITIVE_INFINITY : sum / sold;
    }

    /** A line through the medians of the three nearest periods on that side, and of the next three, shows it. */
    private boolean fades(int start, int step) {
        int far = start + 4 * step;
        if (far < 1 || far > values.length - 2) {
            return false;
        }
        double near = Robust.median(values, start + step - 1, start + step + 2);
        return near > 0 && near + (near - Robust.median(values, far - 1, far + 2)) * 2 / 3 < near / 2;
    }

    private void explain(Run found, BitSet caused) {
        int from = found.from();
        int to = found.to();
        int[] run = Arrays.copyOfRange(periods, from, to);
        BitSet inStock = sales.history.marks().inStock();
        boolean hadStock = 2 * Arrays.stream(run).filter(inStock::get).count() > run.length;
        if (year.filter(closed -> closed.recurs(run, caused)).isPresent()) {
            Arrays.stream(run).forEach(closures::set);
        } else if (found.unlikely() && from == 0) {
            sales.launch(run, periods[to]);
        } else if (!found.unlikely() || (found.faded() && (to < values.length || run.length <= longestWait()))) {
            return;
        } else if (to == values.length) {
            explainLast(run, hadStock);
            if (!discontinued && !hadStock) {
                markPartPeriod(from - 1, -1);
            }
        } else if (!hadStock && (found.steady() || run.length <= soldIn(0, values.length))) {
            // A gap that outlasts all the sales of an item that sells now and then is the way it sells.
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
        int wait = twoMonths() / (stopped || hadStock ? 2 : 1);
        String start = "nothing was sold from " + sales.label(run[0]) + " on";
        discontinued =
                run.length >= Math.max(NEAREST, wait) && run.length > Math.min(2 * longestStockOut, longestWait());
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

    private int twoMonths() {
        return TWO_MONTHS.getOrDefault(sales.history.unit(), NEAREST);
    }

    /**
     * After half a year with no sale an item is discontinued, whatever its earlier gaps and however its sales ended.
     */
    private int longestWait() {
        return 3 * twoMonths();
    }

    private void report() {
        if (!stockOuts.isEmpty()) {
            int[] all = stockOuts.stream().toArray();
            sales.setAside(all, Reason.STOCK_OUT);
            sales.note(
                    Reason.STOCK_OUT,
                    "nothing was sold in " + sales.name(all) + ", which is too long a gap for chance. That is taken"
                            + " for a stock-out and set aside; --keep-all counts the zeros.");
        }
        if (!closures.isEmpty()) {
            year.orElseThrow().close(closures);
        }
    }
}
