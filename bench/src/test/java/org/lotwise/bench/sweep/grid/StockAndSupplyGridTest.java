package org.lotwise.bench.sweep.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lotwise.InvalidInputException;
import org.lotwise.io.InstanceFiles;
import org.lotwise.problem.Instance;

/** Shelf lives, uncertain lead times and suppliers' terms in a grid. */
class StockAndSupplyGridTest {
    private static final String GRID = """
            {"format": 1, "patterns": {"a": [4, 5, 6, 5]}, "demand": {"type": "poisson"},
             "costs": {"fixed": 9, "unit": 5, "holding": 1, "penalty": 7 %s} %s}
            """;

    @Test
    void theKeysOfAnInstanceFileGiveThatInstance() {
        String costs = ", 'waste': 2, 'priceBreaks': [{'from': 9, 'unit': 4}, {'from': 6, 'unit': 4.5}]";
        String rules = """
                , 'leadTime': {'values': [1, 3], 'chances': [0.7, 0.3]},
                'orders': {'maximum': [12, 0, null, 12], 'maximumPosition': 20},
                'shelfLife': {'periods': 3, 'issue': 'newest-first', 'opening': [1, 0, 2]}""";
        Instance expected = InstanceFiles.parse(
                GRID.formatted(costs, rules)
                        .replace('\'', '"')
                        .replace("\"patterns\": {\"a\": [4, 5, 6, 5]},", "")
                        .replace("\"poisson\"", "\"poisson\", \"mean\": [4, 5, 6, 5]"),
                "");

        assertThat(points(costs, rules)).singleElement().satisfies(point -> {
            assertThat(point.name())
                    .isEqualTo("a K=9 c=5 h=1 b=7 I=3 poisson L=1:0.7/3:0.3 maximum=12/0/none/12"
                            + " maximumPosition=20 life=3 newest-first ages=1/0/2 waste=2 priceBreaks=6:4.5/9:4");
            assertThat(point.instance())
                    .usingRecursiveComparison()
                    .ignoringFields("name", "demand")
                    .isEqualTo(expected);
        });
    }

    @Test
    void everyCombinationHasItsOwnNameAndReachesAProgramWhole() {
        List<GridPoint> points = points(", 'waste': [0, 2], 'priceBreaks': [null, [{'from': 6, 'unit': 4}]]", """
                , 'leadTime': [2, {'values': [1, 2], 'chances': [0.5, 0.5], 'inOrder': [false, true]}],
                'orders': {'maximum': [null, 12, [12, 8, 12, 8]], 'maximumPosition': [null, 20]},
                'shelfLife': [{'periods': [null, 2], 'issue': ['oldest-first', 'newest-first']},
                              {'periods': 3, 'opening': [1, 2]}]""");

        // Three shelf lives have two costs of waste each, and stock that keeps comes once.
        assertThat(points)
                .hasSize((3 * 2 + 1) * 2 * 3 * 3 * 2)
                .extracting(GridPoint::name)
                .doesNotHaveDuplicates();
        assertThat(points)
                .allSatisfy(point -> assertThat(InstanceFiles.parse(point.file().toString(), ""))
                        .usingRecursiveComparison()
                        .ignoringFields("demand")
                        .isEqualTo(point.instance()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            , 'waste': 1 | , 'shelfLife': [null]                     | add shelfLife.periods, or remove costs.waste
            ""           | , 'shelfLife': {'periods': [2, 2]}        | shelfLife.periods has 2 twice
            ""           | , 'shelfLife': {'issue': 'newest-first'}  | shelfLife.periods is missing
            ""           | , 'shelfLife': {'period': [2]}            | did you mean "periods"
            ""           | , 'orders': {'maximum': [[9, 0]]}         | give one for each period
            ""           | , 'orders': {'maximum': [0, 0, 0, 0]}     | leaves no period open
            ""           | , 'leadTime': [1, {'values': [1, 2]}]     | leadTime (entry 2).chances is missing
            """)
    void aMistakeIsNamed(String costs, String rules, String message) {
        assertThatThrownBy(() -> points(costs, rules))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    private static List<GridPoint> points(String costs, String rules) {
        return GridFiles.parseDefinition(GRID.formatted(costs, rules).replace('\'', '"'), List.of())
                .points();
    }
}
