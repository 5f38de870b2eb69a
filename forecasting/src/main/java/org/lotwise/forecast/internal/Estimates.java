package org.lotwise.forecast.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.lotwise.forecast.internal.structural.Family;
import org.lotwise.internal.Text;

/** What was estimated from a history, for a reader who wants to check the fit. */
public interface Estimates {
    /** By the names that {@code fit --json} prints. A season is a number of periods, or empty for none. */
    Map<String, Object> fields();

    /**
     * The estimates of a combination of structural models.
     *
     * @param weights of each family, which sum to 1
     * @param logScaleWeight that of the models whose season and noise grow with the level
     */
    record OfCombination(OptionalDouble season, Map<Family, Double> weights, double logScaleWeight)
            implements Estimates {
        @Override
        public Map<String, Object> fields() {
            Map<String, Object> byName = new LinkedHashMap<>();
            weights.forEach((family, weight) -> byName.put(Text.label(family), weight));
            return Fields.of("season", season, "logScaleWeight", logScaleWeight, "weights", byName);
        }
    }

    /**
     * The estimates of a count model.
     *
     * @param discount the weight of a period's sales in the level, beside that of the next period's
     * @param ljungBoxP the p-value of Ljung and Box's test that the forecast errors are uncorrelated
     */
    record OfCounts(
            double level, double discount, double dispersion, OptionalDouble season, int harmonics, double ljungBoxP)
            implements Estimates {
        @Override
        public Map<String, Object> fields() {
            return Fields.of(
                    "level",
                    level,
                    "discount",
                    discount,
                    "dispersion",
                    dispersion,
                    "season",
                    season,
                    "harmonics",
                    harmonics,
                    "ljungBoxP",
                    ljungBoxP);
        }
    }

    /**
     * The estimates of a regression with ARIMA errors.
     *
     * @param slope the trend for each period, if there is one
     * @param goodness empty if the model fits the history with no noise at all
     */
    record OfArima(
            OptionalDouble slope,
            OptionalDouble season,
            int harmonics,
            boolean changingSeason,
            boolean unitRoot,
            List<Double> ar,
            List<Double> ma,
            List<Double> seasonalAr,
            double noiseSd,
            Optional<GoodnessOfFit> goodness,
            Optional<OfGarch> garch)
            implements Estimates {
        @Override
        public Map<String, Object> fields() {
            Map<String, Object> fields = Fields.of(
                    "slope",
                    slope,
                    "season",
                    season,
                    "harmonics",
                    harmonics,
                    "changingSeason",
                    changingSeason,
                    "unitRoot",
                    unitRoot);
            fields.putAll(Fields.of("ar", ar, "ma", ma, "seasonalAr", seasonalAr, "noiseSd", noiseSd));
            goodness.ifPresent(fit -> fields.putAll(
                    Fields.of("logLikelihood", fit.logLikelihood(), "aicc", fit.aicc(), "ljungBoxP", fit.ljungBoxP())));
            garch.ifPresent(found -> {
                Map<String, Object> own = Fields.of("logLikelihood", found.logLikelihood());
                own.putAll(found.shocks().fields());
                fields.put("garch", own);
            });
            return fields;
        }
    }

    /** The p-value is that of Ljung and Box's test on the residuals. */
    record GoodnessOfFit(double logLikelihood, double aicc, double ljungBoxP) {}

    /** The GARCH model of the residuals, with its own likelihood. */
    record OfGarch(FittedDemand.GarchShocks shocks, double logLikelihood) {}
}
