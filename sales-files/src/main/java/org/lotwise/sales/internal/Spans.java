package org.lotwise.sales.internal;

import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The lengths of days, weeks, months and years, by the words for them. */
public final class Spans {
    public static final double DAYS_A_YEAR = 365.25;

    private static final Map<Pattern, Double> DAYS = Map.of(
            Pattern.compile("d|(calendar)?days?|daily|tagen?|tag|jours|dias"),
            1.0,
            Pattern.compile("(working|business|work)days?|werktagen?|arbeitstagen?"),
            7.0 / 5,
            Pattern.compile("w|k?wks?|kw|weeks?|weekly|wochen?|semaines|semanas"),
            7.0,
            Pattern.compile("m|mos?|mths?|months?|monthly|monate?|mois|meses"),
            DAYS_A_YEAR / 12,
            Pattern.compile("q|quarters?"),
            DAYS_A_YEAR / 4,
            Pattern.compile("y|yrs?|years?|yearly|annual|annum|pa|jahr"),
            DAYS_A_YEAR);

    private Spans() {}

    /** The length in days of the span that a word names; empty for any other word. Five working days make a week. */
    public static OptionalDouble days(String word) {
        String lower = word.toLowerCase(Locale.ROOT);
        return DAYS.entrySet().stream()
                .filter(span -> span.getKey().matcher(lower).matches())
                .mapToDouble(Map.Entry::getValue)
                .findFirst();
    }

    /** The word for that many days. */
    public static String word(double days) {
        return Stream.of("day", "working day", "week", "month", "quarter", "year")
                .filter(word -> days(word.replace(" ", "")).orElseThrow() == days)
                .findFirst()
                .orElse("period");
    }
}
