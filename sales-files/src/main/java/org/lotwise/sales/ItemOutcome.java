package org.lotwise.sales;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Consumer;
import org.lotwise.CannotSolveException;
import org.lotwise.InvalidInputException;

/** What came of the work on one item: a value or else a failure, and the warnings on the way. */
public record ItemOutcome<T>(
        String item, Optional<T> value, Optional<RuntimeException> failure, List<String> warnings) {
    /** The work on one item, which may warn. */
    @FunctionalInterface
    public interface Work<T> {
        T on(SalesItem item, Consumer<String> warn);
    }

    /** Works on all items, and gives the outcomes in their order. An item that fails does not stop the others. */
    public static <T> List<ItemOutcome<T>> ofAll(List<SalesItem> items, int threads, Work<T> work) {
        ForkJoinPool pool = new ForkJoinPool(threads);
        try {
            return items.stream().map(item -> pool.submit(() -> of(item, work))).toList().stream()
                    .map(ForkJoinTask::join)
                    .toList();
        } finally {
            pool.shutdownNow();
        }
    }

    /** If every item of the file failed, throws the first failure. */
    public static <T> void requireOneSuccess(Path file, List<ItemOutcome<T>> outcomes) {
        if (outcomes.stream().anyMatch(outcome -> outcome.value().isPresent())) {
            return;
        }
        RuntimeException first = outcomes.get(0).failure().orElseThrow();
        String message = file + ": "
                + (outcomes.size() == 1
                        ? ""
                        : "every item failed. The first is " + outcomes.get(0).item() + ": ")
                + first.getMessage();
        if (first instanceof InvalidInputException) {
            throw new InvalidInputException(message, first);
        }
        throw first instanceof CannotSolveException ? new CannotSolveException(message, first) : first;
    }

    /** Why it failed, for the user; empty if it did not. */
    public Optional<String> error() {
        return failure.map(e -> e instanceof InvalidInputException || e instanceof CannotSolveException
                ? String.valueOf(e.getMessage())
                : "unexpected failure: " + e);
    }

    private static <T> ItemOutcome<T> of(SalesItem item, Work<T> work) {
        Set<String> warnings = new LinkedHashSet<>();
        try {
            T value = work.on(item, warnings::add);
            return new ItemOutcome<>(item.name(), Optional.of(value), Optional.empty(), List.copyOf(warnings));
        } catch (RuntimeException e) {
            return new ItemOutcome<>(item.name(), Optional.empty(), Optional.of(e), List.copyOf(warnings));
        }
    }
}
