package org.lotwise.planning;

import java.util.List;
import org.lotwise.InvalidInputException;
import org.lotwise.demand.DemandModel;
import org.lotwise.forecast.ItemForecast;
import org.lotwise.internal.Checks;
import org.lotwise.internal.Text;

/** An item's demand to come, with its risk. Periods count from 1. */
public final class Forecast {
    private final ItemForecast forecast;
    private final List<String> warnings;

    Forecast(ItemForecast forecast, List<String> warnings) {
        this.forecast = forecast;
        this.warnings = List.copyOf(warnings);
    }

    /** The name of each period. */
    public List<String> dates() {
        return forecast.dates();
    }

    public double mean(int period) {
        return demand().mean(checked(period));
    }

    /** The period's demand is at most this with that chance, which is above 0 and below 1. */
    public double quantile(int period, double chance) {
        return forecast.quantiles(checked(chance))[checked(period) - 1];
    }

    /** The total demand of the periods from 1 to that one is at most this with that chance. */
    public double totalQuantile(int period, double chance) {
        return forecast.totalQuantiles(checked(chance))[checked(period) - 1];
    }

    /** The joint distribution, for an instance of your own. */
    public DemandModel demand() {
        return forecast.demand();
    }

    /** What was assumed or set aside, in sentences. */
    public List<String> warnings() {
        return warnings;
    }

    /** The model in a line. */
    @Override
    public String toString() {
        return forecast.model();
    }

    private int checked(int period) {
        return Checks.between("The period", period, 1, demand().periods());
    }

    private static double checked(double chance) {
        if (!(chance > 0 && chance < 1)) {
            throw new InvalidInputException(
                    "The chance is " + Text.number(chance) + "; give one above 0 and below 1, such as 0.95.");
        }
        return chance;
    }
}
