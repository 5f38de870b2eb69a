package org.lotwise.sales.internal.calendar;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lotwise.io.internal.NumberText;
import org.lotwise.sales.internal.ReadOptions.DateOrder;
import org.lotwise.sales.internal.table.CellText;

/** The usual spellings of a date. A week, month or quarter stands for its first day, and a time is passed over. */
public final class DateText {
    /** No date or number is longer. */
    public static final int LONGEST = 60;

    private static final int FIRST_YEAR = 1800;
    private static final int LAST_YEAR = 2199;

    /** A year of two digits lies in the hundred from this one. */
    private static final int PIVOT = 1960;

    private static final LocalDate SERIAL_ZERO = LocalDate.of(1899, 12, 30);
    private static final Pattern TIME = Pattern.compile("[tT\\s,]+\\d{1,2}:\\d{2}.*");
    private static final Pattern SERIAL = Pattern.compile("([2-6]\\d{4})([.,]\\d+)?");
    private static final Pattern YEAR_FIRST =
            Pattern.compile("(?:fy ?)?(\\d{4})[-/ _,]{0,2}(w|wk|kw|cw|week|q|m)[- ]?(\\d{1,2})(?:-1)?");
    private static final Pattern YEAR_LAST = Pattern.compile("(w|wk|kw|cw|week|q) ?(\\d{1,2})[-/ _,.]+(\\d{4})");
    private static final Pattern YEAR_AND_NUMBER = Pattern.compile("((?:19|20)\\d\\d)[-/ ]?([0-4]\\d|5[0-4])");
    private static final Pattern YEAR = Pattern.compile("(19|20)\\d\\d");
    private static final Pattern UNIX_TIME = Pattern.compile("1\\d{9}(\\d{3})?");
    private static final Pattern WEEK_AND_YEAR = Pattern.compile("(\\d{1,2})[-/. ]((?:19|20)\\d\\d)");
    private static final Pattern DAY_AND_MONTH =
            Pattern.compile("(?:[0-2]?\\d|3[01])[-/. ]+(\\p{L}+)|(\\p{L}+)[-/. ]+(?:[0-2]?\\d|3[01])");

    /** What may stand round the date that names a week, as in "w/c 1 Jan 2024" or "01/01/2024 - 07/01/2024". */
    private static final Pattern ROUND_A_WEEK = Pattern.compile(
            "^(w/?[ceb]|(week|wk) (of|ending|starting|beginning|commencing))[ :.]+|(?<=.{8}) (-|\u2013|to) .{6,}$");

    private static final int ISO_LENGTH = 10;
    private static final int LAST_WEEK = 54;
    private static final Set<String> WEEKDAYS = new HashSet<>();
    private static final Pattern TOKEN = Pattern.compile("[0-9]+|\\p{L}+");
    private static final Map<String, Integer> MONTHS = new HashMap<>(Map.of("sept", 9, "mrz", 3));
    private static final Set<String> FILLERS =
            new HashSet<>(List.of("st", "nd", "rd", "th", "of", "de", "er", "年", "月", "日", "년", "월", "일"));

