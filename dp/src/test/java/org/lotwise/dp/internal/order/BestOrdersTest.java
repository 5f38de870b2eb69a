package org.lotwise.dp.internal.order;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.lotwise.dp.internal.grid.StockGrid;
import org.lotwise.policy.OrderBand;
import org.lotwise.problem.OrderLimits;

/** The search for orders, and its bands, against trying every order from every level. */
class BestOrdersTest {
    @Test
    void eachLevelGetsItsCheapestOrderAndItsBandLeadsToIt() {
        Random random = new Random(1);
        for (int trial = 0; trial < 2000; trial++) {
            int size = 4 + random.nextInt(60);
            int pack = random.nextInt(2) * random.nextInt(6);
            int minimum = random.nextInt(2) * random.nextInt(12);
            OrderLimits limits = new OrderLimits(
                    minimum,
                    random.nextBoolean() ? Double.POSITIVE_INFINITY : 1 + minimum + pack + random.nextInt(15),
                    pack);
            double roughness = random.nextInt(3) * 20;
            double[] cost = new double[size];
            Arrays.setAll(cost, i -> 100 + Math.abs(i - size / 2.1) * 3 + roughness * random.nextDouble());
            double fixed = random.nextInt(3) * 5;
            double[] value = new double[size];

            List<OrderBand> bands = new BandFinder(
                            new StockGrid(0, 1, size).levels(), OrderSteps.of(limits, 1), fixed, true)
                    .decide(cost, Smoothness.NOWHERE, new double[0], value)
                    .bands();

            for (int level = 0; level < size; level++) {
                double least = cost[level];
                for (int order = 1; level + order < size; order++) {
                    least = limits.allowed(order) == order ? Math.min(least, fixed + cost[level + order]) : least;
                }
                assertThat(value[level]).as("trial %d, level %d", trial, level).isCloseTo(least, within(1e-9));
                int stock = level;
                double followed = bands.stream()
                        .filter(band -> band.from() <= stock && stock < band.below())
                        .map(band -> fixed + cost[stock + (int) limits.allowed(band.orderUpTo() - stock)])
                        .findAny()
                        .orElse(cost[level]);
                assertThat(followed)
                        .as("trial %d, level %d, %s", trial, level, bands)
                        .isCloseTo(least, within(1e-9));
            }
        }
    }
}
