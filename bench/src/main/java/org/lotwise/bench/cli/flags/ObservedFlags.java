package org.lotwise.bench.cli.flags;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Checks;
import org.lotwise.internal.Text;
import org.lotwise.problem.Instance;
import org.lotwise.problem.ShelfLife;
import picocli.CommandLine.Option;

/** The flags that ask what to order now, part of the way through the horizon. */
public final class ObservedFlags {
    @Option(
            names = "--observed",
            order = 25,
            paramLabel = "D1,D2,...",
            description = "Demand so far, from period 1; prints what to order in the next period.")
    private @Nullable String observed;

    @Option(
            names = "--stock",
            order = 26,
            paramLabel = "N",
            description = "Stock now, with what is on order; negative for a backlog (default: what following"
                    + " the policy leaves).")
    private @Nullable String stock;

    @Option(
            names = "--regimes",
            order = 27,
            paramLabel = "R1,R2,...",
            description = "For markov demand that is observed: each period's regime, from 1, through the coming one."
                    + " With --stock, the coming one's is enough.")
    private @Nullable String regimes;

    @Option(
            names = "--stock-by-age",
            order = 28,
            paramLabel = "Q0,Q1,...",
            description = "Under a shelf life: the stock on hand by age from 0, without the coming period's arrival.")
    private @Nullable String stockByAge;

    @Option(
            names = "--on-order",
            order = 29,
            paramLabel = "Q1,Q2,...",
            description = "What arrives in the coming period, and in each later one of the lead time at the latest.")
    private @Nullable String onOrder;

    /** Checks the flags against the instance. Empty if none is given. */
    public Optional<ObservedState> state(Instance instance) {
        StatedStock stated = stated(instance);
        if (observed == null && !stated.isGiven() && regimes == null) {
            return Optional.empty();
        }
        if (observed != null
                && Pattern.compile(";|\\d\\s+[-\\d]").matcher(observed).find()) {
            throw new InvalidInputException(
                    "--observed is " + Text.quote(observed) + "; put commas between the periods, as in 18,47.5.");
        }
        List<String> words = observed == null || observed.isBlank() ? List.of() : List.of(observed.split(",", -1));
        if (words.size() >= instance.periods() && !instance.rules().isLongRun()) {
            throw new InvalidInputException("--observed has " + words.size() + " demands, which leaves none of the "
                    + instance.periods() + " periods to order in; give at most " + (instance.periods() - 1) + ".");
        }
        List<Double> history = IntStream.range(0, words.size())
                .mapToObj(i -> number(Checks.inPeriod("--observed", i + 1), words.get(i)))
                .toList();
        return Optional.of(new ObservedState(history, regimes(instance, history.size(), stated), stated));
    }

    private StatedStock stated(Instance instance) {
        int life = instance.rules().shelfLife().map(ShelfLife::periods).orElse(0);
        StatedStock stated = new StatedStock(
                stock == null ? OptionalDouble.empty() : OptionalDouble.of(number("--stock", stock)),
                Optional.ofNullable(stockByAge).map(text -> quantities("--stock-by-age", text, "shelfLife", life)),
                Optional.ofNullable(onOrder)
                        .map(text -> quantities(
                                "--on-order",
                                text,
                                "leadTime",
                                instance.leadTime().periods())));
        if (onOrder != null && !stated.isGiven()) {
            throw new InvalidInputException(
                    "--on-order does not say what is on hand; give --stock too, which counts both.");
        }
        return stated;
    }

    /** A list with at most one entry for each period of the instance's shelf life or lead time, which the key names. */
    private static List<Double> quantities(String flag, String text, String key, int periods) {
        List<String> words = List.of(text.split(",", -1));
        if (periods == 0) {
            throw new InvalidInputException(
                    flag + " is for an instance with a " + key + ", and this one has none; leave it out.");
        }
        if (words.size() > periods) {
            throw new InvalidInputException(flag + " has " + words.size() + " entries; give at most " + periods
                    + ", one for each period of the instance's " + key + ".");
        }
        return IntStream.range(0, words.size())
                .mapToObj(i -> {
                    String field = flag + " (entry " + (i + 1) + ")";
                    return Checks.nonNegative(field, number(field, words.get(i)));
                })
                .toList();
    }

    private List<Integer> regimes(Instance instance, int demands, StatedStock stated) {
        if (regimes == null) {
            return List.of();
        }
        int count = instance.demand().observedRegimes();
        if (count == 0) {
            throw new InvalidInputException("--regimes is for markov demand whose regime is observed, and this instance"
                    + " has none; leave it out.");
        }
        List<String> words = List.of(regimes.split(",", -1));
        if (words.size() != demands + 1 && (words.size() != 1 || !stated.isGiven())) {
            throw new InvalidInputException("--regimes has " + Text.count(words.size(), "regime") + "; give "
                    + (demands + 1) + ", one for each observed period and then the coming one's,"
                    + " or give the coming one's with --stock.");
        }
        return words.stream()
                .map(word -> {
                    double regime = number("--regimes", word);
                    if (regime != Math.rint(regime) || regime < 1 || regime > count) {
                        throw new InvalidInputException("--regimes has " + Text.number(regime)
                                + "; give whole numbers from 1 to " + count + ".");
                    }
                    return (int) regime;
                })
                .toList();
    }

    private static double number(String field, String text) {
        return Checks.finite(field, Text.parseNumber(field, text));
    }
}
