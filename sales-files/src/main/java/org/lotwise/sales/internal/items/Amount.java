package org.lotwise.sales.internal.items;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lotwise.InvalidInputException;
import org.lotwise.internal.Checks;
import org.lotwise.internal.Text;
import org.lotwise.sales.internal.Spans;

/**
 * The value of a term.
 *
 * @param days the length of its unit of time; 0 where that is a period of the history, or where it has none
 * @param source where it was given, for messages: a flag, or a file with its line and column
 */
public record Amount(Term term, double value, double days, String source) {
    /** A currency's sign, the digits, and what follows them. */
    private static final Pattern PARTS = Pattern.compile(
            "(?i)(-?) ?(?:\\p{Sc}|eur|usd|gbp|chf)? ?(-?[\\d.,' ]{0,40}\\d)[ .]?([\\p{L}\\p{Sc}%/. ]{0,30})");

    static final String PACKS = "cases?|packs?|cartons?|box|boxes|ve";

    static final Pattern CURRENCY = Pattern.compile("(?i)\\p{Sc}|eur|usd|gbp|chf");

    private static final Pattern IDLE_WORD =
            Pattern.compile("\\p{Sc}|eur|usd|gbp|chf|per|a|each|ea|units?|pcs|pieces|stk|periods?");

    public static Amount of(Term term, double value, double days, String source) {
        term.check(value, source);
        return new Amount(term, value, days, source);
    }

    /** Reads a flag's value, such as 0.95, 95% or "10 days". */
    public static Amount parse(Term term, String text) {
        if (unitOf(text.strip()).packs()) {
            throw new InvalidInputException(term.flag() + " is " + Text.quote(text) + "; give it in units.");
        }
        return read(term, Text.parseNumber(term.flag(), number(text.strip())), text.strip(), Unit.NONE, term.flag());
    }

    /** What a cell or its heading may have: a percent sign, a unit of time, or a word such as "cases". */
    record Unit(boolean percent, double days, boolean packs) {
        static final Unit NONE = new Unit(false, 0, false);

        boolean fits(Term term) {
            return (!percent || term.isShare()) && (days == 0 || term.isTimed()) && (!packs || term.isQuantity());
        }
    }

    /** The text without its currency and its unit. Text with any other word stays as it is. */
    static String number(String text) {
        Matcher parts = PARTS.matcher(text);
        return parts.matches() && unit(parts.group(3)).isPresent() ? parts.group(1) + parts.group(2) : text;
    }

    /** A cell's own unit comes before that of its heading. A holding cost in percent is a holding rate. */
    static Amount read(Term headed, double number, String text, Unit ofHeading, String source) {
        Unit own = unitOf(text);
        Term term = headed == Term.HOLDING && (own.percent() || ofHeading.percent()) ? Term.HOLDING_RATE : headed;
        if (term.isQuantity() && CURRENCY.matcher(text).find()) {
            throw new InvalidInputException(source + " is " + Text.quote(text) + ", which is money; give it in units.");
        }
        if (!own.fits(term)) {
            throw new InvalidInputException(source + " is " + Text.quote(text) + "; write a plain number.");
        }
        double days = own.days() > 0 || text.contains("period") ? own.days() : ofHeading.days();
        // A workbook keeps 95 % as 0.95, whatever the heading says.
        boolean percent = own.percent() || (ofHeading.percent() && term.isShare() && number > 1);
        if (percent && term == Term.HOLDING_RATE) {
            return new Amount(term, Checks.nonNegative(source, number) / 100, days, source);
        }
        return of(term, percent ? number / 100 : number, days, source);
    }

    static Unit unitOf(String cell) {
        Matcher parts = PARTS.matcher(cell);
        return parts.matches() ? unit(parts.group(3)).orElse(Unit.NONE) : Unit.NONE;
    }

    /** Empty if the text has a word that is no unit. */
    private static Optional<Unit> unit(String text) {
        if (text.isEmpty()) {
            return Optional.of(Unit.NONE);
        }
        String time = Stream.of(
                        text.toLowerCase(Locale.ROOT).replace("p.a", "pa").split("[%/. ]+"))
                .filter(word -> !IDLE_WORD.matcher(word).matches())
                .collect(Collectors.joining());
        boolean packs = time.matches(PACKS);
        OptionalDouble days = time.isEmpty() || packs ? OptionalDouble.of(0) : Spans.days(time);
        return days.isEmpty() ? Optional.empty() : Optional.of(new Unit(text.contains("%"), days.getAsDouble(), packs));
    }
}
