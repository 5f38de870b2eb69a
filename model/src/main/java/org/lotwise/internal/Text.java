package org.lotwise.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.lotwise.InvalidInputException;

/** Numbers and names as they appear in messages and files, the same in every locale. */
public final class Text {
    private static final int LONGEST_QUOTE = 60;
    private static final Pattern CONTROLS = Pattern.compile("\\p{Cc}+");
    private static final Pattern NO_LETTER = Pattern.compile("[^\\p{L}]");

    private Text() {}

    /** As in "1 week" and "2.5 weeks". */
    public static String count(double number, String word) {
        return number(number) + " " + word + (number == 1 ? "" : "s");
    }

    /** Up to 12 significant digits, with no trailing zeros. */
    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        if (value == Math.rint(value) && Math.abs(value) < 1e12) {
            return Long.toString((long) value);
        }
        BigDecimal rounded =
                BigDecimal.valueOf(value).round(new MathContext(12)).stripTrailingZeros();
        boolean plain = value == 0 || (Math.abs(value) >= 1e-6 && Math.abs(value) < 1e15);
        return plain ? rounded.toPlainString() : rounded.toString();
    }

    public static String fixed(double value, int decimals) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .setScale(decimals, RoundingMode.HALF_UP)
                        .toPlainString()
                : Double.toString(value);
    }

    /** A cost or a quantity for a person to read: two decimals, or three significant digits if it is below 1. */
    public static String amount(double value) {
        boolean small = Math.abs(value) >= 1e-9 && Math.abs(value) < 1;
        return fixed(value, small ? Math.min(9, 2 - (int) Math.floor(Math.log10(Math.abs(value)))) : 2);
    }

    /** As {@link #amount}, but a whole number has no decimals. */
    public static String quantity(double value) {
        return value == Math.rint(value) ? number(value) : amount(value);
    }

    /** Reads a decimal number, and none of the other spellings that Java would take, such as NaN or 1f. */
    public static double parseNumber(String field, String text) {
        try {
            return Checks.finite(field, new BigDecimal(text.strip()).doubleValue());
        } catch (NumberFormatException e) {
            throw new InvalidInputException(field + " is " + quote(text) + "; give a plain number, as in 12.5.", e);
        }
    }

    /** A user's text, shortened and on one line. */
    public static String quote(String text) {
        String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return '"' + oneLine(shown) + '"';
    }

    /** The letters alone, which are the same for two messages that differ only in their numbers. */
    public static String letters(String text) {
        return NO_LETTER.matcher(text).replaceAll("");
    }

    public static String oneLine(String text) {
        return CONTROLS.matcher(text).replaceAll(" ");
    }

    /** The name of a constant as users type it: {@code TIME_LIMIT} is {@code time-limit}. */
    public static String label(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static <E extends Enum<E>> E choice(String field, String value, Class<E> type) {
        List<E> constants = List.of(type.getEnumConstants());
        List<String> labels = constants.stream().map(Text::label).toList();
        int index = labels.indexOf(value.strip().toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw new InvalidInputException(field + " is " + quote(value) + "; " + suggest(value, labels));
        }
        return constants.get(index);
    }

    /** The remedy for an unknown name: the nearest known one if any is near, and the whole list. */
    public static String suggest(String unknown, Collection<String> known) {
        String typed = unknown.toLowerCase(Locale.ROOT);
        String nearest = null;
        int least = Integer.MAX_VALUE;
        for (String candidate : known) {
            String name = candidate.toLowerCase(Locale.ROOT);
            int allowed = Math.max(2, name.length() / 2);
            int distance = new LevenshteinDistance(allowed).apply(typed, name);
            if (distance < 0 && typed.length() > 2 && (name.contains(typed) || typed.contains(name))) {
                distance = allowed;
            }
            if (distance >= 0 && distance < least) {
                least = distance;
                nearest = candidate;
            }
        }
        String all = String.join(", ", known) + ".";
        return nearest == null ? "use one of: " + all : "did you mean \"" + nearest + "\"? Known: " + all;
    }
}
