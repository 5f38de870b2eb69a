package org.lotwise.sdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lotwise.demand.Arma;
import org.lotwise.demand.DemandModel;
import org.lotwise.demand.Garch;
import org.lotwise.demand.GarchDemand;
import org.lotwise.demand.IngarchDemand;
import org.lotwise.demand.MarkovDemand;
import org.lotwise.demand.NormalDemand;
import org.lotwise.demand.PoissonDemand;
import org.lotwise.fixtures.RandomRules;
import org.lotwise.fixtures.RandomSupply;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Horizon;
import org.lotwise.problem.Instance;
import org.lotwise.problem.LeadTime;
import org.lotwise.problem.OrderLimits;
import org.lotwise.problem.Rules;
import org.lotwise.problem.Shortage;
import org.lotwise.problem.internal.Stock;

/** Each row's value is the optimum of the instance that starts in that row's state, which is solved by itself. */
class SdpTableTest {
    private static final int SEEDS = Integer.getInteger("seeds", 40);
    private static final double[] MEANS = {30, 45, 25, 40, 35};
    private static final Costs COSTS = Costs.constant(5, 60, 1, 1, 9);

    @ParameterizedTest
    @MethodSource("seeds")
    void underAnyRulesAValueIsTheOptimumFromItsState(long seed) {
        RandomRules.Kind kind = List.of(
                        RandomRules.Kind.DISCRETE,
                        RandomRules.Kind.COUNTS,
                        RandomRules.Kind.DISCRETE,
                        RandomRules.Kind.NORMAL)
                .get((int) (seed % 4));
        Instance plain = RandomRules.of(seed, kind);
        Instance instance = seed % 8 < 3 ? RandomSupply.addedTo(plain, seed) : plain;
        boolean averages = instance.rules().isLongRun() && instance.costs().discount() == 1;
        List<Map<String, Double>> rows = rows(instance);
        assertThat(rows).allSatisfy(row -> assertThat(row.get("order")).isNotNegative());
        List<Map<String, Double>> comparable = rows.stream()
                .filter(row -> !averages
                        && (row.get("period") == 1 || !instance.rules().isLongRun()))
                .filter(row -> row.get("period") <= Stock.orderingPeriods(instance))
                // An instance draws the arrivals of its first period, and a row has seen them.
                .filter(row -> !instance.leadTime().isUncertain()
                        || numbers(row, "on_order_").sum() == 0)
                .toList();
        for (Map<String, Double> row : endsAndSome(comparable, seed)) {
            Instance rest = startingIn(instance, row);
            double expected =
                    new Sdp().solve(rest).cost() - (row.containsKey("position") ? Stock.costBeforeArrivals(rest) : 0);
            assertThat(row.get("value"))
                    .as("%s of %s", row, instance.rulesInForce())
                    .isCloseTo(
                            expected,
                            within(
                                    kind == RandomRules.Kind.NORMAL
                                            ? 0.1 + 2e-3 * Math.abs(expected)
                                            : 1e-6 + 2e-6 * Math.abs(expected)));
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theOrdersAreThoseOfThePolicy(long seed) {
        Instance instance = RandomRules.finite(seed, RandomRules.Kind.COUNTS).withLeadTime(LeadTime.NONE);
        Policy policy = new Sdp().solve(instance).policy();
        for (Map<String, Double> row : rows(instance)) {
            int period = row.get("period").intValue();
            if (row.get("stock") >= 0) {
                double wanted = policy.start().order(period, row.get("stock"));
                assertThat(row.get("order"))
                        .as("%s", row)
                        .isCloseTo(Math.max(0, instance.rules().orders().allowed(wanted)), within(1e-9));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"backlog", "lost", "discount", "storage"})
    void underAr1DemandTheShiftsSayWhatTheLastDemandWas(String rule) {
        double phi = 0.6;
        Instance instance = new Instance(
                rule,
                rule.equals("discount") ? COSTS.withDiscount(0.9) : COSTS,
                0,
                NormalDemand.withArma(MEANS, Arma.of(new double[] {phi}, new double[0]), 5),
                LeadTime.NONE,
                Rules.NONE
                        .withShortage(rule.equals("lost") ? Shortage.LOST : Shortage.BACKLOG)
                        .withOrders(
                                rule.equals("storage") ? OrderLimits.NONE.withMaximumPosition(80) : OrderLimits.NONE));
        List<Map<String, Double>> rows = rows(instance).stream()
                .filter(row -> row.get("period") == 3 && Math.abs(row.get("shift_1")) < 5)
                .filter(row -> row.getOrDefault("stock_less_shift", 10.0) >= 10)
                .toList();
        for (Map<String, Double> row : endsAndSome(rows, 1)) {
            double shift = row.get("shift_1") / phi;
            double stock = rule.equals("storage") ? row.get("stock") : row.get("stock_less_shift") + shift;
            assertClose(row, instance.after(new double[] {MEANS[0], MEANS[1] + shift / phi}, stock));
        }
    }

    @Test
    void aRegimeALevelAndAStandardDeviationAreThoseOfTheRowsPeriod() {
        double[] few = {3, 5, 2, 4, 3};
        MarkovDemand regimes = MarkovDemand.observed(
                List.of(PoissonDemand.of(few), PoissonDemand.of(MathArrays.scale(3, few))),
                new double[][] {{0.9, 0.1}, {0.3, 0.7}},
                new double[] {0.5, 0.5});
        inPeriodTwo(
                regimes,
                row -> ((MarkovDemand) regimes.after(3))
                        .startingIn(row.get("regime").intValue()),
                row -> true);
        inPeriodTwo(
                IngarchDemand.of(few, 0.3, 0.4, 1, 1),
                row -> IngarchDemand.of(Arrays.copyOfRange(few, 1, 5), 0.3, 0.4, 1, row.get("level")),
                row -> row.get("level") < 2);
        GarchDemand garch = GarchDemand.of(MEANS, Arma.NONE, Garch.of(12, new double[] {0.4}, new double[0]));
        inPeriodTwo(
                garch,
                row -> garch.after(MEANS[0] + Math.sqrt((Math.pow(row.get("sd"), 2) - 12) / 0.4)),
                row -> row.get("sd") > 4 && row.get("sd") < 10);
    }

    @Test
    void aRelativeValueIsTheLimitOfTheFiniteHorizonsLessTheAverageCost() {
        double[] cycle = {2, 5};
        Instance longRun = new Instance("cycle", Costs.constant(2, 3, 1, 1, 9), 0, PoissonDemand.of(cycle))
                .withRules(Rules.NONE.withHorizon(Horizon.LONG_RUN));
        double average = new Sdp().solve(longRun).cost();
        double[] repeated =
                IntStream.range(0, 60).mapToDouble(period -> cycle[period % 2]).toArray();
        Instance finite = new Instance("long", Costs.constant(60, 3, 1, 1, 9), 0, PoissonDemand.of(repeated));
        double[] differences = rows(longRun).stream()
                .mapToDouble(row -> row.get("value")
                        - (row.get("period") - 1) * average
                        - new Sdp()
                                .solve(finite.after(new double[row.get("period").intValue() - 1], row.get("stock")))
                                .cost())
                .toArray();
        assertThat(differences).hasSizeGreaterThan(20);
        assertThat(StatUtils.max(differences) - StatUtils.min(differences)).isLessThan(1e-3);
    }

    @Test
    void withAReviewCostTheValuesAreThoseOfTheBestSchedule() {
        Instance instance = new Instance("reviews", COSTS.withReview(30), 0, PoissonDemand.of(MEANS));
        SdpSolution best = new Sdp().solve(instance);
        List<Map<String, Double>> rows = rows(instance);
        assertThat(rows)
                .filteredOn(row -> row.get("period") == 1 && row.get("stock") == 0)
                .singleElement()
                .satisfies(row -> assertThat(row.get("value")).isCloseTo(best.cost(), within(1e-6)));
        assertThat(rows)
                .filteredOn(row -> !best.policy().reviewsIn(row.get("period").intValue()))
                .isNotEmpty()
                .allSatisfy(row -> assertThat(row.get("order")).isZero());
    }

    private static void inPeriodTwo(
            DemandModel demand,
            Function<Map<String, Double>, DemandModel> rest,
            Predicate<Map<String, Double>> likely) {
        List<Map<String, Double>> rows = rows(new Instance("whole", COSTS, 0, demand)).stream()
                .filter(row -> row.get("period") == 2)
                .filter(likely)
                .toList();
        assertThat(rows).isNotEmpty();
        endsAndSome(rows, 1)
                .forEach(row ->
                        assertClose(row, new Instance("rest", COSTS.after(1), row.get("stock"), rest.apply(row))));
    }

    private static void assertClose(Map<String, Double> row, Instance rest) {
        assertThat(row.get("value"))
                .as("%s", row)
                .isCloseTo(new Sdp().solve(rest).cost(), withinPercentage(0.1));
    }

    private static Instance startingIn(Instance instance, Map<String, Double> row) {
        Instance rest = instance.after(
                new double[row.get("period").intValue() - 1], row.getOrDefault("position", row.get("stock")));
        if (row.containsKey("on_order_1")) {
            rest = rest.withLeadTime(rest.leadTime()
                    .withOnOrder(DoubleStream.concat(DoubleStream.of(0), numbers(row, "on_order_"))
                            .toArray()));
        }
        return numbers(row, "age_").sum() > 0
                ? rest.withRules(rest.rules()
                        .withShelfLife(rest.rules()
                                .shelfLife()
                                .orElseThrow()
                                .withOpening(numbers(row, "age_").toArray())))
                : rest;
    }

    private static DoubleStream numbers(Map<String, Double> row, String prefix) {
        return row.keySet().stream().filter(name -> name.startsWith(prefix)).mapToDouble(row::get);
    }

    /** The ends of the range are where a table is most likely to be wrong. */
    private static List<Map<String, Double>> endsAndSome(List<Map<String, Double>> rows, long seed) {
        return rows.isEmpty()
                ? rows
                : IntStream.concat(IntStream.of(0, rows.size() - 1), new Random(seed).ints(4, 0, rows.size()))
                        .mapToObj(rows::get)
                        .toList();
    }

    private static List<Map<String, Double>> rows(Instance instance) {
        SdpTable table = new Sdp().tabulate(instance);
        List<String> columns = table.columns();
        List<Map<String, Double>> rows = new ArrayList<>();
        table.forEachRow(numbers -> {
            Map<String, Double> row = new LinkedHashMap<>();
            IntStream.range(0, numbers.length).forEach(i -> row.put(columns.get(i), numbers[i]));
            rows.add(row);
        });
        return rows;
    }

    static LongStream seeds() {
        return LongStream.range(0, SEEDS);
    }
}
