package org.lotwise.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class BucketSortTest {
    @Test
    void itAgreesWithJavasOwnSortOnAnyShapeOfSample() {
        Random random = new Random(1);
        List<DoubleSupplier> laws = List.of(
                random::nextGaussian,
                () -> random.nextInt(3),
                () -> 7,
                () -> 1 / random.nextGaussian(),
                () -> Math.exp(100 * random.nextGaussian()),
                () -> (random.nextDouble() - 0.5) * 1.9 * Double.MAX_VALUE,
                () -> random.nextInt(9) * Double.MIN_VALUE);
        for (DoubleSupplier law : laws) {
            for (int size : new int[] {0, 1, 2, 30, 5000}) {
                double[] values = DoubleStream.generate(law).limit(size + 4).toArray();
                double[] expected = values.clone();
                Arrays.sort(expected, 2, size + 2);

                BucketSort.sort(values, 2, size + 2);

                assertThat(values).isEqualTo(expected);
            }
        }
    }
}
