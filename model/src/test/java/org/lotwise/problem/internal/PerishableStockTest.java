package org.lotwise.problem.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lotwise.demand.PoissonDemand;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;
import org.lotwise.problem.LeadTime;
import org.lotwise.problem.Rules;
import org.lotwise.problem.ShelfLife;
import org.lotwise.problem.Shortage;

class PerishableStockTest {
    private static final int PERIODS = 25;
    private static final int PATHS = 3;

    static LongStream seeds() {
        return LongStream.range(0, 60);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theStockIsThatOfSingleUnitsAndNoneIsLostOrMade(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Instance instance = draw(random);
        Inventory inventory = new Inventory(instance, PATHS);
        inventory.start(PATHS, seed);
        List<UnitByUnit> units =
                Stream.generate(() -> new UnitByUnit(instance)).limit(PATHS).toList();
        int lead = instance.leadTime().periods();
        double[][] orders = new double[PERIODS + 1][];
        double[] arrived = new double[PATHS];
        double[] ordered = new double[PATHS];

        for (int period = 1; period <= PERIODS; period++) {
            orders[period] = random.ints(PATHS, 0, 10).asDoubleStream().toArray();
            double[] demand = random.ints(PATHS, -2, 9).asDoubleStream().toArray();
            inventory.order(orders[period].clone());
            inventory.meet(demand);
            for (int path = 0; path < PATHS; path++) {
                double due = period > lead
                        ? orders[period - lead][path]
                        : instance.leadTime().onOrder().get(period - 1);
                double arriving = instance.leadTime().isUncertain() ? inventory.arrived()[path] : due;
                UnitByUnit plain = units.get(path);
                plain.run(period, (int) arriving, (int) demand[path]);
                arrived[path] += arriving;
                ordered[path] += orders[period][path];

                assertAgrees(inventory, path, plain);
                assertThat(Math.max(0, instance.openingInventory()) + arrived[path])
                        .isEqualTo(plain.sold
                                + inventory.waste()[path]
                                + Math.max(0, inventory.stock()[path]));
                assertThat(inventory.position()[path] - inventory.stock()[path])
                        .isEqualTo(instance.leadTime().dueAfter(0) + ordered[path] - arrived[path]);
            }
        }
    }

    private static void assertAgrees(Inventory inventory, int path, UnitByUnit plain) {
        double[] byAge = new double[plain.byAge().length];
        inventory.byAge(path, byAge);
        assertThat(byAge).containsExactly(plain.byAge(), within(1e-12));
        assertThat(inventory.stock()[path]).isEqualTo(plain.left() - plain.backlog);
        assertThat(inventory.waste()[path]).isEqualTo(plain.discarded);
        assertThat(inventory.totalCost(path)).isCloseTo(plain.cost, within(1e-9));
    }

    private static Instance draw(SplittableRandom random) {
        int life = 1 + random.nextInt(4);
        boolean lost = random.nextBoolean();
        double[] ages = random.ints(!lost && random.nextInt(3) == 0 ? 0 : life, 0, 5)
                .asDoubleStream()
                .toArray();
        int lead = random.nextInt(4);
        LeadTime leadTime = lead == 3
                ? LeadTime.uncertain(new int[] {1, 2, 3}, new double[] {0.3, 0.4, 0.3})
                        .withInOrder(random.nextBoolean())
                : LeadTime.of(lead);
        return new Instance(
                "",
                Costs.constant(PERIODS, 0, 0, 1, 7)
                        .withWaste(random.doubles(PERIODS, 1, 5).toArray())
                        .withDiscount(0.97),
                ages.length == 0 ? -3 : Arrays.stream(ages).sum(),
                PoissonDemand.of(random.doubles(PERIODS, 1, 5).toArray()),
                leadTime.withOnOrder(random.ints(lead, 0, 6).asDoubleStream().toArray()),
                Rules.NONE
                        .withShortage(lost ? Shortage.LOST : Shortage.BACKLOG)
                        .withShelfLife(ShelfLife.of(life)
                                .withIssue(ShelfLife.Issue.values()[random.nextInt(2)])
                                .withOpening(ages)));
    }
}
