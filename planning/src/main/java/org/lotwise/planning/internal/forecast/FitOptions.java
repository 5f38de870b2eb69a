package org.lotwise.planning.internal.forecast;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import org.lotwise.planning.internal.forecast.structural.Family;

/**
 * What the user fixes about a fit. Whatever is left empty is chosen from the data.
 *
 * @param season in periods; below 2 for none
 * @param harmonics how many sine waves make up the season
 * @param keepsAll whether outliers, stock-outs and other odd periods count like any other sales
 * @param families those that a combination weighs
 */
public record FitOptions(
        Optional<Model> model,
        OptionalDouble season,
        OptionalInt harmonics,
        Optional<Boolean> trend,
        Optional<Order> order,
        Optional<Boolean> garch,
        boolean keepsAll,
        Set<Family> families) {

    public static final FitOptions AUTO = new FitOptions(
            Optional.empty(),
            OptionalDouble.empty(),
            OptionalInt.empty(),
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            false,
            Set.of(Family.values()));

    /** The kind of model. */
    public enum Model {
        /** A count model for a slow item, and a combination for any other. */
        AUTO,
        /** A count model for a slow item, and one ARIMA model for any other. */
        SINGLE,
        /** A combination, or one ARIMA model if a flag or the command asks for that. */
        NORMAL,
        COUNT,
        ARIMA,
        COMBINATION
    }

    /**
     * Whether an item that gets no count model gets one ARIMA model. The flags that describe such a model ask for it.
     */
    public boolean asksForArima() {
        return order.isPresent()
                || harmonics.isPresent()
                || garch.orElse(false)
                || model.filter(kind -> kind == Model.SINGLE || kind == Model.ARIMA)
                        .isPresent();
    }

    /** With one ARIMA model in the place of a combination, unless the user asked for that. */
    public FitOptions withSingleModels() {
        if (families.size() < Family.values().length) {
            return this;
        }
        Model kind =
                model.map(given -> given == Model.NORMAL ? Model.ARIMA : given).orElse(Model.SINGLE);
        return new FitOptions(Optional.of(kind), season, harmonics, trend, order, garch, keepsAll, families);
    }

    /** The orders of an ARIMA model, and whether it has an autoregressive factor at the lag of the season. */
    public record Order(int ar, int differences, int ma, boolean seasonalAr) {
        public int coefficients() {
            return ar + ma + (seasonalAr ? 1 : 0);
        }
    }
}
