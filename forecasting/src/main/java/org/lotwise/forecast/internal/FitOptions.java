package org.lotwise.forecast.internal;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import org.lotwise.forecast.internal.structural.Family;

/**
 * What the user fixes about a fit. Whatever is left empty is chosen from the data.
 *
 * @param season in periods; below 2 for none
 * @param harmonics how many sine waves make up the season
 * @param keepsAll whether outliers, stock-outs and other odd periods count like any other sales
 * @param families those that a combination weighs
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

    public static final FitOptions AUTO = new FitOptions(
            Optional.empty(),
            OptionalDouble.empty(),
            OptionalInt.empty(),
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            false,
            Set.of(Family.values()),
            false);

    /** The kind of demand. */
    public enum Model {
        NORMAL,
        COUNT
    }

    /** With one model in the place of a combination. */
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
