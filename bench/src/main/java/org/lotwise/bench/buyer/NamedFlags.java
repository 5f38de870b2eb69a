package org.lotwise.bench.buyer;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.lotwise.bench.cli.flags.CommandPart;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/**
 * A group of flags whose values are handed on as text, by their names without dashes, to an API that checks them. A
 * subclass declares them in its constructor. The order is a flag's place in the help.
 */
abstract class NamedFlags extends CommandPart {
    private final Map<String, OptionSpec> flags = new LinkedHashMap<>();

    /** Adds one option to some settings. */
    @FunctionalInterface
    interface With<T> {
        T apply(T settings, String name, String value);
    }

    /** Declares a flag that takes one value. */
    final void text(String name, int order, String label, String help) {
        add(name, order, help, flag -> flag.type(String.class).paramLabel(label));
    }

    /** Declares a flag that may be given again. */
    final void list(String name, int order, String label, String help) {
        add(
                name,
                order,
                help,
                flag -> flag.type(List.class).auxiliaryTypes(String.class).paramLabel(label));
    }

    /** Declares a flag that takes no value. */
    final void toggle(String name, int order, String help) {
        add(name, order, help, flag -> flag.type(boolean.class));
    }

    final void add(String name, int order, String help, UnaryOperator<OptionSpec.Builder> type) {
        flags.put(
                name,
                type.apply(OptionSpec.builder("--" + name))
                        .order(order)
                        .description(help)
                        .build());
    }

    /** Picocli calls this as it mixes the group into a command. */
    @Spec(Spec.Target.MIXEE)
    final void addTo(CommandSpec command) {
        flags.values().forEach(command::addOption);
    }

    /** What was typed for the flag, in order. */
    final List<?> values(String name) {
        Object typed = Objects.requireNonNull(flags.get(name)).getValue();
        return typed instanceof List<?> several
                ? several
                : Stream.ofNullable(typed).toList();
    }

    final boolean isGiven(String name) {
        return !values(name).isEmpty();
    }

    /** The settings with each value that was typed. */
    final <T> T onto(T start, With<T> with) {
        T settings = start;
        for (String name : flags.keySet()) {
            for (Object value : values(name)) {
                settings = with.apply(settings, name, value.toString());
            }
        }
        return settings;
    }
}
