package org.lotwise.problem;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.lotwise.demand.Arma;
import org.lotwise.demand.Correlation;
import org.lotwise.demand.DemandModel;
import org.lotwise.demand.DiscreteDemand;
import org.lotwise.demand.Garch;
import org.lotwise.demand.GarchDemand;
import org.lotwise.demand.NegativeBinomialDemand;
import org.lotwise.demand.NormalDemand;
import org.lotwise.demand.PoissonDemand;
import org.lotwise.demand.ScenarioDemand;
import org.lotwise.io.InstanceFiles;

class InstanceEqualityTest {
    @Test
    void anInstanceEqualsItselfReadAgainAndNoOther() throws IOException {
        List<Path> files;
        try (Stream<Path> all = Files.list(Path.of("../instances/examples"))) {
            files = all.filter(file -> file.toString().endsWith(".json")
                            && !file.toString().contains("policy"))
                    .toList();
        }
        assertThat(files).hasSizeGreaterThan(5);
        for (Path file : files) {
            Instance instance = InstanceFiles.read(file);

            assertThat(InstanceFiles.read(file)).isEqualTo(instance).hasSameHashCodeAs(instance);
            assertThat(instance.withCosts(instance.costs().withDiscount(0.5))).isNotEqualTo(instance);
        }
    }

    @Test
    void demandModelsThatDifferInOneParameterAreNotEqual() {
        double[] mean = {5, 6};
        Arma none = Arma.of(new double[0], new double[0]);
        Supplier<List<DemandModel>> models = () -> List.of(
                PoissonDemand.of(mean),
                PoissonDemand.of(5, 7),
                NegativeBinomialDemand.of(mean, 2),
                NegativeBinomialDemand.of(mean, 3),
                NormalDemand.withCv(mean, 0.2, Correlation.NONE),
                NormalDemand.withCv(mean, 0.2, Correlation.lag1(0.3)),
                GarchDemand.of(mean, none, Garch.of(1, new double[] {0.2}, new double[0])),
                GarchDemand.of(mean, none, Garch.of(1, new double[] {0.3}, new double[0])),
                DiscreteDemand.of(new int[][] {{1, 2}}, new double[][] {{0.5, 0.5}}),
                DiscreteDemand.of(new int[][] {{1, 3}}, new double[][] {{0.5, 0.5}}),
                ScenarioDemand.of(mean),
                ScenarioDemand.of(mean, new double[] {1, 2}));

        assertThat(models.get()).doesNotHaveDuplicates().isEqualTo(models.get());
    }
}
