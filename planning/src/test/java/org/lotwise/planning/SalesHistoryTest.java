package org.lotwise.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.lotwise.InvalidInputException;

class SalesHistoryTest {
    private static final Path SHOP = Path.of("../instances/histories/shop-till.csv");

    /** Sales of exactly 70 a week, for which an economic order lasts √(2·560 / 70) = 4 weeks. */
    private final SalesHistory steady = SalesHistory.of(
            "tea",
            LocalDate.of(2024, 1, 3),
            SalesHistory.Period.WEEK,
            DoubleStream.generate(() -> 70).limit(40).toArray());

    private final OrderingTerms terms = OrderingTerms.penalty(50).withCosts(560, 1);

    @Test
    void steadySalesHaveTheEconomicOrder() {
        Plan plan = steady.plan(terms.withLeadTimeInDays(5), 30, 40);

        assertThat(steady.dates()).startsWith("2024-01-03", "2024-01-10");
        assertThat(steady.forecast(3).totalQuantile(3, 0.9)).isCloseTo(210, within(1e-3));
        assertThat(plan).hasToString("tea: order 280, to arrive for 2024-10-16");
        assertThat(plan.daysOfCover()).isCloseTo(3, within(1e-6));
        assertThat(steady.plan(terms.withPack(100).withMaximumOrder(250), 0).orderNow())
                .isEqualTo(200);
    }

    /** Each four weeks cost an order, and 210 + 140 + 70 for holding. */
    @Test
    void aBacktestCountsOrdersAndHolding() {
        assertThat(steady.backtest(terms, 8).method()).isEqualTo(new BacktestResult.Score(2 * 980, 1, 105));
    }

    @Test
    void aTillsExportIsReadByItemAndPlannedToItsTarget() {
        Map<String, SalesHistory> shop = SalesHistory.read(SHOP, SalesHistory.Period.WEEK);
        Plan plan = shop.get("00120")
                .plan(OrderingTerms.fillRate(0.98).withCosts(4, 0.08).withLostSales(), 0);

        assertThat(shop.values().stream()
                        .flatMap(item -> item.sales().stream())
                        .mapToDouble(Double::doubleValue)
                        .sum())
                .isEqualTo(14_675);
        assertThat(plan.evaluation().fillRate()).isBetween(0.978, 0.99);
        assertThat(plan.warnings()).anyMatch(warning -> warning.contains("2025-12-08"));
    }

    @Test
    void badInputIsRefusedByName() {
        assertThatThrownBy(() -> OrderingTerms.fillRate(95)).hasMessageContaining("The fill rate is 95");
        assertThatThrownBy(() -> terms.withPack(0)).hasMessageContaining("The pack is 0");
        assertThatThrownBy(() -> terms.withCosts(Double.NaN, 1)).isInstanceOf(InvalidInputException.class);
        assertThatThrownBy(() -> steady.plan(OrderingTerms.penalty(5), 0)).hasMessageContaining("withCosts");
        assertThatThrownBy(() -> steady.forecast(2).mean(3)).isInstanceOf(InvalidInputException.class);
    }
}
