package org.lotwise.bench.sweep.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lotwise.io.InstanceFiles;
import org.lotwise.problem.Instance;

/** What a program is sent is the instance that the other methods get. */
class InstanceFileTest {
    private static final String GRID = """
            {"format": 1, "patterns": {"a": [20, 40, 30]}, "openingInventory": 55, "leadTime": [0, 1],
             "costs": {"fixed": 9, "unit": 2, "holding": 1, "penalty": 7, "discount": [1, 0.9], "salvage": [0, 1],
                       "review": 3},
             "demand": [{"type": "normal", "cv": 0.2}, {"type": "Poisson"},
                        {"type": "negative-binomial", "dispersion": 2},
                        {"type": "normal", "cv": 0.2, "correlation": {"type": "geometric", "rho": [0.5]}},
                        {"type": "normal", "cv": 0.2, "correlation": {"type": "factors", "count": 2, "share": 0.5}},
                        {"type": "normal", "covariance": [[4, 1, 0], [1, 4, 3], [0, 3, 9]]},
                        {"type": "arma", "ar": [[0.5], [0.5, 0.3]], "noiseSd": [3, 4], "pastDeviations": [[1, 2]]},
                        {"type": "garch", "omega": 4, "alpha": 0.2, "beta": [0.7]}], %s}
            """;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\"shortage\": [\"backlog\", \"lost\"]",
                "\"orders\": {\"minimum\": 6, \"maximum\": [null, 60], \"multiple\": 3}",
                "\"service\": {\"fillRate\": 0.9, \"noStockOut\": 0.8}",
                "\"orders\": {\"maximum\": [[60, 0, null]], \"maximumPosition\": [null, 80]}"
            })
    void itReadsBackAsTheSameInstance(String rules) {
        assertThat(GridFiles.parseDefinition(GRID.formatted(rules), List.of()).points())
                .hasSizeGreaterThan(100)
                .allSatisfy(point -> {
                    Instance own = point.instance();
                    Instance read = InstanceFiles.parse(point.file().toString(), "");
                    assertThat(read)
                            .usingRecursiveComparison()
                            .ignoringFields("demand")
                            .isEqualTo(own);
                    assertThat(path(read)).containsExactly(path(own), within(1e-9));
                });
    }

    private static double[] path(Instance instance) {
        double[] path = new double[instance.periods()];
        instance.demand().sampler(RandomSource.SPLIT_MIX_64.create(1L)).next(path);
        return path;
    }
}
