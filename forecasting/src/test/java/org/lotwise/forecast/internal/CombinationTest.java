package org.lotwise.forecast.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lotwise.forecast.internal.SimulatedSales.fitAlone;
import static org.lotwise.forecast.internal.SimulatedSales.means;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.lotwise.demand.DemandModel;
import org.lotwise.demand.NormalDemand;
import org.lotwise.loss.DemandLaw;
import org.lotwise.sales.History;
import org.lotwise.sales.Marks;

class CombinationTest {
    /** No history, however odd, may give a block that an instance refuses, or one that depends on the horizon. */
    @Property(seed = "43", tries = 150, shrinking = ShrinkingMode.OFF)
    void anyHistoryGivesAValidBlockThatALongerHorizonOnlyExtends(@ForAll long seed) {
        SimulatedSales shop = new SimulatedSales(seed);
        SplittableRandom random = shop.random;
        double scale = Math.pow(10, random.nextInt(-4, 9));
        double slope = random.nextInt(-1, 2);
        double noise = random.nextInt(3);
        double gaps = random.nextInt(3) * random.nextDouble(0.49);
        boolean whole = random.nextBoolean();
        int stop = random.nextInt(300);
        double[] sales = IntStream.range(0, 4 + random.nextInt(random.nextBoolean() ? 12 : 130))
                .mapToDouble(t -> random.nextDouble() < gaps || t > stop
                        ? 0
                        : scale * (30 + slope * t + noise * Math.pow(random.nextGaussian(), 3)))
                .map(value -> whole ? Math.rint(value) : value)
                .toArray();
        Supplier<BitSet> some = () -> BitSet.valueOf(random.longs(random.nextInt(4))
                .map(bits -> bits & random.nextLong())
                .toArray());
        History history = shop.history(List.of("day", "week", "month").get(random.nextInt(3)), sales)
                .with(
                        random.nextBoolean()
                                ? Marks.NONE
                                : new Marks(some.get(), some.get(), Map.of("sale", some.get(), "closed", some.get())));
        DemandModel brief =
                fitAlone(history, 3, FitOptions.AUTO, warning -> {}).demand().model();
        DemandModel longer =
                fitAlone(history, 30, FitOptions.AUTO, warning -> {}).demand().model();
        double most = Arrays.stream(sales).map(Math::abs).max().orElseThrow();
        assertThat(longer.mean(30)).isBetween(0.0, 1000 * most);
        assertThat(brief.total(1, 3).mean()).isCloseTo(longer.total(1, 3).mean(), within(1e-8 * most));
        assertThat(brief.total(1, 3).sd()).isCloseTo(longer.total(1, 3).sd(), within(1e-8 * most));
    }

    @Test
    void salesWithNoNoiseGoOnAsTheyWere() {
        SimulatedSales shop = new SimulatedSales(1);
        DemandLaw steady = shop.fit(shop.history(
                        "week", DoubleStream.generate(() -> 7).limit(30).toArray()))
                .demand()
                .model()
                .total(1, 8);
        assertThat(new double[] {steady.mean(), steady.sd()}).containsExactly(new double[] {56, 0}, within(1e-9));
        IntToDoubleFunction exact = t -> 100 + 2 * t + (t % 12 == 3 ? 40 : 0);
        Fit fit = shop.fit(
                shop.history("month", IntStream.range(0, 48).mapToDouble(exact).toArray()));
        assertThat(means(fit).stream().mapToDouble(Double::doubleValue).toArray())
                .containsExactly(IntStream.range(48, 56).mapToDouble(exact).toArray(), within(0.5));
    }

    /** One ARIMA model, which takes its estimates as exact, holds about three in four of these. */
    @Test
    void theIntervalOfATotalHoldsAfterSixteenPeriods() {
        int held = 0;
        for (int seed = 0; seed < 300; seed++) {
            SimulatedSales shop = new SimulatedSales(seed);
            double[] sales = new double[24];
            double deviation = 0;
            for (int t = -20; t < sales.length; t++) {
                deviation = 0.5 * deviation + shop.random.nextGaussian(0, 15);
                sales[Math.max(0, t)] = 200 + deviation;
            }
            DemandLaw total = shop.fit(shop.history("week", Arrays.copyOf(sales, 16)))
                    .demand()
                    .model()
                    .total(1, 8);
            held += Math.abs(Arrays.stream(sales, 16, 24).sum() - total.mean()) < 1.96 * total.sd() ? 1 : 0;
        }
        assertThat(held / 3.0).isBetween(91.0, 98.0);
    }

    @Test
    void theCorrelationOfALongHistoryIsFound() {
        for (double ar : new double[] {-0.6, 0.7}) {
            SimulatedSales shop = new SimulatedSales(3);
            double[] sales = new double[400];
            for (int t = 1; t < sales.length; t++) {
                sales[t] = ar * sales[t - 1] + shop.random.nextGaussian();
            }
            Arrays.setAll(sales, t -> 500 + 20 * sales[t]);
            NormalDemand demand = (NormalDemand)
                    shop.fit(shop.history("week", sales)).demand().model();
            assertThat(demand.covariance(1, 2) / demand.covariance(1, 1)).isCloseTo(ar, within(0.15));
        }
    }
}
