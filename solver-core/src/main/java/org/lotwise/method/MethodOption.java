package org.lotwise.method;

import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Checks;
import org.lotwise.internal.Text;

/**
 * An option of a method, declared once: its name, default, allowed values and line of help. A method that lists it in
 * {@link Method#options} gets it as a flag of {@code solve}, as a key of a grid's {@code options}, and as
 * {@code name=value} after the method's name. {@link TunableMethod} has an example.
 *
 * @param <T> the type of its value
 */
public final class MethodOption<T> {
    private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9]*(-[a-z0-9]+)*");

    private final String name;
    private final T defaultValue;
    private final String description;
    private final BiFunction<String, String, T> reader;
    private final Function<T, String> writer;
    private final Predicate<MethodOptions> applies;

    private MethodOption(
            String name,
            T defaultValue,
            String description,
            BiFunction<String, String, T> reader,
            Function<T, String> writer,
            Predicate<MethodOptions> applies) {
        if (!NAME.matcher(name).matches()) {
            throw new InvalidInputException("An option is called " + Text.quote(name)
                    + "; use small letters and digits with hyphens between words, as in safety-factor.");
        }
        this.name = name;
        this.defaultValue = Objects.requireNonNull(defaultValue);
        this.description = Objects.requireNonNull(description);
        this.reader = reader;
        this.writer = writer;
        this.applies = applies;
    }

    /** A number from {@code least} to {@code most}. */
    public static MethodOption<Double> number(
            String name, double defaultValue, double least, double most, String description) {
        BiFunction<String, String, Double> reader = (field, text) -> {
            double value = Text.parseNumber(field, text);
            if (value < least || value > most) {
                throw new InvalidInputException(field + " is " + Text.number(value) + "; give a number from "
                        + Text.number(least) + " to " + Text.number(most) + ".");
            }
            return value;
        };
        return of(name, defaultValue, reader, Text::number, description);
    }

    /** A whole number from {@code least} to {@code most}. */
    public static MethodOption<Integer> wholeNumber(
            String name, int defaultValue, int least, int most, String description) {
        BiFunction<String, String, Integer> reader = (field, text) -> {
            try {
                return Checks.between(field, Long.parseLong(text.strip()), least, most);
            } catch (NumberFormatException e) {
                throw new InvalidInputException(field + " is " + Text.quote(text) + "; give a whole number.", e);
            }
        };
        return of(name, defaultValue, reader, String::valueOf, description);
    }

    /** One constant of an enum. Users write {@code TWO_STAGE} as {@code two-stage}. */
    public static <E extends Enum<E>> MethodOption<E> choice(String name, E defaultValue, String description) {
        return of(
                name,
                defaultValue,
                (field, text) -> Text.choice(field, text, defaultValue.getDeclaringClass()),
                Text::label,
                description);
    }

    /**
     * An option of any type.
     *
     * @param reader takes the name to use in an error and the user's text, and gives the value or throws an
     *     {@link InvalidInputException}
     * @param writer gives a value as one word for results, or as no text if the value stands for "not set"
     */
    public static <T> MethodOption<T> of(
            String name,
            T defaultValue,
            BiFunction<String, String, T> reader,
            Function<T, String> writer,
            String description) {
        return new MethodOption<>(name, defaultValue, description, reader, writer, values -> true);
    }

    /** This option, for a method that uses it only under some values of its other options. */
    public MethodOption<T> onlyWhen(Predicate<MethodOptions> condition) {
        return new MethodOption<>(name, defaultValue, description, reader, writer, condition);
    }

    public String name() {
        return name;
    }

    /** The description, followed by the default. */
    public String help() {
        String shown = writer.apply(defaultValue);
        return description + " Default: " + (shown.isEmpty() ? "none" : shown) + ".";
    }

    T defaultValue() {
        return defaultValue;
    }

    T read(String field, String text) {
        return reader.apply(field, text);
    }

    /** The value in force as text; empty if the option is not set or does not apply. */
    Optional<String> setting(MethodOptions values) {
        return Optional.of(writer.apply(values.get(this))).filter(text -> !text.isEmpty() && applies.test(values));
    }
}
