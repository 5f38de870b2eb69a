package org.lotwise.dp.internal.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The tuned loops, against their definitions. */
class KernelsTest {
    @Test
    void aConvolutionIsThePlainSum() {
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            int spacing = 1 + random.nextInt(2);
            int stride = 1 + random.nextInt(2) * random.nextInt(4);
            int count = 1 + random.nextInt(trial % 10 == 0 ? 1500 : 40);
            double[] shares = random.doubles(1 + random.nextInt(90)).toArray();
            double total = Arrays.stream(shares).sum();
            double[] weights = Arrays.stream(shares).map(share -> share / total).toArray();
            double[] row = random.doubles((count - 1L) * stride + (weights.length - 1L) * spacing + 1)
                    .toArray();
            IntStream.range(0, random.nextInt(row.length + 1)).forEach(i -> row[i] = 3 - i / 1024.0);

            double[] sums = Convolution.of(row, weights, spacing, stride, count);

            double[] plain = new double[count];
            Arrays.setAll(
                    plain,
                    i -> IntStream.range(0, weights.length)
                            .mapToDouble(k -> weights[k] * row[i * stride + k * spacing])
                            .sum());
            assertThat(Arrays.copyOf(sums, count)).containsExactly(plain, within(1e-12));
        }
    }

    @Test
    void unevenInterpolationIsExactForACubicAwayFromItsEnds() {
        DoubleUnaryOperator cubic = x -> 2 + x * (1 + x * (0.3 - 0.01 * x));
        double[] levels = {-90, -50, -30, -20, -15, -12, -10, -8, -6, -4, -2, 0, 2, 4, 6, 8, 11, 16, 25, 40, 80};
        double[] values = Arrays.stream(levels).map(cubic).toArray();
        int[] inner = IntStream.range(2, levels.length - 2).toArray();
        UnevenCubic curve = new UnevenCubic(levels);
        for (double demand : new double[] {-13.7, -2, 0, 0.4, 5.5, 19}) {
            double[] sums = new double[inner.length];
            curve.addShifted(values, inner, demand, 0.5, sums);
            assertThat(sums)
                    .containsExactly(
                            Arrays.stream(inner)
                                    .mapToDouble(i -> cubic.applyAsDouble(levels[i] - demand) / 2)
                                    .toArray(),
                            within(1e-9));
        }
        int[] some = {0, 1, 4, 9, 15, 19, 20};
        double[] filled = new double[levels.length];
        curve.fillIn(some, Arrays.stream(some).mapToDouble(i -> values[i]).toArray(), filled);
        assertThat(filled).containsExactly(values, within(1e-9));
    }
}
