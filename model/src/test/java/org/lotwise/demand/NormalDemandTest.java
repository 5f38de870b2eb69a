package org.lotwise.demand;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lotwise.loss.NormalLaw;

class NormalDemandTest {
    private static final double[] MEAN = {20, 40, 60, 40};
    private static final NormalDemand EXAMPLE = NormalDemand.withCv(MEAN, 0.25, Correlation.lag1(0.5));

    @Test
    void lag1GivesThePapersCovariance() {
        double[][] printed = {{25, 25, 0, 0}, {25, 100, 75, 0}, {0, 75, 225, 75}, {0, 0, 75, 100}};
        assertThat(matrix(EXAMPLE).getData()).isEqualTo(printed);
        assertThat(EXAMPLE.total(2, 4)).isEqualTo(new NormalLaw(140, Math.sqrt(425 + 4 * 75)));
    }

    @ParameterizedTest
    @CsvSource({"2, 50, 75", "3, 52.5, 168.75", "4, 30, 75"})
    void conditioningOnThePreviousPeriodGivesThePapersLaws(int period, double mean, double variance) {
        NormalDemand given = EXAMPLE.given(Map.of(period - 1, 30.0));
        assertThat(given.mean(period)).isCloseTo(mean, within(1e-12));
        assertThat(given.covariance(period, period)).isCloseTo(variance, within(1e-12));
        assertThat(given.total(period - 1, period - 1)).isEqualTo(new NormalLaw(30, 0));
    }

    @Property(seed = "2", tries = 100)
    void conditioningOnAnyPeriodsEqualsTheSchurComplement(@ForAll long seed) {
        Random random = new Random(seed);
        double[][] root = new double[6][];
        Arrays.setAll(root, row -> random.doubles(9, -5, 5).toArray());
        RealMatrix covariance = MatrixUtils.createRealMatrix(root)
                .multiply(MatrixUtils.createRealMatrix(root).transpose());
        int[] all = IntStream.range(0, 6).toArray();
        int[] seen = random.ints(0, 6).distinct().limit(1 + random.nextInt(5)).toArray();
        double[] values = random.doubles(seen.length, -10, 10).toArray();
        RealMatrix gain =
                covariance.getSubMatrix(all, seen).multiply(MatrixUtils.inverse(covariance.getSubMatrix(seen, seen)));
        Map<Integer, Double> observed = new HashMap<>();
        IntStream.range(0, seen.length).forEach(i -> observed.put(seen[i] + 1, values[i]));

        NormalDemand given =
                NormalDemand.withCovariance(new double[6], covariance.getData()).given(observed);

        assertThat(IntStream.rangeClosed(1, 6).mapToDouble(given::mean).toArray())
                .containsExactly(gain.operate(values), within(1e-8));
        RealMatrix expected = covariance.subtract(gain.multiply(covariance.getSubMatrix(seen, all)));
        assertThat(matrix(given).subtract(expected).getNorm()).isLessThan(1e-8);
    }

    @Test
    void perfectCorrelationLeavesNothingUnknownAfterOnePeriod() {
        NormalDemand rest =
                NormalDemand.withCv(MEAN, 0.25, Correlation.geometric(1)).after(25, 50);
        assertThat(rest.periods()).isEqualTo(2);
        assertThat(rest.total(1, 2).mean()).isCloseTo(125, within(1e-10));
        assertThat(rest.total(1, 2).sd()).isZero();
    }

    @Test
    void samplesHaveTheMeanAndCovariance() {
        NormalDemand demand = NormalDemand.withSd(MEAN, new double[] {5, 0, 15, 10}, Correlation.geometric(-0.8));
        DemandModel.Sampler sampler = demand.sampler(RandomSource.SPLIT_MIX_64.create(3L));
        double[][] paths = new double[200_000][4];
        Arrays.stream(paths).forEach(sampler::next);
        assertThat(new Covariance(paths)
                        .getCovarianceMatrix()
                        .subtract(matrix(demand))
                        .getNorm())
                .isLessThan(5);
        assertThat(Arrays.stream(paths).mapToDouble(path -> path[2]).average().orElseThrow())
                .isCloseTo(60, within(0.15));
        assertThat(Arrays.stream(paths).allMatch(path -> path[1] == 40)).isTrue();
    }

    @Test
    void lag1IsLimitedByTheLongestRunOfUncertainPeriods() {
        assertThatThrownBy(() -> NormalDemand.withCv(MEAN, 0.25, Correlation.lag1(0.75)))
                .hasMessageContainingAll(
                        "demand.correlation.rho is 0.75", "over 4 periods", "at most 0.618", "geometric");
        assertThat(NormalDemand.withCv(new double[] {1, 1, 0, 1, 1}, 1, Correlation.lag1(0.9))
                        .covariance(4, 5))
                .isEqualTo(0.9);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-12, 1, 1e12})
    void definitenessDoesNotDependOnUnits(double unit) {
        double[][] singular = {{unit, unit}, {unit, unit}};
        double[][] indefinite = {{unit, 1.001 * unit}, {1.001 * unit, unit}};
        double[][] certainYetCorrelated = {{0, 0.001 * unit}, {0.001 * unit, unit}};
        assertThat(NormalDemand.withCovariance(new double[2], singular).loading(2, 2))
                .isZero();
        for (double[][] covariance : List.of(indefinite, certainYetCorrelated)) {
            assertThatThrownBy(() -> NormalDemand.withCovariance(new double[2], covariance))
                    .hasMessageContaining("not positive semi-definite");
        }
    }

    @Test
    void acceptsASmoothKernelThatIsSingularToRounding() {
        double[][] covariance = new double[24][];
        Arrays.setAll(
                covariance,
                i -> IntStream.range(0, 24)
                        .mapToDouble(j -> 400 * Math.exp(-(i - j) * (i - j) / 32.0))
                        .toArray());
        NormalDemand demand = NormalDemand.withCovariance(new double[24], covariance);
        assertThat(IntStream.rangeClosed(1, 24)
                        .mapToDouble(k -> demand.loading(24, k) * demand.loading(22, k))
                        .sum())
                .isCloseTo(covariance[23][21], within(1e-6));
    }

    @Test
    void refusesObservationsThatCannotBe() {
        assertThatThrownBy(() -> EXAMPLE.given(Map.of(5, 1.0))).hasMessageContaining("from 1 to 4");
        assertThatThrownBy(() -> EXAMPLE.after(Double.NaN)).hasMessageContaining("finite");
        assertThatThrownBy(() -> EXAMPLE.after(1, 2, 3, 4)).hasMessageContaining("leaves none");
    }

    private static RealMatrix matrix(NormalDemand demand) {
        double[][] rows = new double[demand.periods()][];
        Arrays.setAll(
                rows,
                i -> IntStream.rangeClosed(1, rows.length)
                        .mapToDouble(j -> demand.covariance(i + 1, j))
                        .toArray());
        return MatrixUtils.createRealMatrix(rows);
    }
}
