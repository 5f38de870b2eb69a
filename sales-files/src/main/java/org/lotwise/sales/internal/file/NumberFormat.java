package org.lotwise.sales.internal.file;

import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Locale;
import java.util.regex.Pattern;
import org.lotwise.sales.internal.table.Row;

/**
 * What a cell's number format says that its number is.
 *
 * @param digits for a code that is shown with leading zeros, the format's zeros and dashes; otherwise empty
 */
record NumberFormat(boolean date, boolean time, String digits) {
    static final NumberFormat GENERAL = new NumberFormat(false, false, "");

    /** Quoted text, colours and locales in brackets, and a character that is escaped, or that only pads. */
    private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");

    private static final Pattern PADDED = Pattern.compile("0[0-]{0,30}0");
    private static final Pattern WHOLE = Pattern.compile("-?\\d{1,18}");
    private static final int SECONDS_A_DAY = 86_400;
    private static final double LAST_DAY = 2_958_465;

    /** The built-in formats 14 to 17 and 22 are dates, as are 27 to 36 and 50 to 58 in East Asia. */
    static NumberFormat builtIn(int id) {
        boolean date = (id >= 14 && id <= 17) || id == 22 || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
        return new NumberFormat(date, (id >= 18 && id <= 22) || (id >= 45 && id <= 47), "");
    }

    /** From a format's code, such as {@code dd/mm/yyyy} or {@code 000000}. */
    static NumberFormat of(String code) {
        String bare =
                LITERAL.matcher(code).replaceAll("").toLowerCase(Locale.ROOT).replaceFirst(";.*", "");
        if (bare.matches(".*([0#?]|general|standard).*") && !bare.contains("s.0")) {
            String digits = code.replaceAll("[\\\\\"]|;@$", "");
            return new NumberFormat(false, false, PADDED.matcher(digits).matches() ? digits : "");
        }
        return new NumberFormat(bare.matches(".*([dy]|mmm).*"), bare.matches(".*[hs].*"), "");
    }

    /** Puts a number in a row, as the date, time or code that it stands for, or else as itself. */
    void put(Row row, int column, String number, boolean from1904) {
        if (date || time) {
            double days = Double.parseDouble(number);
            if (days >= 0 && days <= LAST_DAY) {
                row.put(column, dateAndTime(days, from1904), Row.Kind.TEXT);
                return;
            }
        }
        String plain = plain(number);
        if (!digits.isEmpty() && plain.chars().allMatch(Character::isDigit)) {
            row.put(column, padded(plain), Row.Kind.TEXT);
        } else {
            row.put(column, plain, Row.Kind.NUMBER);
        }
    }

    /** The shortest text that gives the same double. */
    static String plain(String number) {
        if (WHOLE.matcher(number).matches()) {
            return number;
        }
        double value = Double.parseDouble(number);
        return value == Math.rint(value) && Math.abs(value) < 1e18
                ? Long.toString((long) value)
                : Double.toString(value);
    }

    private String dateAndTime(double days, boolean from1904) {
        long seconds = Math.round(days * SECONDS_A_DAY);
        String clock = LocalTime.ofSecondOfDay(seconds % SECONDS_A_DAY).toString();
        LocalDate zero = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
        return !date && days < 1
                ? clock
                : zero.plusDays(seconds / SECONDS_A_DAY) + (seconds % SECONDS_A_DAY == 0 ? "" : " " + clock);
    }

    private String padded(String number) {
        StringBuilder text = new StringBuilder(digits);
        int left = number.length();
        for (int at = digits.length() - 1; at >= 0 && left > 0; at--) {
            if (digits.charAt(at) == '0') {
                text.setCharAt(at, number.charAt(--left));
            }
        }
        return number.substring(0, left) + text;
    }
}
