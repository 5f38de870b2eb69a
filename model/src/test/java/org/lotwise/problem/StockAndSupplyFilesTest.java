package org.lotwise.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.lotwise.InvalidInputException;
import org.lotwise.io.InstanceFiles;
import org.lotwise.problem.internal.Supply;

class StockAndSupplyFilesTest {
    private static final String ALL = """
            'shelfLife': {'periods': 3, 'issue': 'newest-first', 'opening': [4, 0, 2]},
            'leadTime': {'values': [2, 1], 'chances': [0.3, 0.7], 'inOrder': true}, 'onOrder': [5],
            'orders': {'maximum': [null, 0, 30], 'maximumPosition': 40}""";
    private static final String BREAKS = "'priceBreaks': [{'from': 20, 'unit': 3}, {'from': 10, 'unit': 4}]";

    @Test
    void aFileGivesWhatTheApiBuilds() {
        Instance read = parse("'waste': [1, 2, 3], " + BREAKS, ALL);

        assertThat(read.costs())
                .isEqualTo(Costs.constant(3, 1, 5, 1, 9)
                        .withWaste(new double[] {1, 2, 3})
                        .withPriceBreaks(List.of(new PriceBreak(10, 4), new PriceBreak(20, 3))));
        assertThat(read.openingInventory()).isEqualTo(6);
        assertThat(read.leadTime())
                .isEqualTo(LeadTime.uncertain(new int[] {1, 2}, new double[] {0.7, 0.3})
                        .withInOrder(true)
                        .withOnOrder(5));
        assertThat(read.rules())
                .isEqualTo(Rules.NONE
                        .withShelfLife(ShelfLife.of(3)
                                .withIssue(ShelfLife.Issue.NEWEST_FIRST)
                                .withOpening(4, 0, 2))
                        .withOrders(OrderLimits.NONE
                                .withMaximumByPeriod(Double.POSITIVE_INFINITY, 0, 30)
                                .withMaximumPosition(40)));
        assertThat(read.rulesInForce())
                .containsExactly(
                        Rule.SHELF_LIFE,
                        Rule.UNCERTAIN_LEAD_TIME,
                        Rule.MAXIMUM_BY_PERIOD,
                        Rule.MAXIMUM_POSITION,
                        Rule.PRICE_BREAKS);
    }

    @Test
    void rulesThatMakeNoDifferenceAreNotInForce() {
        Instance read = parse(
                "",
                "'shelfLife': {'periods': 4}, 'leadTime': {'values': [1, 2], 'chances': [1, 0]},"
                        + " 'orders': {'maximum': [30, 30, 30]}");

        assertThat(read.rulesInForce()).containsExactly(Rule.MAXIMUM_ORDER);
        assertThat(read.leadTime()).isEqualTo(LeadTime.of(1));
    }

    /** The cost is 1 for the order, and 5, 4 or 3 for each of its units. */
    @ParameterizedTest
    @CsvSource({
        "1, 0, 9, 9, 46",
        "1, 0, 10, 10, 41",
        "1, 25, 20, 15, 61",
        "1, 40, 5, -1, 0",
        "2, 0, 5, -1, 0",
        "2, 0, 0, -1, 0",
        "3, 0, 35, 30, 91",
        "1, -10, 60, 50, 151"
    })
    void anOrderIsCutToTheLimitsAndThenPriced(int period, double position, double wanted, double allowed, double cost) {
        Supply supply = new Supply(parse(BREAKS, ALL));

        assertThat(supply.allowed(period, position, wanted)).isEqualTo(allowed);
        assertThat(supply.cost(period, allowed)).isEqualTo(cost);
    }

