package org.lotwise.bench.plan;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Consumer;
import org.lotwise.CannotSolveException;
import org.lotwise.InvalidInputException;
import org.lotwise.bench.history.SalesItem;

/** What came of the work on one item: a value or else a failure, and the warnings on the way. */
public record Outcome<T>(String item, Optional<T> value, Optional<RuntimeException> failure, List<String> warnings) {
    /** The work on one item, which may warn. */
    @FunctionalInterface
    public interface Work<T> {
        T on(SalesItem item, Consumer<String> warn);
    }

    /** In the items' order. An item that fails does not stop the others. */
    public static <T> List<Outcome<T>> ofAll(List<SalesItem> items, int threads, Work<T> work, Runnable afterEach) {
        ForkJoinPool pool = new ForkJoinPool(threads);
        try {
            return items.stream()
                    .map(item -> pool.submit(() -> {
                        Outcome<T> outcome = of(item, work);
                        afterEach.run();
                        return outcome;
                    }))
                    .toList()
                    .stream()
                    .map(ForkJoinTask::join)
                    .toList();
        } finally {
            pool.shutdownNow();
        }
    }

    /** Why it failed, for the user; empty if it did not. */
    public Optional<String> error() {
        return failure.map(e -> e instanceof InvalidInputException || e instanceof CannotSolveException
                ? String.valueOf(e.getMessage())
                : "unexpected failure: " + e);
    }

    private static <T> Outcome<T> of(SalesItem item, Work<T> work) {
        Set<String> warnings = new LinkedHashSet<>();
        try {
            T value = work.on(item, warnings::add);
            return new Outcome<>(item.name(), Optional.of(value), Optional.empty(), List.copyOf(warnings));
        } catch (RuntimeException e) {
            return new Outcome<>(item.name(), Optional.empty(), Optional.of(e), List.copyOf(warnings));
        }
    }
}
