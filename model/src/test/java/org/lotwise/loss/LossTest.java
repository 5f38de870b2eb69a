package org.lotwise.loss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.analysis.integration.IterativeLegendreGaussIntegrator;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LossTest {
    @ParameterizedTest
    @ValueSource(doubles = {-10, 31, 50, 58, 77, 110})
    void normalLossEqualsItsIntegral(double level) {
        NormalDistribution normal = new NormalDistribution(50, 12);
        var integrator = new IterativeLegendreGaussIntegrator(20, 1e-12, 1e-14);
        double backlog = integrator.integrate(100_000, d -> (d - level) * normal.density(d), level, 250);
        double left = integrator.integrate(100_000, d -> (level - d) * normal.density(d), -150, level);
        NormalLaw law = new NormalLaw(50, 12);
        assertThat(law.loss(level)).isCloseTo(backlog, withinPercentage(1e-6));
        assertThat(law.complement(level)).isCloseTo(left, withinPercentage(1e-6));
        assertThat(law.tail(level)).isCloseTo(1 - normal.cumulativeProbability(level), within(1e-14));
    }

    @Test
    void knownDemandHasACornerAndExactBounds() {
        NormalLaw law = new NormalLaw(7, 0);
        for (LossFunction loss : List.of(law, law.bound(Bound.LOWER, 5), law.bound(Bound.UPPER, 5))) {
            assertThat(List.of(loss.loss(4), loss.loss(7), loss.loss(9))).containsExactly(3.0, 0.0, 0.0);
            assertThat(List.of(loss.complement(4), loss.complement(9))).containsExactly(0.0, 2.0);
            assertThat(loss.nearestKink(3)).isEqualTo(7);
        }
    }

    /** The figures of Rossi, Tarim, Prestwich and Hnich (2014). */
    @Test
    void tenRegionsMatchThePublishedPartition() {
        NormalPartition partition = NormalPartition.minimax(10);
        double[] masses = {0.0420611, 0.0836356, 0.110743, 0.127682, 0.135878};
        double[] means = {-2.13399, -1.39768, -0.9182, -0.526575, -0.17199};
        for (int i = 0; i < 5; i++) {
            assertThat(partition.masses()[i])
                    .isCloseTo(masses[i], within(1e-6))
                    .isEqualTo(partition.masses()[9 - i]);
            assertThat(partition.means()[i])
                    .isCloseTo(means[i], within(1e-5))
                    .isEqualTo(-partition.means()[9 - i]);
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 0.3989423", "4, 0.0339052", "5, 0.0222709", "6, 0.0157461", "10, 0.00588597"})
    void errorsMatchThePublishedOnes(int regions, double error) {
        assertThat(NormalPartition.minimax(regions).error()).isCloseTo(error, within(5e-8));
    }

    /** Equal errors at every breakpoint are the certificate that a partition is minimax. */
    @Test
    void everyPartitionHasTheSameErrorAtEachBreakpoint() {
        NormalLaw standard = new NormalLaw(0, 1);
        for (int regions = 1; regions <= NormalPartition.MAX_REGIONS; regions++) {
            NormalPartition partition = NormalPartition.minimax(regions);
            PiecewiseLoss lower = standard.bound(Bound.LOWER, regions);
            assertThat(Arrays.stream(partition.masses()).sum()).isCloseTo(1, within(1e-12));
            assertThat(partition.means()).hasSize(regions).isSorted();
            for (double mean : partition.means()) {
                assertThat(standard.loss(mean) - lower.loss(mean)).isCloseTo(partition.error(), within(1e-12));
            }
        }
    }

    @Property(seed = "1")
    void boundsEncloseBothFunctions(
            @ForAll @IntRange(min = 1, max = 100) int regions,
            @ForAll @DoubleRange(min = 0, max = 30) double sd,
            @ForAll @DoubleRange(min = -60, max = 160) double level) {
        NormalLaw law = new NormalLaw(50, sd);
        PiecewiseLoss lower = law.bound(Bound.LOWER, regions);
        PiecewiseLoss upper = law.bound(Bound.UPPER, regions);
        assertThat(law.loss(level)).isBetween(lower.loss(level) - 1e-10, upper.loss(level) + 1e-10);
        assertThat(law.complement(level)).isBetween(lower.complement(level) - 1e-10, upper.complement(level) + 1e-10);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 101})
    void refusesRegionsOutOfRange(int regions) {
        assertThatThrownBy(() -> NormalPartition.minimax(regions)).hasMessageContaining("from 1 to 100");
    }
}