    static Stream<Arguments> contradictions() {
        String late = "'leadTime': {'values': [1, 2], 'chances': [0.5, 0.5]}";
        return Stream.of(
                Arguments.of("'waste': 1", "", "costs.waste shelfLife"),
                Arguments.of("'waste': -1", "'shelfLife': {'periods': 2}", "costs.waste"),
                Arguments.of("", "'shelfLife': {'periods': 0}", "shelfLife.periods"),
                Arguments.of("", "'shelfLife': {'periods': 2, 'issue': 'random'}", "shelfLife.issue"),
                Arguments.of(
                        "", "'shelfLife': {'periods': 1, 'opening': [1, 1]}", "shelfLife.opening shelfLife.periods"),
                Arguments.of("", "'shelfLife': {'periods': 2, 'opening': [1, -1]}", "shelfLife.opening"),
                Arguments.of(
                        "",
                        "'shelfLife': {'periods': 2, 'opening': [1]}, 'openingInventory': 3",
                        "shelfLife.opening openingInventory"),
                Arguments.of("", "'leadTime': {'values': [0, 1], 'chances': [0.5, 0.5]}", "leadTime.values"),
                Arguments.of("", "'leadTime': {'values': [1, 1], 'chances': [0.5, 0.5]}", "leadTime.values twice"),
                Arguments.of("", "'leadTime': {'values': [1, 2], 'chances': [1]}", "leadTime.values leadTime.chances"),
                Arguments.of("", "'leadTime': {'values': [1, 2], 'chances': [0.5, 0.4]}", "leadTime.chances 0.9"),
                Arguments.of(
                        "",
                        "'leadTime': {'values': [1, 3], 'chances': [0.5, 0.5], 'inOrder': true}",
                        "leadTime.inOrder leadTime.chances"),
                Arguments.of("", "'leadTime': {'values': [3, 4], 'chances': [0.5, 0.5]}", "leadTime horizon"),
                Arguments.of("", late + ", 'onOrder': [1, 2, 3]", "onOrder"),
                Arguments.of("", "'orders': {'maximum': [5, 0]}", "orders.maximum"),
                Arguments.of("", "'orders': {'maximum': [0, 0, 0]}", "orders.maximum open"),
                Arguments.of("", "'orders': {'maximum': [20, 5, 0], 'minimum': 8}", "orders.maximum orders.minimum"),
                Arguments.of("", "'orders': {'maximumPosition': 0}", "orders.maximumPosition"),
                Arguments.of(
                        "",
                        "'shortage': 'lost', 'orders': {'maximumPosition': 5, 'minimum': 8}",
                        "orders.maximumPosition orders.minimum"),
                Arguments.of(
                        "",
                        "'orders': {'maximumPosition': 11}, 'service': {'noStockOut': 0.95}",
                        "service.noStockOut orders.maximumPosition"),
                Arguments.of(
                        "",
                        "'orders': {'maximum': [0, 50, 50]}, 'service': {'noStockOut': 0.9}",
                        "service.noStockOut orders.maximum"),
                Arguments.of("", "'orders': {'maximum': [25, 0, 0]}, 'horizon': 'long-run'", "orders.maximum long-run"),
                Arguments.of("'priceBreaks': [{'from': 10, 'unit': 6}]", "", "costs.priceBreaks costs.unit"),
                Arguments.of(
                        "'priceBreaks': [{'from': 9, 'unit': 3}, {'from': 20, 'unit': 4}]", "", "costs.priceBreaks"),
                Arguments.of(
                        "'priceBreaks': [{'from': 9, 'unit': 4}, {'from': 9, 'unit': 3}]", "", "costs.priceBreaks two"),
                Arguments.of("'salvage': 4.5, " + BREAKS, "", "costs.salvage"));
    }

    @ParameterizedTest
    @MethodSource("contradictions")
    void aContradictionIsRefusedByItsKeys(String costs, String rules, String keys) {
        assertThatThrownBy(() -> parse(costs, rules))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll(keys.split(" "));
    }

    @Test
    void anOrderWithADateContradictsAnUncertainLeadTime() {
        assertThatThrownBy(() -> new LeadTime(2, List.of(), new TreeMap<>(Map.of(3, 5.0)), List.of(0.5, 0.5), false))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("dueLater", "leadTime.chances");
    }

    private static Instance parse(String costs, String rules) {
        String json = "{'format': 1, 'demand': {'type': 'poisson', 'mean': [10, 10, 10]},"
                + " 'costs': {'fixed': 1, 'unit': 5, 'holding': 1, 'penalty': 9" + (costs.isEmpty() ? "" : ", " + costs)
                + "}" + (rules.isEmpty() ? "" : ", " + rules) + "}";
        return InstanceFiles.parse(json.replace('\'', '"'), "");
    }
}
