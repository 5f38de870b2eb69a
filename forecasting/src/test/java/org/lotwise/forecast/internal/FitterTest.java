package org.lotwise.forecast.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.lotwise.forecast.internal.SimulatedSales.fitAlone;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.lotwise.demand.DemandModel;
import org.lotwise.demand.NegativeBinomialDemand;
import org.lotwise.demand.PoissonDemand;
import org.lotwise.forecast.internal.statistics.ArmaFilter;
import org.lotwise.forecast.internal.statistics.Diagnostics;
import org.lotwise.forecast.internal.statistics.GarchFit;
import org.lotwise.forecast.internal.statistics.LeastSquares;
import org.lotwise.sales.History;

class FitterTest {
    private final List<String> warnings = new ArrayList<>();

    /** The references are from statsmodels 0.15. */
    @Test
    void matchesStatsmodelsAtGivenOrders() throws IOException {
        double[] coffee = column("shop-weekly.csv", "coffee,", 2);
        FitOptions given = new FitOptions(
                Optional.empty(),
                OptionalDouble.empty(),
                OptionalInt.empty(),
                Optional.of(true),
                Optional.of(new FitOptions.Order(1, 0, 1, false)),
                Optional.of(false),
                true,
                Set.of(),
                true);

        Fit fit = fitAlone(history(coffee, 0), 3, given, warnings::add);

        assertThat((double) fit.estimates().get("logLikelihood")).isCloseTo(-562.05872, within(1e-4));
        assertThat((double) fit.estimates().get("aicc")).isCloseTo(1134.64376, within(1e-3));
        assertThat(((FittedDemand.TimeSeries) fit.demand()).ar().get(0)).isCloseTo(0.69717, within(1e-3));
        assertThat(((FittedDemand.TimeSeries) fit.demand()).ma().get(0)).isCloseTo(0.13196, within(1e-3));
        DemandModel demand = demand(fit);
        assertThat(new double[] {
                    demand.mean(1),
                    demand.mean(3),
                    demand.total(1, 1).sd(),
                    demand.total(3, 3).sd()
                })
                .containsExactly(new double[] {420.191, 421.710, 26.084, 37.086}, within(0.02));
    }

    @Test
    void theTestsMatchStatsmodels() throws IOException {
        double[] coffee = column("shop-weekly.csv", "coffee,", 2);
        double[] changes = LeastSquares.differences(coffee);

        assertThat(Diagnostics.kpss(coffee)).isCloseTo(0.2590847, within(1e-6));
        assertThat(Diagnostics.arch(changes)).isCloseTo(0.9462426, within(1e-6));
        assertThat(Diagnostics.checkResiduals(changes, 0, 0, warnings::add)).isCloseTo(0.184658, within(1e-6));
        // statsmodels takes back the four periods that the choice of lags held out.
        assertThat(Diagnostics.dickeyFuller(coffee, true)).isCloseTo(-4.054, within(0.15));
    }

    /** The references are from arch 9.0. */
    @Test
    void garchMatchesArch() {
        Random random = new Random(5);
        double[] shocks = new double[600];
        double variance = 100;
        for (int i = 0; i < shocks.length; i++) {
            shocks[i] = Math.sqrt(variance) * random.nextGaussian();
            variance = 20 + 0.3 * shocks[i] * shocks[i] + 0.5 * variance;
        }

        GarchFit fit = GarchFit.of(shocks, true);

        assertThat(fit.logLikelihood()).isCloseTo(-2160.82773, within(1e-4));
        assertThat(new double[] {fit.omega() / 100, fit.alpha(), fit.beta()})
                .containsExactly(new double[] {0.214274, 0.38938, 0.39779}, within(1e-3));
    }

    /** A dense covariance, from the sum of squared responses, gives the same likelihood and the same last shocks. */
    @Property(seed = "41", tries = 40, shrinking = ShrinkingMode.OFF)
    void theBandedFilterEqualsDenseAlgebra(@ForAll long seed) {
        Random random = new Random(seed);
        double[] ar = random.doubles(random.nextInt(5), -0.22, 0.22).toArray();
        double[] ma = random.doubles(random.nextInt(4), -0.9, 0.9).toArray();
        double[] series = random.doubles(12).toArray();
        double[] response = new double[600];
        for (int lag = 0; lag < response.length; lag++) {
            response[lag] = lag == 0 ? 1 : lag <= ma.length ? ma[lag - 1] : 0;
            for (int i = 1; i <= Math.min(lag, ar.length); i++) {
                response[lag] += ar[i - 1] * response[lag - i];
            }
        }
        double[][] covariance = new double[12][12];
        for (int i = 0; i < 144; i++) {
            int lag = Math.abs(i / 12 - i % 12);
            covariance[i / 12][i % 12] = IntStream.range(lag, 600)
                    .mapToDouble(k -> response[k] * response[k - lag])
                    .sum();
        }
        var dense = new LUDecomposition(new Array2DRowRealMatrix(covariance));
        double[] weights = dense.getSolver().solve(new ArrayRealVector(series)).toArray();
        ArmaFilter filter = new ArmaFilter(ar, ma, 12);
        double[] white = filter.whiten(series);

        assertThat(filter.logDeterminant()).isCloseTo(Math.log(dense.getDeterminant()), within(1e-7));
        assertThat(LeastSquares.dot(white, white)).isCloseTo(LeastSquares.dot(series, weights), withinPercentage(1e-5));
        assertThat(filter.lastShocks(white, 2))
                .containsExactly(new double[] {weights[10] + response[1] * weights[11], weights[11]}, within(1e-6));
    }

