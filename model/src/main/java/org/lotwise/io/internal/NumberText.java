package org.lotwise.io.internal;

import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** Numbers as spreadsheets write them: with either decimal mark, thousands in groups, and several signs for minus. */
public final class NumberText {
    private static final int LONGEST = 100;
    private static final Pattern WITH_POINT = pattern("[.]", ",");
    private static final Pattern WITH_COMMA = pattern(",", ".");

    private NumberText() {}

    /** The decimal mark is a point or a comma. */
    public static OptionalDouble read(String text, char decimalMark) {
        if (text.length() > LONGEST) {
            return OptionalDouble.empty();
        }
        String signed = text.startsWith("(") && text.endsWith(")")
                ? "-" + text.substring(1, text.length() - 1)
                : text.replace('\u2212', '-');
        if (!(decimalMark == '.' ? WITH_POINT : WITH_COMMA).matcher(signed).matches()) {
            return OptionalDouble.empty();
        }
        StringBuilder plain = new StringBuilder();
        for (int i = 0; i < signed.length(); i++) {
            char sign = signed.charAt(i);
            if (sign == decimalMark) {
                plain.append('.');
            } else if (Character.isLetterOrDigit(sign) || sign == '-') {
                plain.append(sign);
            }
        }
        return OptionalDouble.of(Double.parseDouble(plain.toString()));
    }

    public static boolean isNumber(String text) {
        return read(text, '.').isPresent() || read(text, ',').isPresent();
    }

    /** India groups in twos before the last three digits. */
    private static Pattern pattern(String decimal, String group) {
        String mark = "[" + group + " '\u2019\u00a0\u202f\u2009]";
        String whole = "\\d+|[1-9]\\d{0,2}(" + mark + "\\d{3})+|[1-9]\\d?(" + mark + "\\d{2})+" + mark + "\\d{3}";
        return Pattern.compile("[-+]?((" + whole + ")(" + decimal + "\\d*)?|" + decimal + "\\d+)([eE][-+]?\\d+)?");
    }
}
