package org.lotwise.bench.sweep.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lotwise.InvalidInputException;
import org.lotwise.demand.NormalDemand;
import org.lotwise.method.internal.variant.Variant;

class GridFilesTest {
    private static final String GRID = """
            {"format": 1, "patterns": {"flat": [50, 50, 50, 50]},
             "costs": {"fixed": [100, 200], "holding": 1, "penalty": 10},
             "demand": {"type": "normal", "cv": 0.2, "correlation": {"type": "lag1", "rho": [-0.5, 0.5]}},
             "options": {"variance": ["joint", "paper"], "regions": [4, 10]}}
            """;

    @ParameterizedTest
    @CsvSource({
        "correlated-15, 192, 15",
        "correlated-24, 320, 24",
        "independent-25, 540, 25",
        "ar-15, 60, 15",
        "ma-15, 60, 15",
        "arma-15, 48, 15",
        "arch-15, 48, 15",
        "general-15, 192, 15",
        "general-52, 64, 52"
    })
    void theShippedGridsHaveTheirSizes(String name, int instances, int periods) {
        Grid grid = GridFiles.read(Path.of("../instances/grids", name + ".json"), warning -> {});
        assertThat(grid.points()).extracting(GridPoint::name).hasSize(instances).doesNotHaveDuplicates();
        assertThat(grid.points())
                .extracting(point -> point.instance().periods())
                .containsOnly(periods);
        assertThat(Bundled.grid(name).points())
                .extracting(GridPoint::name)
                .isEqualTo(grid.points().stream().map(GridPoint::name).toList());
    }