    @Test
    @Tag("slow")
    void findsEachFeatureWhereItIsAndSeldomElsewhere() {
        assertThat(found(0, 0, 0, 0).values()).allMatch(count -> count <= 1);
        assertThat(found(0.6, 0.5, 30, 0))
                .containsEntry("unit root", 0L)
                .containsEntry("season", 6L)
                .containsEntry("trend", 6L);
        assertThat(found(1, 0, 0, 0).get("unit root")).isGreaterThanOrEqualTo(5);
        assertThat(found(0.5, 0, 0, 0.6)).containsEntry("garch", 6L);
    }

    @Test
    void aSeasonAndTrendWithNoNoiseGoOnExactly() {
        IntToDoubleFunction exact = t -> 100 + 2 * t + (t % 4 == 3 ? 40 : 0);

        DemandModel demand = demand(fitAlone(
                history(IntStream.range(0, 33).mapToDouble(exact).toArray(), 4),
                5,
                FitOptions.AUTO.withSingleModels(),
                warnings::add));

        assertThat(demand.total(1, 5).sd()).isZero();
        IntStream.rangeClosed(1, 5)
                .forEach(period ->
                        assertThat(demand.mean(period)).isCloseTo(exact.applyAsDouble(32 + period), within(1e-6)));
    }

    @Test
    void itemsThatSellLittleGetCounts() {
        double[] mean = DoubleStream.generate(() -> 2).limit(400).toArray();
        double[] sales = new double[400];

        assertThat(demand(fit(sales)).total(1, 4).mean()).isZero();
        PoissonDemand.of(mean).sampler(RandomSource.SPLIT_MIX_64.create(1L)).next(sales);
        assertThat(demand(fit(sales))).isInstanceOf(PoissonDemand.class);
        assertThat(demand(fit(sales)).mean(1)).isCloseTo(2, within(0.2));
        NegativeBinomialDemand.of(mean, 4)
                .sampler(RandomSource.SPLIT_MIX_64.create(1L))
                .next(sales);
        assertThat(((FittedDemand.Counts) fit(sales).demand()).dispersion().orElseThrow())
                .isCloseTo(4, within(1.0));
        Arrays.setAll(sales, t -> 300 * sales[t]);
        assertThat(demand(fit(sales))).as("large but lumpy").isInstanceOf(NegativeBinomialDemand.class);
        Arrays.setAll(sales, t -> t < 350 ? t % 2 : 6 + t % 3);
        assertThat(demand(fit(sales)).mean(1)).as("after a rise").isCloseTo(7, within(0.5));
    }

    @Test
    void warnsOfAShortHistoryAndOfCorrelatedResiduals() {
        fitAlone(
                history(new double[] {120, 131, 118, 140, 125, 122}, 12),
                2,
                FitOptions.AUTO.withSingleModels(),
                warnings::add);
        assertThat(warnings).hasSize(2).allMatch(warning -> warning.contains("short"));

        Random random = new Random(1);
        fit(IntStream.range(0, 200)
                .mapToDouble(t -> 500 + (t % 9 == 0 ? 80 : 0) + random.nextGaussian())
                .toArray());
        assertThat(warnings.get(2)).contains("still correlated");
        assertThatThrownBy(() -> fit(new double[3])).hasMessageContaining("at least 4 periods");
    }

    @Test
    @Tag("slow")
    void aSpikeIsSetAsideButARecurringPeakIsNot() {
        for (int seed = 0; seed < 10; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            double[] sales = IntStream.range(0, 104)
                    .mapToDouble(t -> t == 103 ? 3000 : 1000 + 50 * random.nextGaussian())
                    .toArray();
            assertThat(demand(fit(sales)).mean(1)).isCloseTo(1000, within(60.0));
        }
        assertThat(warnings)
                .filteredOn(warning -> warning.startsWith("the sales of 103 are far"))
                .hasSize(10);

        for (double base : new double[] {1, 100.5}) {
            double[] peaks = IntStream.range(0, 156)
                    .mapToDouble(t -> t % 52 >= 50 ? 400 : base + t % 3)
                    .toArray();
            DemandModel demand =
                    demand(fitAlone(history(peaks, 52), 52, FitOptions.AUTO.withSingleModels(), warning -> {}));
            assertThat(new double[] {demand.mean(1), demand.mean(51)})
                    .containsExactly(new double[] {base + 1, 400}, within(5.0));
        }
    }

