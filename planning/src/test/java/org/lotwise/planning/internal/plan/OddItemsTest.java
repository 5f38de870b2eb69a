package org.lotwise.planning.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lotwise.planning.OrderingTerms;
import org.lotwise.planning.Plan;
import org.lotwise.planning.SalesHistory;

/** Each kind of item whose order can be absurd, at many levels, lengths and dates. {@code -Dseeds=N} tries more. */
class OddItemsTest {
    private static final OrderingTerms TARGET = OrderingTerms.fillRate(0.95);

    private SplittableRandom random = new SplittableRandom(0);
    private double level;

    static LongStream seeds() {
        return LongStream.range(0, Integer.getInteger("seeds", 8));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aSteadySellerWithNoStockIsOrdered(long seed) {
        start(seed);
        SalesHistory item = weekly(random.nextInt(20, 160), t -> steady(0.05));
        int lead = random.nextInt(6, 15);
        double life = random.nextDouble(10, 30);

        assertThat(item.plan(
                                TARGET.withCosts(level * life * life / 2, 1)
                                        .withLostSales()
                                        .withLeadTime(2),
                                0)
                        .orderNow())
                .isBetween(0.3 * life * level, 2 * life * level);
        assertThat(item.plan(TARGET.withMinimumOrder(Math.rint(30 * level)), 0).orderNow())
                .isBetween(29.9 * level, 32 * level);
        assertThat(item.plan(OrderingTerms.fillRate(0.9).withLostSales().withLeadTime(lead), 0)
                        .orderNow())
                .isBetween(0.75 * level, 2 * level);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void anOpenOrderThatIsFarOffIsNoStock(long seed) {
        start(seed);
        double[] due = new double[random.nextInt(4, 20)];
        due[due.length - 1] = Math.rint(10 * level);

        assertThat(weekly(random.nextInt(20, 160), t -> steady(0.05))
                        .plan(TARGET.withLeadTime(1), Math.rint(1.5 * level), due)
                        .orderNow())
                .isBetween(0.3 * level, 0.8 * level);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aNewItemIsOrderedAsItSells(long seed) {
        start(seed);
        int length = random.nextInt(8, 200);
        int launch = length - random.nextInt(1, 8);
        IntToDoubleFunction sales = t -> t < launch ? 0 : steady(0.1);

        for (SalesHistory item : List.of(weekly(length, sales), daily(length, sales))) {
            assertThat(item.plan(TARGET.withLeadTime(2), 0).orderNow()).isBetween(1.5 * level, 7 * level);
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aPartThatHasLongSoldNothingIsNotOrdered(long seed) {
        start(seed);
        int end = random.nextInt(110, 200);
        double chance = random.nextDouble(0.4, 0.9);
        int gap = random.nextInt(28, 45);

        assertThat(weekly(
                                end + random.nextInt(45, 70),
                                t -> t < end && random.nextDouble() < chance ? random.nextInt(1, 3) : 0)
                        .plan(TARGET.withCosts(8, 3).withLeadTime(1), 1)
                        .orderNow())
                .isZero();
        assertThat(weekly(end + gap + random.nextInt(5), t -> t >= end || (t > 7 && t <= 7 + gap) ? 0 : steady(0.1))
                        .plan(TARGET, 0)
                        .orderNow())
                .as("though it once had a gap of %d weeks", gap)
                .isZero();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aOneOffSaleIsNotStockedFor(long seed) {
        start(seed);
        int sale = random.nextInt(1, 100);

        assertThat(weekly(sale + random.nextInt(5, 40), t -> t == sale ? Math.rint(level) : 0)
                        .plan(TARGET, 0)
                        .orderNow())
                .isZero();
    }

    /** Three of the sales come in a row. */
    @ParameterizedTest
    @MethodSource("seeds")
    void rareSalesKeepTheirZerosAndNeedAFewSalesInStock(long seed) {
        start(seed);
        int length = random.nextInt(110, 260);
        int size = random.nextInt(2, 60);
        int bunch = random.nextInt(10, length - 20);
        Set<Integer> others = random.ints(3, 0, length).boxed().collect(Collectors.toSet());

        Plan plan = weekly(length, t -> others.contains(t) || (t >= bunch && t < bunch + 3) ? size : 0)
                .plan(TARGET.withCosts(8, 1.6 / size).withLeadTime(8), size);

        assertThat(plan.orderNow()).isLessThanOrEqualTo(3 * size);
        assertThat(plan.warnings()).noneMatch(warning -> warning.matches(".*(stock-out|each year|stepped).*"));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void lumpsOnRandomDaysNeedAboutOneLump(long seed) {
        start(seed);
        double chance = random.nextDouble(0.02, 0.06);
        double size = Math.min(level, 500);

        assertThat(daily(
                                random.nextInt(750, 1300),
                                t -> random.nextDouble() < chance ? Math.rint(size * random.nextDouble(0.6, 1.4)) : 0)
                        .plan(TARGET, 0)
                        .orderNow())
                .isBetween(0.9 * size, 1.6 * size);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void lessThanOneSaleIsNeverOrdered(long seed) {
        start(seed);
        double size = random.nextInt(1, 40) + 0.5;

        assertThat(daily(random.nextInt(60, 400), t -> random.nextDouble() < 0.04 ? size : 0)
                        .plan(TARGET, 0)
                        .orderNow())
                .satisfies(order -> assertThat(order == 0 || (order >= size && order <= 3 * size))
                        .as("%s", order)
                        .isTrue());
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void anItemOutOfSeasonIsNotOrdered(long seed) {
        start(seed);
        int days = random.nextInt(750, 1500);
        int season = random.nextInt(28, 150);
        int since = random.nextInt(21, 300 - season);
        IntPredicate inSeason = ago -> Math.floorMod(ago - since, 365) < season;

        assertThat(daily(days, t -> inSeason.test(days - t) ? steady(0.45) : 0)
                        .plan(TARGET, 0)
                        .orderNow())
                .isZero();
        assertThat(weekly(days / 7, t -> inSeason.test(days - 7 * t) ? steady(0.2) : 0)
                        .plan(TARGET, 0)
                        .orderNow())
                .isZero();
    }

    /** The first day is closed, so today's order is for the one after it. */
    @ParameterizedTest
    @MethodSource("seeds")
    void aClosedDayInTheLeadTimeAddsNothing(long seed) {
        start(seed);
        int days = random.nextInt(60, 400);

        assertThat(daily(days, t -> (days - t) % 7 == 0 ? 0 : steady(0.08))
                        .plan(OrderingTerms.fillRate(0.97).withLostSales().withLeadTime(1), 0)
                        .orderNow())
                .isBetween(0.88 * level, 1.25 * level);
    }

    private void start(long seed) {
        random = new SplittableRandom(seed);
        level = 15 * Math.pow(200, random.nextDouble());
    }

    private double steady(double noise) {
        return Math.max(1, Math.rint(level * (1 + noise * random.nextGaussian())));
    }

    private SalesHistory weekly(int length, IntToDoubleFunction sales) {
        return history(SalesHistory.Period.WEEK, length, sales);
    }

    private SalesHistory daily(int length, IntToDoubleFunction sales) {
        return history(SalesHistory.Period.DAY, length, sales);
    }

    private SalesHistory history(SalesHistory.Period every, int length, IntToDoubleFunction sales) {
        LocalDate first = LocalDate.of(2015, 1, 1).plusDays(random.nextInt(2000));
        return SalesHistory.of(
                "item",
                first,
                every,
                IntStream.range(0, length).mapToDouble(sales).toArray());
    }
}
