package org.lotwise.forecast.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.lotwise.demand.DemandModel;
import org.lotwise.loss.DemandLaw;
import org.lotwise.sales.internal.History;
import org.lotwise.sales.internal.SalesItem;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;

/** One item's history, and the demand that was fitted to it. */
public record ItemForecast(History history, Fit fit, DemandModel demand) {
    public static ItemForecast of(SalesItem item, Fitter fitter, Consumer<String> warn) {
        History history = fitter.history(item, warn);
        return of(history, fitter.fit(history, 0, warn));
    }

    public static ItemForecast of(History history, Fit fit) {
        return new ItemForecast(history, fit, fit.demand().model());
    }

    /** A sentence for the user, if the demand block is negative with some chance. */
    public Optional<String> negativeDemandWarning() {
        return new Instance("", Costs.constant(demand.periods(), 0, 0, 0, 0), 0, demand).negativeDemandWarning();
    }

    /** The name of each period to come. */
    public List<String> dates() {
        return IntStream.rangeClosed(1, demand.periods())
                .mapToObj(history::ahead)
                .toList();
    }

    public double[] means() {
        return IntStream.rangeClosed(1, demand.periods())
                .mapToDouble(demand::mean)
                .toArray();
    }

    /** By period, that quantile of its demand. */
    public double[] quantiles(double level) {
        return quantiles(period -> demand.total(period, period), level);
    }

    /** By period, that quantile of the total demand from period 1 to it. */
    public double[] totalQuantiles(double level) {
        return quantiles(period -> demand.total(1, period), level);
    }

    /** A normal law's quantile may be below 0. It is given as 0, unless the item's own demand has been negative. */
    private double[] quantiles(IntFunction<DemandLaw> laws, double level) {
        double least =
                Arrays.stream(fit.screened().demand()).anyMatch(sales -> sales < 0) ? Double.NEGATIVE_INFINITY : 0;
        return IntStream.rangeClosed(1, demand.periods())
                .mapToDouble(
                        period -> Fit.rounded(Math.max(least, laws.apply(period).quantile(level))))
                .toArray();
    }
}