    static {
        for (String language : List.of("en", "de", "fr", "es", "it", "nl", "pt")) {
            Locale locale = Locale.forLanguageTag(language);
            for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT)) {
                for (Month month : Month.values()) {
                    MONTHS.putIfAbsent(CellText.key(month.getDisplayName(style, locale)), month.getValue());
                }
                for (DayOfWeek day : DayOfWeek.values()) {
                    WEEKDAYS.add(CellText.key(day.getDisplayName(style, locale)));
                }
            }
        }
        FILLERS.addAll(WEEKDAYS);
    }

    private DateText() {}

    /** Whether it is a date in some order, and could not be a quantity. */
    public static boolean isPlainlyDate(String text) {
        return !NumberText.isNumber(text) && isDate(text);
    }

    public static boolean isDate(String text) {
        return parse(text, DateOrder.DMY).isPresent()
                || parse(text, DateOrder.MDY).isPresent()
                || parse(text, DateOrder.YMD).isPresent();
    }

    /** A spreadsheet's count of days, from 1954 to 2091. */
    public static boolean isSerial(String text) {
        return SERIAL.matcher(text).matches();
    }

    public static boolean isYear(String text) {
        return YEAR.matcher(text).matches();
    }

    /** As in 202407, which may be a month or a week. */
    public static boolean isYearAndNumber(String text) {
        return YEAR_AND_NUMBER.matcher(text).matches();
    }

    /** Spells 202407 and 07/2024 as 2024-W07. Any other text stays as it is. */
    public static String asWeek(String text) {
        Matcher match = YEAR_AND_NUMBER.matcher(text);
        if (match.matches()) {
            return match.group(1) + "-W" + match.group(2);
        }
        return match.usePattern(WEEK_AND_YEAR).matches() ? match.group(2) + "-W" + match.group(1) : text;
    }

    public static boolean isWeekday(String text) {
        return text.length() <= LONGEST && WEEKDAYS.contains(CellText.key(text));
    }

    public static boolean isMonth(String text) {
        return month(text).isPresent();
    }

    /** The text without its time of day, which a spreadsheet's count of days and Unix time have too. */
    public static String day(String text) {
        if (startsWithIsoDay(text)) {
            return text.substring(0, ISO_LENGTH);
        }
        Matcher serial = SERIAL.matcher(text);
        if (serial.matches()) {
            return serial.group(1);
        }
        return UNIX_TIME.matcher(text).matches() ? compact(text).orElseThrow().toString() : withoutTime(text);
    }

    /** The date of a spreadsheet's count of days in the date system that starts with 1904. */
    public static String fromDaysSince1904(String serial) {
        return LocalDate.of(1904, 1, 1).plusDays(Long.parseLong(day(serial))).toString();
    }

    /** As in 05-Jan, which may also be January 2005. */
    static boolean mayLackYear(String text) {
        Matcher match = DAY_AND_MONTH.matcher(text);
        return match.matches() && isMonth(match.group(1) == null ? match.group(2) : match.group(1));
    }

    /** As 100 × year + week, if the text names a week. */
    static Optional<Integer> yearAndWeek(String text) {
        Matcher first = YEAR_FIRST.matcher(text.toLowerCase(Locale.ROOT));
        Matcher last = YEAR_LAST.matcher(text.toLowerCase(Locale.ROOT));
        if (first.matches() && first.group(2).contains("w") && isDate(text)) {
            return Optional.of(100 * Integer.parseInt(first.group(1)) + Integer.parseInt(first.group(3)));
        }
        return last.matches() && last.group(1).contains("w") && isDate(text)
                ? Optional.of(100 * Integer.parseInt(last.group(3)) + Integer.parseInt(last.group(2)))
                : Optional.empty();
    }

    /**
     * The first day of a week by ISO 8601, in which week 1 holds 4 January. The count goes on into the years before and
     * after.
     */
    static LocalDate monday(int year, int week) {
        return LocalDate.of(year, 1, 4).with(DayOfWeek.MONDAY).plusWeeks(week - 1L);
    }

    /** The number of the month, if the text is its name alone. */
    public static Optional<Integer> month(String text) {
        return text.length() > LONGEST ? Optional.empty() : Optional.ofNullable(MONTHS.get(CellText.key(text)));
    }

    public static String withoutTime(String text) {
        return text.length() > LONGEST || text.indexOf(':') < 0
                ? text
                : TIME.matcher(text).replaceFirst("");
    }

    public static Optional<LocalDate> parse(String text, DateOrder order) {
        if (text.length() > LONGEST) {
            return Optional.empty();
        }
        try {
            if (startsWithIsoDay(text)) {
                return Optional.of(date(text.substring(0, 4), text.substring(5, 7), text.substring(8, ISO_LENGTH)))
                        .filter(DateText::isInRange);
            }
            return read(
                            ROUND_A_WEEK
                                    .matcher(withoutTime(text).toLowerCase(Locale.ROOT))
                                    .replaceAll(""),
                            order)
                    .filter(DateText::isInRange);
        } catch (DateTimeException | NumberFormatException e) {
            return Optional.empty();
        }
    }

    private static boolean isInRange(LocalDate date) {
        return date.getYear() >= FIRST_YEAR && date.getYear() <= LAST_YEAR;
    }

    /**
     * As in 2024-03-31, alone or before an hour of two digits. It is so common that it is worth telling without a
     * pattern.
     */
    private static boolean startsWithIsoDay(String text) {
        boolean iso = text.length() == ISO_LENGTH
                || (text.length() > ISO_LENGTH + 5
                        && text.charAt(ISO_LENGTH + 3) == ':'
                        && " T".indexOf(text.charAt(ISO_LENGTH)) >= 0);
        for (int i = 0; iso && i < ISO_LENGTH; i++) {
            iso = (i == 4 || i == 7) ? text.charAt(i) == '-' : (text.charAt(i) >= '0' && text.charAt(i) <= '9');
        }
        return iso;
    }

    private static Optional<LocalDate> read(String text, DateOrder order) {
        Matcher match = SERIAL.matcher(text);
        if (match.matches()) {
            return Optional.of(SERIAL_ZERO.plusDays(Long.parseLong(match.group(1))));
        }
        if (match.usePattern(YEAR_FIRST).matches()) {
            return Optional.of(part(match.group(1), match.group(2), match.group(3)));
        }
        if (match.usePattern(YEAR_LAST).matches()) {
            return Optional.of(part(match.group(3), match.group(1), match.group(2)));
        }
        List<String> numbers = new ArrayList<>();
        int month = 0;
        for (match.usePattern(TOKEN).reset(); match.find(); ) {
            String token = match.group();
            if (!Character.isLetter(token.codePointAt(0))) {
                numbers.add(token);
            } else if (MONTHS.containsKey(token)) {
                month = MONTHS.get(token);
            } else if (!FILLERS.contains(token)) {
                return Optional.empty();
            }
        }
        return month > 0 ? withName(month, numbers) : ofNumbers(numbers, order);
    }

    private static LocalDate part(String year, String kind, String number) {
        int count = Integer.parseInt(number);
        if (kind.equals("q") || kind.equals("m")) {
            return LocalDate.of(year(year), kind.equals("q") ? 3 * count - 2 : count, 1);
        }
        if (count > LAST_WEEK) {
            throw new DateTimeException("No year has that week.");
        }
        return monday(year(year), count);
    }

    private static Optional<LocalDate> withName(int month, List<String> numbers) {
        if (numbers.size() == 1) {
            return Optional.of(LocalDate.of(year(numbers.get(0)), month, 1));
        }
        if (numbers.size() != 2) {
            return Optional.empty();
        }
        int yearAt = numbers.get(0).length() == 4 ? 0 : 1;
        return Optional.of(LocalDate.of(year(numbers.get(yearAt)), month, Integer.parseInt(numbers.get(1 - yearAt))));
    }

    private static Optional<LocalDate> ofNumbers(List<String> numbers, DateOrder order) {
        if (numbers.size() == 1) {
            return compact(numbers.get(0));
        }
        if (numbers.size() == 2) {
            int yearAt = numbers.get(0).length() == 4 ? 0 : 1;
            return Optional.of(numbers.get(yearAt))
                    .filter(year -> year.length() == 4)
                    .map(year -> date(year, numbers.get(1 - yearAt), "1"));
        }
        if (numbers.size() != 3) {
            return Optional.empty();
        }
        return Optional.of(
                switch (numbers.get(0).length() == 4 ? DateOrder.YMD : order) {
                    case YMD -> date(numbers.get(0), numbers.get(1), numbers.get(2));
                    case DMY -> date(numbers.get(2), numbers.get(1), numbers.get(0));
                    case MDY -> date(numbers.get(2), numbers.get(0), numbers.get(1));
                });
    }

    /** 202401, 20240131, or Unix time in seconds or milliseconds. */
    private static Optional<LocalDate> compact(String digits) {
        return switch (digits.length()) {
            case 6 -> Optional.of(date(digits.substring(0, 4), digits.substring(4), "1"));
            case 8 -> Optional.of(date(digits.substring(0, 4), digits.substring(4, 6), digits.substring(6)));
            case 9, 10 -> Optional.of(LocalDate.ofEpochDay(Long.parseLong(digits) / 86_400));
            case 12, 13 -> Optional.of(LocalDate.ofEpochDay(Long.parseLong(digits) / 86_400_000));
            default -> Optional.empty();
        };
    }

    private static LocalDate date(String year, String month, String day) {
        return LocalDate.of(year(year), Integer.parseInt(month), Integer.parseInt(day));
    }

    private static int year(String digits) {
        int year = Integer.parseInt(digits);
        return digits.length() == 2 ? PIVOT + Math.floorMod(year - PIVOT, 100) : year;
    }
}