    @Test
    void aLaunchIsNoSeasonAndAnItemThatHasStoppedIsNotExpectedToSell() {
        double[] launched = IntStream.range(0, 156)
                .mapToDouble(t -> t < 130 ? 0 : 7 + t % 3)
                .toArray();
        double[] stepped = IntStream.range(0, 156)
                .mapToDouble(t -> t < 130 ? t * t % 11 / 5 : 7 + t % 3)
                .toArray();
        double[] stopped = IntStream.range(0, 156)
                .mapToDouble(t -> t < 130 ? 480 + t * t % 41 : 0)
                .toArray();

        for (double[] sales : List.of(launched, stepped)) {
            assertThat(demand(fitAlone(history(sales, 52), 26, FitOptions.AUTO.withSingleModels(), warnings::add))
                            .mean(26))
                    .isCloseTo(8, within(0.5));
        }
        double[] waves = new double[156];
        PoissonDemand.of(IntStream.range(0, 156)
                        .mapToDouble(t -> 5 + 4 * Math.sin(t * Math.PI / 26))
                        .toArray())
                .sampler(RandomSource.SPLIT_MIX_64.create(1L))
                .next(waves);
        assertThat(demand(fitAlone(history(waves, 52), 14, FitOptions.AUTO.withSingleModels(), warning -> {}))
                        .mean(14))
                .isCloseTo(9, within(1.0));
        assertThat(warnings.get(0)).contains("nothing was sold before 130");
        assertThat(demand(fit(stopped)).total(1, 4).quantile(0.9)).isZero();
        assertThat(warnings).anyMatch(warning -> warning.contains("nothing was sold from 130 on"));
    }

    @Test
    void thePastOfABacktestHasNoValueInterpolatedFromItsFuture() {
        History filled = new History(
                List.of(1.0, 2.0, 3.0, 4.0, 5.0), Set.of(2, 3), Integer::toString, OptionalDouble.empty(), "day");

        assertThat(filled.first(4).sales()).containsExactly(1.0, 2.0, 2.0, 2.0);
        assertThat(filled.first(5).sales()).isEqualTo(filled.sales());
    }

    /** No history may give a block that an instance refuses. */
    @Property(seed = "42", tries = 300, shrinking = ShrinkingMode.OFF)
    void anyHistoryGivesAValidBlock(@ForAll long seed) {
        Random random = new Random(seed);
        double scale = Math.pow(10, random.nextInt(13) - 4);
        double slope = random.nextInt(3) - 1;
        double gaps = random.nextInt(3) * 0.48;
        boolean whole = random.nextBoolean();
        double[] sales = IntStream.range(0, 4 + random.nextInt(random.nextBoolean() ? 12 : 70))
                .mapToDouble(t ->
                        random.nextDouble() < gaps ? 0 : scale * (30 + slope * t + Math.pow(random.nextGaussian(), 3)))
                .map(value -> whole ? Math.rint(value) : value)
                .toArray();

        Fit fit = fitAlone(history(sales, random.nextInt(8)), 10, FitOptions.AUTO.withSingleModels(), warning -> {});

        assertThat(demand(fit).mean(10)).isFinite();
    }

    private Map<String, Long> found(double ar, double slope, double amplitude, double alpha) {
        List<Fit> fits = new ArrayList<>();
        for (int seed = 0; seed < 6; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            double[] sales = new double[300];
            double deviation = 0;
            double shock = 0;
            for (int t = 0; t < sales.length; t++) {
                shock = Math.sqrt(100 + alpha * shock * shock) * random.nextGaussian();
                deviation = ar * deviation + shock;
                sales[t] = 2000 + slope * t + amplitude * Math.sin(t * Math.PI / 2) + deviation;
            }
            fits.add(fitAlone(history(sales, 4), 4, FitOptions.AUTO.withSingleModels(), warning -> {}));
        }
        Function<String, Long> count = words ->
                fits.stream().filter(fit -> fit.summary().contains(words)).count();
        return Map.of(
                "unit root",
                fits.stream()
                        .filter(fit -> (boolean) fit.estimates().get("unitRoot"))
                        .count(),
                "season",
                count.apply("season of"),
                "trend",
                count.apply("trend"),
                "garch",
                count.apply("ARCH"));
    }

    private Fit fit(double[] sales) {
        return fitAlone(history(sales, 0), 4, FitOptions.AUTO.withSingleModels(), warnings::add);
    }

    private static DemandModel demand(Fit fit) {
        return fit.demand().model();
    }

    private static History history(double[] sales, int season) {
        return new History(
                Arrays.stream(sales).boxed().toList(),
                Set.of(),
                Integer::toString,
                OptionalDouble.of(season),
                "period");
    }

    private static double[] column(String file, String start, int column) throws IOException {
        return Files.readAllLines(Path.of("../instances/histories", file)).stream()
                .skip(1)
                .filter(line -> line.startsWith(start))
                .mapToDouble(line -> Double.parseDouble(line.split(",")[column]))
                .toArray();
    }
}
