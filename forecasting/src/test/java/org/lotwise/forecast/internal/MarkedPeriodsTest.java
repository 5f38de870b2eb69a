package org.lotwise.forecast.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lotwise.forecast.internal.SimulatedSales.means;

import java.util.BitSet;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lotwise.forecast.EventEffect;
import org.lotwise.loss.DemandLaw;
import org.lotwise.sales.History;
import org.lotwise.sales.Marks;

/** Events and sold-out periods that the user marks, against the demand that was simulated. */
class MarkedPeriodsTest {
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6})
    void eventsThatOverlapEachGetTheirOwnFactor(long seed) {
        SimulatedSales shop = new SimulatedSales(seed);
        int length = 90;
        BitSet promotion = periods(t -> t % 7 < 2);
        BitSet holiday = periods(t -> t % 10 == 2);
        BitSet closed = periods(t -> t == 40 || t == 94);
        IntToDoubleFunction factor =
                t -> (promotion.get(t) ? 2.5 : 1) * (holiday.get(t) ? 0.6 : 1) * (closed.get(t) ? 0 : 1);
        Marks marks = new Marks(
                new BitSet(), new BitSet(), Map.of("promotion", promotion, "holiday", holiday, "fair", closed));
        Fit fit = shop.fit(shop.history("week", shop.steady(length, factor)).with(marks));
        assertThat(fit.effects().stream().mapToDouble(EventEffect::factor).toArray())
                .containsExactly(new double[] {0, 0.6, 2.5}, within(0.15));
        for (int period = 1; period <= 8; period++) {
            double expected = shop.level * factor.applyAsDouble(length + period - 1);
            DemandLaw law = fit.demand().model().total(period, period);
            assertThat(law.mean()).isCloseTo(expected, within(0.12 * expected));
            assertThat(law.sd()).isBetween(0.05 * expected, 0.16 * expected);
        }
        assertThat(fit.setAside()).isEmpty();
    }

    @Test
    void anEventWithNoPastIsSaidToHaveNoEffectUnlessItIsAClosure() {
        SimulatedSales shop = new SimulatedSales(1);
        Marks marks = new Marks(
                new BitSet(),
                new BitSet(),
                Map.of("launch party", periods(t -> t == 40), "Closed", periods(t -> t == 41)));
        Fit fit = shop.fit(shop.history("week", shop.steady(40, t -> 1)).with(marks));
        assertThat(means(fit).get(0)).isCloseTo(shop.level, within(0.08 * shop.level));
        assertThat(fit.demand().model().total(2, 2).quantile(0.99)).isZero();
        assertThat(shop.said()).contains("\"launch party\" is not in its history");
    }

    @Test
    void anItemThatSellsOnlyInItsEventsIsForecastOnlyThere() {
        SimulatedSales shop = new SimulatedSales(1);
        BitSet fair = periods(t -> t % 6 == 2);
        Fit fit = shop.fit(shop.history("week", shop.steady(60, t -> fair.get(t) ? 1 : 0))
                .with(new Marks(new BitSet(), new BitSet(), Map.of("fair", fair))));
        assertThat(means(fit).get(2)).isCloseTo(shop.level, within(0.15 * shop.level));
        assertThat(fit.demand().model().total(4, 8).quantile(0.99)).isZero();
    }

    @Test
    void anEventOnEverySaleWithNoneToComeIsLeftOut() {
        SimulatedSales shop = new SimulatedSales(1);
        History history = shop.history("week", shop.poisson(60, t -> 0.7));
        BitSet sold = periods(t -> t < 60 && history.sales().get(t) > 0);
        assertThat(shop.fit(history.with(new Marks(new BitSet(), new BitSet(), Map.of("coupon", sold))))
                        .demand())
                .isEqualTo(shop.fit(history).demand());
    }

    /** Stock of 100 meets demand of mean 100 and standard deviation 20. Sales average 92, and 84 where none ran out. */
    @Test
    void demandIsRecoveredFromSalesThatOftenHitTheStock() {
        double mean = 0;
        double sd = 0;
        for (int seed = 0; seed < 10; seed++) {
            SimulatedSales shop = new SimulatedSales(seed);
            double[] sales = IntStream.range(0, 100)
                    .mapToDouble(t -> Math.min(100, Math.rint(shop.random.nextGaussian(100, 20))))
                    .toArray();
            Marks marks = new Marks(periods(t -> t < sales.length && sales[t] == 100), new BitSet(), Map.of());
            DemandLaw law = shop.fit(shop.history("week", sales).with(marks))
                    .demand()
                    .model()
                    .total(1, 1);
            mean += law.mean() / 10;
            sd += law.sd() / 10;
        }
        assertThat(mean).isCloseTo(100, within(3.5));
        assertThat(sd).isCloseTo(20, within(3.0));
    }

    @Test
    void aColumnOfStockTellsAStockOutFromTheEnd() {
        SimulatedSales shop = new SimulatedSales(2);
        History history = shop.history("week", shop.steady(70, t -> t < 50 ? 1 : 0));
        Fit soldOut = shop.fit(history.with(new Marks(periods(t -> t >= 50), periods(t -> t < 50), Map.of())));
        assertThat(means(soldOut).get(0)).isCloseTo(shop.level, within(0.1 * shop.level));
        Fit unwanted = shop.fit(history.first(55).with(new Marks(new BitSet(), periods(t -> true), Map.of())));
        assertThat(means(unwanted)).containsOnly(0.0);
        assertThat(means(shop.fit(history.first(55))).get(0)).isGreaterThan(0.9 * shop.level);
    }

    private static BitSet periods(IntPredicate marked) {
        BitSet periods = new BitSet();
        IntStream.range(0, 120).filter(marked).forEach(periods::set);
        return periods;
    }
}
