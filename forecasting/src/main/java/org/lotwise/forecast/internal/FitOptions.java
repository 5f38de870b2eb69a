package org.lotwise.forecast.internal;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lotwise.InvalidInputException;
import org.lotwise.forecast.internal.structural.Family;
import org.lotwise.internal.Checks;
import org.lotwise.internal.NamedOptions;
import org.lotwise.internal.Text;

/**
 * What the user fixes about a fit. Whatever is left empty is chosen from the data.
 *
 * @param season in periods; below 2 for none
 * @param harmonics how many sine waves make up the season
 * @param keepsAll whether outliers, stock-outs and other odd periods count like any other sales
 * @param families the families that a combination weighs
 * @param single whether one model is fitted, in the place of a combination
 */
public record FitOptions(
        Optional<Model> model,
        OptionalDouble season,
        OptionalInt harmonics,
        Optional<Boolean> trend,
        Optional<Order> order,
        Optional<Boolean> garch,
        boolean keepsAll,
        Set<Family> families,
        boolean single) {

    private static final int LONGEST_SEASON = 1000;
    private static final int MOST_HARMONICS = 26;
    private static final Pattern ORDER = Pattern.compile("([0-5]), ?([01]), ?([0-5])");

    public static final FitOptions AUTO = of(new NamedOptions(name -> List.of()));

    private enum Switch {
        AUTO,
        ON,
        OFF
    }

    /** Refuses options that contradict each other. */
    public static FitOptions of(NamedOptions given) {
        Optional<Boolean> garch = switched("--garch", given.text("garch").orElse("auto"));
        Optional<Order> order = given.text("order").map(FitOptions::order);
        OptionalInt harmonics =
                given.text("harmonics").stream().mapToInt(FitOptions::harmonics).findAny();
        Set<Family> families = families(given.all("combine"));
        boolean describesOne = order.isPresent() || harmonics.isPresent() || garch.orElse(false);
        if (describesOne && !given.all("combine").isEmpty() && !families.isEmpty()) {
            throw new InvalidInputException(
                    "--order, --harmonics and --garch on describe one model; drop them, or --combine.");
        }
        Optional<Model> model = given.choice("model", Model.class);
        if (model.equals(Optional.of(Model.COUNT)) && (order.isPresent() || garch.orElse(false))) {
            throw new InvalidInputException(
                    "--order and --garch are for the normal model; drop them, or --model count.");
        }
        return new FitOptions(
                model,
                given.text("season").stream().mapToDouble(FitOptions::season).findAny(),
                harmonics,
                switched("--trend", given.text("trend").orElse("auto")),
                order,
                garch,
                given.isOn("keep-all"),
                families,
                describesOne || families.isEmpty());
    }

    private static Set<Family> families(List<String> lists) {
        Set<Family> chosen = EnumSet.noneOf(Family.class);
        for (String name : (lists.isEmpty() ? "all" : String.join(",", lists)).split(",", -1)) {
            if (name.strip().equalsIgnoreCase("all")) {
                chosen.addAll(List.of(Family.values()));
            } else if (!name.strip().equalsIgnoreCase("none")) {
                chosen.add(Text.choice("--combine", name.strip(), Family.class));
            }
        }
        return chosen;
    }

    private static int harmonics(String text) {
        double count = Text.parseNumber("--harmonics", text);
        if (count != Math.rint(count)) {
            throw new InvalidInputException("--harmonics is " + Text.number(count) + "; give a whole number.");
        }
        return Checks.between("--harmonics", (long) count, 0, MOST_HARMONICS);
    }

    private static double season(String text) {
        double periods = Checks.nonNegative("--season", Text.parseNumber("--season", text));
        if (periods > LONGEST_SEASON) {
            throw new InvalidInputException(
                    "--season is " + Text.number(periods) + "; give at most " + LONGEST_SEASON + " periods.");
        }
        return periods;
    }

    private static Optional<Boolean> switched(String flag, String text) {
        Switch value = Text.choice(flag, text, Switch.class);
        return value == Switch.AUTO ? Optional.empty() : Optional.of(value == Switch.ON);
    }

    private static Order order(String text) {
        Matcher match = ORDER.matcher(text.strip());
        if (!match.matches()) {
            throw new InvalidInputException("--order is " + Text.quote(text)
                    + "; give P,D,Q as in 1,0,1, with P and Q from 0 to 5, and D 0 or 1.");
        }
        return new Order(
                Integer.parseInt(match.group(1)),
                Integer.parseInt(match.group(2)),
                Integer.parseInt(match.group(3)),
                false);
    }

    /** The kind of demand. */
    public enum Model {
        NORMAL,
        COUNT
    }

    /** These options with one model in the place of a combination. */
    public FitOptions withSingleModels() {
        return new FitOptions(model, season, harmonics, trend, order, garch, keepsAll, families, true);
    }

    /** The orders of an ARIMA model, and whether it has an autoregressive factor at the lag of the season. */
    public record Order(int ar, int differences, int ma, boolean seasonalAr) {
        public int coefficients() {
            return ar + ma + (seasonalAr ? 1 : 0);
        }
    }
}
