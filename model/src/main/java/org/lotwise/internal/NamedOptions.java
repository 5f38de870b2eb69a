package org.lotwise.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.lotwise.InvalidInputException;

/** Options that are given as text, by the names of the command line's flags without their dashes. */
public final class NamedOptions {
    private final Function<String, List<String>> values;

    /** The function gives each value of an option, in order. */
    public NamedOptions(Function<String, List<String>> values) {
        this.values = values;
    }

    /** The values so far and one more, which must be that of a known option. */
    public static Map<String, List<String>> with(
            Map<String, List<String>> given, List<String> known, String name, String value) {
        if (!known.contains(name)) {
            throw new InvalidInputException(
                    "There is no option " + Text.quote(name) + "; " + Text.suggest(name, known));
        }
        Map<String, List<String>> more = new HashMap<>(given);
        more.merge(
                name,
                List.of(value),
                (earlier, later) ->
                        Stream.concat(earlier.stream(), later.stream()).toList());
        return more;
    }

    public List<String> all(String name) {
        return values.apply(name);
    }

    /** The last that was given. */
    public Optional<String> text(String name) {
        return all(name).stream().reduce((earlier, later) -> later);
    }

    public <E extends Enum<E>> Optional<E> choice(String name, Class<E> type) {
        return text(name).map(text -> Text.choice("--" + name, text, type));
    }

    /** A flag that takes no value is given as true or false. */
    public boolean isOn(String name) {
        return choice(name, Truth.class).orElse(Truth.FALSE) == Truth.TRUE;
    }

    private enum Truth {
        TRUE,
        FALSE
    }
}
