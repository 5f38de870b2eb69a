package org.lotwise.forecast.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.lotwise.forecast.internal.structural.Family;

/** What was estimated from a history, for a reader who wants to check the fit. */
public sealed interface Estimates {
    /** The length of the season in periods; empty if there is none. */
    OptionalDouble season();

    /**
     * Those of a combination of structural models.
     *
     * @param weights of each family, which sum to 1
     * @param logScaleWeight that of the models whose season and noise grow with the level
     */
    record OfCombination(OptionalDouble season, Map<Family, Double> weights, double logScaleWeight)
            implements Estimates {}

    /**
     * Those of a count model.
     *
     * @param discount the weight of a period's sales in the level, beside that of the next period's
     * @param ljungBoxP the p-value of Ljung and Box's test that the forecast errors are uncorrelated
     */
    record OfCounts(
            double level, double discount, double dispersion, OptionalDouble season, int harmonics, double ljungBoxP)
            implements Estimates {}

    /**
     * Those of a regression with ARIMA errors.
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
            implements Estimates {}

    /** The p-value is that of Ljung and Box's test on the residuals. */
    record GoodnessOfFit(double logLikelihood, double aicc, double ljungBoxP) {}

    /** The GARCH model of the residuals, with its own likelihood. */
    record OfGarch(FittedDemand.GarchShocks shocks, double logLikelihood) {}
}
