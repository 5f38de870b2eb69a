package org.lotwise.planning.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.lotwise.forecast.Forecasts;
import org.lotwise.forecast.ModelOptions;
import org.lotwise.method.SsRolling;
import org.lotwise.method.internal.rolling.Penalties;
import org.lotwise.planning.Measures;
import org.lotwise.planning.internal.plan.problem.PlanRequest;
import org.lotwise.sales.History;
import org.lotwise.sales.SalesItem;
import org.lotwise.sales.internal.items.Amount;
import org.lotwise.sales.internal.items.OpenOrder;
import org.lotwise.sales.internal.items.Term;
import org.lotwise.sales.internal.items.Terms;

/**
 * A year of weekly planning, over random mixes of terms. The stock is kept here, by hand. {@code -Dseeds=10} replays
 * ten times as many items.
 */
class WeeklyReplayTest {
    private static final int ITEMS = 360 * Integer.getInteger("seeds", 1);
    private static final int KNOWN = 80;
    private static final int YEAR = 52;

    private final Penalties penalties = new Penalties();

    /** The minimum, the pack and the life of an economic order are in weeks of mean sales. */
    private record Item(
            double target,
            boolean lost,
            int lead,
            double minimum,
            double pack,
            double life,
            double noise,
            double mean) {
        static Item draw(SplittableRandom random) {
            double noise = pick(random, 0.1, 0.25, 0.4, Double.NaN);
            return new Item(
                    pick(random, 0.9, 0.95, 0.98),
                    random.nextBoolean(),
                    (int) pick(random, 0, 1, 2, 4, 8, 12),
                    pick(random, 0, 0, 3, 10),
                    pick(random, 0, 0, 0.5, 2),
                    pick(random, 0, 0, 3, 8, 20),
                    noise,
                    Double.isNaN(noise) ? random.nextDouble(1, 6) : random.nextDouble(30, 300));
        }

        /** With a noise of NaN an item sells a few units, at random. */
        boolean isSteady() {
            return noise <= 0.25;
        }

        /**
         * The rule on empty shelves lets a lot fall short by about a third of a week. That may be less than allowed.
         */
        boolean mayPassItsTarget() {
            return Math.max(Math.max(minimum, pack), life) * (1 - target) > 0.35;
        }

        private static double pick(SplittableRandom random, double... choices) {
            return choices[random.nextInt(choices.length)];
        }
    }

    /** The points by which the fill rate passed the target. */
    private record Year(Item item, double points) {}

    @Test
    @Tag("slow")
    void everyValueOfEveryTermReachesItsFillRate() {
        List<Year> years =
                IntStream.range(0, ITEMS).parallel().mapToObj(this::replay).toList();

        Map<String, Function<Item, Object>> terms = new TreeMap<>(Map.of(
                "target",
                Item::target,
                "lost sales",
                Item::lost,
                "lead time",
                Item::lead,
                "minimum",
                Item::minimum,
                "pack",
                Item::pack,
                "life of an order",
                Item::life,
                "noise",
                Item::noise));
        terms.forEach((term, value) -> years.stream()
                .collect(Collectors.groupingBy(year -> value.apply(year.item())))
                .forEach((own, same) -> {
                    String where = term + " " + own;
                    assertThat(mean(same, item -> true)).as(where).isGreaterThan(-1);
                    assertThat(mean(same, item -> !item.mayPassItsTarget()))
                            .as(where)
                            .isLessThan(3);
                }));
        assertThat(years).noneMatch(year -> year.item().isSteady() && year.points() < -10);
    }

    private static double mean(List<Year> years, Predicate<Item> counts) {
        return years.stream()
                .filter(year -> counts.test(year.item()))
                .mapToDouble(Year::points)
                .average()
                .orElse(0);
    }

    /** It starts with nothing. The year is counted from a month after the first order arrives. */
    private Year replay(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Item item = Item.draw(random);
        int from = KNOWN + item.lead() + 4;
        UniformRandomProvider counts = RandomSource.SPLIT_MIX_64.create(random.nextLong());
        List<Double> sales = DoubleStream.generate(() -> Double.isNaN(item.noise())
                        ? PoissonSampler.of(counts, item.mean()).sample()
                        : Math.max(0, Math.rint(item.mean() * (1 + item.noise() * random.nextGaussian()))))
                .limit(from + YEAR)
                .boxed()
                .toList();
        Deque<Double> due = new ArrayDeque<>(Collections.nCopies(item.lead(), 0.0));
        double stock = 0;
        double served = 0;
        double wanted = 0;
        for (int week = KNOWN; week < sales.size(); week++) {
            due.add(order(item, sales.subList(0, week), stock, List.copyOf(due)));
            stock += due.remove();
            if (week >= from) {
                served += Math.max(0, Math.min(stock, sales.get(week)));
                wanted += sales.get(week);
            }
            stock = Math.max(item.lost() ? 0 : Double.NEGATIVE_INFINITY, stock - sales.get(week));
        }
        return new Year(item, 100 * (served / wanted - item.target()));
    }

    private double order(Item item, List<Double> sales, double stock, List<Double> due) {
        Terms terms = Terms.NONE.withOnOrder(OpenOrder.byPeriod(due));
        for (Map.Entry<Term, Double> term : Map.of(
                        Term.FILL_RATE,
                        item.target(),
                        Term.LEAD_TIME,
                        (double) item.lead(),
                        Term.STOCK,
                        stock,
                        Term.HOLDING,
                        1.0,
                        Term.FIXED,
                        item.mean() * item.life() * item.life() / 2,
                        Term.MINIMUM_ORDER,
                        Math.rint(item.minimum() * item.mean()),
                        Term.PACK,
                        Math.max(1, Math.rint(item.pack() * item.mean())))
                .entrySet()) {
            terms = terms.with(Amount.of(term.getKey(), term.getValue(), 0, ""));
        }
        History history = new History(
                sales,
                Set.of(),
                week -> LocalDate.of(2023, 1, 2).plusWeeks(week).toString(),
                OptionalDouble.of(52.18),
                "week");
        PlanRequest request =
                new PlanRequest(terms, Optional.empty(), Optional.empty(), OptionalInt.empty(), item.lost(), false);
        Forecasts forecasts = Forecasts.of(List.of(), ModelOptions.AUTO, request.longestHorizon());
        return new ItemPlanner(request, forecasts, new SsRolling(), new Measures(0, 1, Set.of()), penalties)
                .plan(new SalesItem("item", history), warning -> {})
                .orderNow();
    }
}
