package org.lotwise.bench.cli.output;

import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.lotwise.bench.sweep.store.Column;
import org.lotwise.bench.sweep.store.Row;
import org.lotwise.internal.Text;
import picocli.CommandLine.Model.CommandSpec;

/** Prints warnings on standard error, one line each. */
public final class Warnings {
    private Warnings() {}

    public static void print(CommandSpec command, String message) {
        command.commandLine().getErr().println("warning: " + Text.oneLine(message));
    }

    public static Consumer<String> of(CommandSpec command) {
        return message -> print(command, message);
    }

    /** One line for all the runs that failed or have a remark. */
    public static void ofRuns(CommandSpec command, Supplier<Stream<Row>> rows) {
        Supplier<Stream<Row>> remarked =
                () -> rows.get().filter(row -> !row.get(Column.MESSAGE).isEmpty());
        remarked.get()
                .findFirst()
                .ifPresent(first -> print(
                        command,
                        remarked.get().count() + " of the runs failed or have a remark. The first is "
                                + first.get(Column.VARIANT) + " on " + first.get(Column.INSTANCE) + ": "
                                + first.get(Column.MESSAGE)));
    }
}