    @Test
    void aMethodIsCrossedOnlyWithItsOwnOptions() {
        assertThat(parse(GRID).variants())
                .extracting(Variant::label)
                .containsExactlyInAnyOrder(
                        "rs-milp",
                        "rs-milp regions=4",
                        "rs-milp variance=paper",
                        "rs-milp regions=4 variance=paper",
                        "rs-exact",
                        "rs-exact variance=paper",
                        "sdp");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [-0.5, 0.5]  | [0.5, 0.75]     | lag1=0.75: demand.correlation.rho is 0.75
            [-0.5, 0.5]  | [0.5, 0.50]     | demand.correlation.rho has 0.5 twice
            [100, 200]   | []              | costs.fixed is an empty list
            [100, 200]   | [100, -2]       | costs.fixed (entry 2) is -2
            [4, 10]      | [4, 101]        | options.regions is 101
            "paper"      | "papr"          | did you mean "paper"?
            "options"    | "option"        | did you mean "options"?
            "format": 1, | "format": 1, "methods": ["rs-exakt"], | did you mean "rs-exact"?
            "format": 1, | "format": 1, "paths": 1,              | paths is 1
            """)
    void refusesABadGrid(String good, String bad, String message) {
        assertThatThrownBy(() -> parse(GRID.replace(good, bad)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void crossesTheCoefficientsWithinEachBlockOfDemand() {
        Grid grid = parse(withDemand(
                "[{'type': 'arma', 'ar': [[0.5], [0.5, 0.25]], 'ma': [], 'noiseSd': [2, 4]}, {'type': 'poisson'}]"));
        assertThat(grid.points().stream()
                        .map(point -> point.shape().kind().label())
                        .distinct())
                .containsExactly(
                        "arma ar=0.5 noiseSd=2",
                        "arma ar=0.5 noiseSd=4",
                        "arma ar=0.5,0.25 noiseSd=2",
                        "arma ar=0.5,0.25 noiseSd=4",
                        "poisson");
        assertThat(((NormalDemand) grid.points().get(6).instance().demand()).covariance(1, 3))
                .isEqualTo(16 * 0.5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        {'type': 'arma', 'ar': [0.3, 0.6], 'noiseSd': 1} | may be one model with several lags, or several models
        {'type': 'arma', 'ar': [0.3]}                    | demand.noiseSd is missing
        [{'type': 'poisson'}, {'type': 'poisson'}]       | demand has poisson twice
        [{'type': 'poisson'}, {'type': 'garh'}]          | demand (entry 2): demand.type
        {'type': 'poisson', 'mean': [3]}                 | give the means under patterns
        {'type': 'scenarios', 'file': 'paths.csv'}       | no means for the patterns to set
        """)
    void refusesBadDemand(String demand, String message) {
        assertThatThrownBy(() -> parse(withDemand(demand)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aMethodsOwnOptionTakesThePlaceOfTheGrids() {
        Grid grid = parse(GRID);
        Function<String, List<Variant>> variants =
                entry -> GridFiles.with(grid, Map.of("methods", entry)).variants();
        assertThat(variants.apply("rs-exact variance=independent"))
                .extracting(Variant::label)
                .containsExactly("rs-exact variance=independent");
        assertThatThrownBy(() -> variants.apply("rs-exact regions=4"))
                .hasMessageContaining("regions has no effect on rs-exact");
        assertThatThrownBy(() -> variants.apply("rs-exact sdp")).hasMessageContaining("with a comma between methods");
    }

    @Test
    void refusesAHugeGridWithoutBuildingIt() {
        String many = IntStream.range(0, 2000).boxed().toList().toString();
        assertThatThrownBy(() ->
                        parse(GRID.replace("[100, 200]", many).replace("\"penalty\": 10", "\"penalty\": " + many)))
                .hasMessageContaining("8000000 instances, past the limit");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "pattern,period,mean\nA,1,1.5\nA,2,20\n",
                "Demand patterns\r\n\r\n Mean ;Pattern;PERIOD;note\r\n20;A;2;x\r\n;;;\r\n1,5;A;1;\r\n",
                "\"pattern\"\t\"period\"\t\"mean\"\n\"A\"\t1.0\t1.5\n\"A\"\t2.0\t2e1"
            })
    void readsPatternsAsSpreadsheetsSaveThem(String text) {
        assertThat(PatternCsv.parse(text)).isEqualTo(Map.of("A", List.of(1.5, 20.0)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A;1;5/A;3;5 | "A" has no period 2
            A;1;5/A;1;6 | line 3 repeats period 1
            A;1;1.234   | may be thousands or decimals
            A;1;NaN     | line 2: mean is "NaN"
            A;1;        | line 2 has no mean
            A;1;5;6     | more cells than the header
            A;1.5;5     | period is 1.5
            A;1;"5      | check the quotes
            """)
    void refusesBadPatterns(String rows, String message) {
        assertThatThrownBy(() -> PatternCsv.parse("pattern;period;mean\n" + rows.replace('/', '\n')))
                .hasMessageContaining(message);
    }

    private static String withDemand(String demand) {
        return GRID.replaceFirst("\\{\"type\": \"normal\".*}}", demand.replace('\'', '"'));
    }

    private static Grid parse(String json) {
        return GridFiles.parse(json, "grid", UnaryOperator.identity(), List.of());
    }

    @Test
    void statesFactorModelsRandomMatricesAndAnyCovariance() {
        List<GridPoint> points =
                GridFiles.parse("""
   {"format": 1, "patterns": {"flat": [50, 50, 50]}, "costs": {"fixed": 1, "holding": 1, "penalty": 9}, "demand": [
     {"type": "normal", "cv": 0.2, "correlation": {"type": "factors", "count": 1, "share": 0.64}},
     {"type": "normal", "cv": 0.2, "correlation": {"type": "random", "seed": [1, 2]}},
     {"type": "normal", "covariance": [[4, 1, 0], [1, 4, 3], [0, 3, 9]]}]}
   """, "grid", name -> "", List.of()).points();
        List<NormalDemand> demands = points.stream()
                .map(point -> (NormalDemand) point.instance().demand())
                .toList();

        assertThat(points.get(0).name()).endsWith("cv=0.2 factors=1 share=0.64 seed=1");
        assertThat(demands.get(0).covariance(1, 3)).isCloseTo(64, within(1e-9));
        assertThat(demands.get(1).covariance(2, 2)).isCloseTo(100, within(1e-9));
        assertThat(demands.get(1).loading(3, 3)).isPositive();
        assertThat(demands.get(1).covariance(1, 2)).isNotEqualTo(demands.get(2).covariance(1, 2));
        assertThat(demands.get(3).covariance(2, 3)).isEqualTo(3);
    }
}
