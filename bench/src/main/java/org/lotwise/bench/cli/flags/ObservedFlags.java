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

    /** Checks the flags against the instance. Empty if neither is given. */
    public Optional<ObservedState> state(Instance instance) {
        if (observed == null && stock == null) {
            return Optional.empty();
        }
        if (observed != null
                && Pattern.compile(";|\\d\\s+[-\\d]").matcher(observed).find()) {
            throw new InvalidInputException(
                    "--observed is " + Text.quote(observed) + "; put commas between the periods, as in 18,47.5.");
        }
        List<String> words = observed == null || observed.isBlank() ? List.of() : List.of(observed.split(",", -1));
        if (words.size() >= instance.periods()) {
            throw new InvalidInputException("--observed has " + words.size() + " demands, which leaves none of the "
                    + instance.periods() + " periods to order in; give at most " + (instance.periods() - 1) + ".");
        }
        List<Double> history = IntStream.range(0, words.size())
                .mapToObj(i -> number(Checks.inPeriod("--observed", i + 1), words.get(i)))
                .toList();
        return Optional.of(new ObservedState(
                history, stock == null ? OptionalDouble.empty() : OptionalDouble.of(number("--stock", stock))));
    }

    private static double number(String field, String text) {
        return Checks.finite(field, Text.parseNumber(field, text));
    }
}
