package org.lotwise.bench.published;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lotwise.bench.cli.Cli;
import org.lotwise.policy.BandPolicy;
import org.lotwise.policy.OrderBand;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.simulation.Simulator;

/** The published tables with shelf lives and uncertain lead times, and the keys of a table's file that they need. */
class StockAndSupplyTablesTest {
    /** Demand is 3 in every period, so the optimal policy buys 3 units at 2 each, and has no other cost. */
    private static final String TABLE = """
            {"format": 1, "source": "Me", "figures": {"cost": {"method": "sdp", "decimals": 2, %s}},
             "parts": {"all": {"format": 1, "horizon": "long-run",
                               "costs": {"fixed": 0, "unit": 7, "holding": 1, "penalty": 9, "discount": 0.5},
                               "demand": {"type": "discrete", "periods": [{"values": [3], "chances": [1]}]}}},
             "cases": [{"name": "a", "published": {"cost": 10}, "parts": ["%s"],
                        "instance": {"openingInventory": 3, "costs": {"unit": 2}}}]}
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"hendrix-2019-perishable, life2, 1", "temizoz-2025-perishable, life3-L1, 6"})
    void smallPerishableOptimaComeOutToTheirDigits(String table, String cases, int count) {
        assertThat(Reproduction.of(TableFiles.bundled(table).withCasesNamed(List.of(cases)))
                        .lines())
                .hasSize(count)
                .allMatch(line -> line.agreement() == Reproduction.Agreement.YES);
    }

    /** An exact computation by a separate program gives 1457.3. */
    @Test
    void farringtonsFigureIsMeasuredAfterAWarmUp() {
        Reproduction.Line line = Reproduction.of(
                        TableFiles.bundled("farrington-2025-perishable").withCasesNamed(List.of("m2-exp2")))
                .lines()
                .get(0);

        assertThat(line.error()).isBetween(1.0, 1.3);
        assertThat(line.ours()).isCloseTo(1457.3, within(1.5 * line.error()));
    }

    /** The source also logs its best base-stock policies, whose costs test our statement of its demand and delays. */
    @ParameterizedTest
    @CsvSource({
        "cycle1-leadA-p9, 30, 15.3883",
        "cycle7-leadA-p9, 39, 24.4617",
        "cycle5-leadB-p9, 38, 16.5767",
        "cycle3-leadH-p9, 60, 28.8922"
    })
    void theUncertainLeadTimesGiveTheSourcesBaseStockCosts(String name, double level, double cost) {
        Instance instance = TableFiles.bundled("temizoz-zero-shot-lead-times-in-order")
                .withCasesNamed(List.of(name))
                .cases()
                .get(0)
                .instance();
        Policy baseStock = new BandPolicy(
                instance.periods(),
                IntStream.rangeClosed(1, instance.periods())
                        .mapToObj(period ->
                                new BandPolicy.Band(period, new OrderBand(Double.NEGATIVE_INFINITY, level, level)))
                        .toList());

        assertThat(new Simulator(30_000, 1, 1).evaluate(instance, baseStock).cost())
                .isCloseTo(cost, withinPercentage(0.5));
    }

    @Test
    void onlyThePeriodsAfterTheWarmUpCountAndTheFirstOfThemInFull() throws IOException {
        Reproduction result =
                reproduce("'value': 'true-cost', 'paths': 3, 'warmUp': 2, 'periods': 3, 'otherPolicy': true", "all");

        assertThat(result.lines().get(0).ours()).isCloseTo(6 + 3 + 1.5, within(1e-9));
        assertThat(result.findings().get(0)).contains("ours less theirs is 5.00 % on average");
    }

    @Test
    void aProfitIsTheRevenueLessOurCostAndMayDifferByTheSourcesError() throws IOException {
        // The opening stock serves period 1, so the cost is 3 + 1.5 + ... = 6.
        Reproduction.Line line = reproduce("'subtractedFrom': 16.3, 'publishedError': 0.4", "all")
                .lines()
                .get(0);

        assertThat(line.ours()).isCloseTo(10.3, within(1e-3));
        assertThat(line.agreement()).isEqualTo(Reproduction.Agreement.WITHIN_ERROR);
    }

    @Test
    void aMistakeIsNamed() {
        assertThatThrownBy(() -> reproduce("'note': ''", "al"))
                .hasMessageContainingAll("table.json", "parts (entry 1)", "did you mean \"all\"");
        assertThatThrownBy(() -> reproduce("'periods': 3", "all"))
                .hasMessageContaining("figures.cost.periods is for a simulated figure");
        assertThatThrownBy(() -> reproduce("'value': 'true-cost', 'warmUp': 3", "all"))
                .hasMessageContaining("figures.cost.periods is missing");
        assertThat(Cli.run("reproduce", "hendrix-2019-perishable", "--cases", "life9")
                        .err())
                .contains("no case of hendrix-2019-perishable has that");
    }

    private Reproduction reproduce(String keys, String part) throws IOException {
        Path file = Files.writeString(folder.resolve("table.json"), TABLE.formatted(keys.replace('\'', '"'), part));
        return Reproduction.of(TableFiles.find(file.toString(), warning -> {}));
    }
}
