package org.lotwise.forecast.internal;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.simple.RandomSource;
import org.lotwise.demand.DemandModel;
import org.lotwise.demand.PoissonDemand;
import org.lotwise.sales.History;
import org.lotwise.sales.internal.EventsFile;

/** Seeded sales of one item, at a random level and from a random date. */
final class SimulatedSales {
    final SplittableRandom random;
    final double level;
    final LocalDate start;
    final List<String> warnings = new ArrayList<>();

    SimulatedSales(long seed) {
        random = new SplittableRandom(seed);
        level = 40 * Math.pow(200, random.nextDouble());
        start = LocalDate.of(2012, 1, 1).plusDays(random.nextInt(3000));
    }

    /** Whole numbers with those multiples of the level as their means, and a standard deviation of 8 % of each. */
    double[] steady(int length, IntToDoubleFunction factor) {
        return IntStream.range(0, length)
                .mapToDouble(t -> Math.rint(level * factor.applyAsDouble(t) * (1 + 0.08 * random.nextGaussian())))
                .toArray();
    }

    double[] poisson(int length, IntToDoubleFunction mean) {
        double[] sales = new double[length];
        PoissonDemand.of(IntStream.range(0, length).mapToDouble(mean).toArray())
                .sampler(RandomSource.SPLIT_MIX_64.create(random.nextLong()))
                .next(sales);
        return sales;
    }

    History history(String unit, double... sales) {
        IntFunction<LocalDate> dates = switch (unit) {
            case "day" -> start::plusDays;
            case "week" -> start::plusWeeks;
            default -> start.withDayOfMonth(1)::plusMonths;
        };
        return new History(
                Arrays.stream(sales).boxed().toList(),
                Set.of(),
                t -> dates.apply(t).toString(),
                OptionalDouble.of(
                        Map.of("day", 7.0, "week", 365.2425 / 7, "month", 12.0).get(unit)),
                unit);
    }

    /** Of eight periods. */
    Fit fit(History history) {
        return fitAlone(history, 8, FitOptions.AUTO, warnings::add);
    }

    /** Fits a history that has no other items to borrow from. */
    static Fit fitAlone(History history, int horizon, FitOptions options, Consumer<String> warn) {
        return new Fitter(options, horizon, List.of(), EventsFile.NONE).fit(history, 0, horizon, warn);
    }

    static List<Double> means(Fit fit) {
        DemandModel demand = fit.demand().model();
        return IntStream.rangeClosed(1, demand.periods()).mapToObj(demand::mean).toList();
    }

    /** The eight means, as multiples of the level. */
    double[] forecast(String unit, double... sales) {
        return means(fit(history(unit, sales))).stream()
                .mapToDouble(mean -> mean / level)
                .toArray();
    }

    String said() {
        return String.join(" ", warnings);
    }
}
