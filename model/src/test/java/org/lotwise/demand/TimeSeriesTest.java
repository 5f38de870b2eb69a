package org.lotwise.demand;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lotwise.internal.StandardNormal;
import org.lotwise.loss.DemandLaw;
import org.lotwise.loss.NormalLaw;

class TimeSeriesTest {
    private static final double[] FLAT = {100, 100, 100, 100};
    private static final double[] NONE = {};

    @Test
    void pastValuesComeNewestLastAndMoveTheMeans() {
        Arma arma = Arma.of(new double[] {0.5, 0.2}, new double[] {0.3})
                .withPast(new double[] {99, -10, 20}, new double[] {99, 10});
        NormalDemand demand = NormalDemand.withArma(FLAT, arma, 2);
        assertThat(demand.mean(1)).isCloseTo(100 + 0.5 * 20 - 0.2 * 10 + 0.3 * 10, within(1e-12));
        assertThat(demand.mean(2)).isCloseTo(100 + 0.5 * 11 + 0.2 * 20, within(1e-12));
        assertThat(demand.covariance(1, 2)).isCloseTo(4 * 0.8, within(1e-12));
        assertThat(demand.covariance(2, 2)).isCloseTo(4 * (1 + 0.64), within(1e-12));
    }

    @Test
    void aRandomWalkKeepsItsLastValueAndItsClosedFormOverTheLongestHorizon() {
        NormalDemand walk = NormalDemand.withArma(
                new double[1000], Arma.of(new double[] {1}, NONE).withPast(new double[] {7}, NONE), 3);
        assertThat(walk.mean(1000)).isEqualTo(7);
        assertThat(walk.total(1, 1000).sd()).isCloseTo(3 * Math.sqrt(1000 * 1001 * 2001.0 / 6), withinPercentage(1e-9));
        assertThat(walk.forecaster().orElseThrow().ahead(999, 1000).sd()).isCloseTo(3 * Math.sqrt(5), within(1e-9));
    }

    @Test
    void garchStartsFromItsPastOrFromTheLongRun() {
        Garch garch = Garch.of(10, new double[] {0.2}, new double[] {0.7});
        Arma shocked = Arma.NONE.withPast(NONE, new double[] {-30});
        assertThat(GarchDemand.of(FLAT, Arma.NONE, garch).openingVariance()).isCloseTo(10 + 0.7 * 100, within(1e-9));
        GarchDemand demand = GarchDemand.of(FLAT, shocked, garch.withPastVariances(1, 50));
        assertThat(demand.openingVariance()).isCloseTo(10 + 180 + 35, within(1e-9));
        assertThat(demand.after(110).openingVariance()).isCloseTo(10 + 20 + 0.7 * 225, within(1e-9));
    }

    /** Given the first shock the second is normal, so one integral gives the law. A normal stand-in is far off. */
    @Test
    void anArchLawHasItsOwnHeavyTail() {
        DemandLaw law = GarchDemand.of(FLAT, Arma.NONE, Garch.of(25, new double[] {0.9}, NONE))
                .total(2, 2);
        double level = 100 + 3 * law.sd();
        double exact = IntStream.range(-800, 800)
                .mapToDouble(i -> i / 100.0)
                .map(z -> StandardNormal.density(z)
                        / 100
                        * StandardNormal.loss(level - 100, 5 * Math.sqrt(1 + 0.9 * z * z)))
                .sum();
        assertThat(law.loss(level))
                .isCloseTo(exact, withinPercentage(20))
                .isGreaterThan(5 * new NormalLaw(100, law.sd()).loss(level));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 3, 250, 1e6})
    void thePoissonLossIsItsSum(double mean) {
        PoissonDistribution reference = new PoissonDistribution(mean);
        DemandLaw law = PoissonDemand.of(mean).total(1, 1);
        for (double z : new double[] {-3, 0, 0.4, 4}) {
            double level = mean + z * Math.sqrt(mean);
            double sum = IntStream.rangeClosed((int) Math.max(0, level), (int) (mean + 12 * Math.sqrt(mean) + 40))
                    .mapToDouble(count -> reference.probability(count) * Math.max(0, count - level))
                    .sum();
            assertThat(law.loss(level)).isCloseTo(sum, withinPercentage(1e-6));
        }
        assertThat(law.quantile(0.95)).isEqualTo(reference.inverseCumulativeProbability(0.95));
    }

    @Test
    void scenariosHaveExactlyTheLawOfTheirPaths() {
        ScenarioDemand demand =
                ScenarioDemand.of(new double[] {1, 10}, new double[] {1, 20}, new double[] {5, 6}, new double[] {7, 0});
        DemandLaw law = demand.total(1, 2);
        assertThat(List.of(law.mean(), law.loss(10), law.tail(11), law.quantile(0.75), law.quantile(0.76)))
                .containsExactly(12.5, 3.25, 0.25, 11.0, 21.0);
        assertThat(demand.after(1).mean(1)).isEqualTo(15);
        assertThat(demand.forecaster()).isEmpty();
        assertThatThrownBy(() -> demand.after(2)).hasMessageContaining("No scenario starts with");
    }

    @Test
    void refusesWhatCannotBeComputed() {
        double[] hundred = new double[100];
        assertThatThrownBy(() -> NormalDemand.withArma(hundred, Arma.of(new double[] {1.5}, NONE), 1))
                .hasMessageContaining("demand.ar is explosive");
        assertThatThrownBy(() -> NormalDemand.withArma(hundred, Arma.of(NONE, new double[] {2}), 1))
                .hasMessageContaining("demand.ma is not invertible");
        assertThatThrownBy(() -> GarchDemand.of(new double[121], Arma.NONE, Garch.of(1, NONE, NONE)))
                .hasMessageContaining("at most 120");
        assertThatThrownBy(() -> GarchDemand.of(hundred, Arma.NONE, Garch.of(1, new double[] {5}, NONE)))
                .hasMessageContaining("passes 1e30");
        assertThatThrownBy(() -> ScenarioDemand.of(new double[3000][100])).hasMessageContaining("the limit is 2970");
    }
}
