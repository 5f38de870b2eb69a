package org.lotwise.loss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lotwise.loss.internal.DiscreteLaw;

/** Laws whose values lie some way apart, against enumeration. */
class SparseTablesTest {
    static LongStream seeds() {
        return LongStream.range(0, 40);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void sumsAndDifferencesHaveTheEnumeratedLaw(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        TreeMap<Integer, Double> one = draw(random);
        TreeMap<Integer, Double> other = draw(random);

        assertSame(law(one).plus(law(other)), combined(one, other, (a, b) -> a + b));
        assertSame(law(one).plus(3).plus(law(other).negated()), combined(one, other, (a, b) -> a + 3 - b));
        assertSame(law(one).leftAfter(law(other)), combined(one, other, (a, b) -> Math.max(0, a - b)));
    }

    private static void assertSame(DiscreteLaw law, TreeMap<Integer, Double> chances) {
        double mean = expected(chances, value -> value);
        assertThat(law.mean()).isCloseTo(mean, within(1e-9));
        assertThat(law.sd() * law.sd()).isCloseTo(expected(chances, value -> Math.pow(value - mean, 2)), within(1e-9));
        for (int count = chances.firstKey() - 2; count <= chances.lastKey() + 2; count++) {
            double level = count + 0.25;
            assertThat(law.probability(count)).isCloseTo(chances.getOrDefault(count, 0.0), within(1e-12));
            assertThat(law.tail(level)).isCloseTo(expected(chances, value -> value > level ? 1 : 0), within(1e-12));
            assertThat(law.loss(level)).isCloseTo(expected(chances, value -> Math.max(0, value - level)), within(1e-9));
        }
        chances.forEach((value, chance) ->
                assertThat(law.quantile(1 - law.tail(value) - chance / 2)).isEqualTo((double) value));
    }

    private static double expected(Map<Integer, Double> chances, IntToDoubleFunction function) {
        return chances.entrySet().stream()
                .mapToDouble(entry -> entry.getValue() * function.applyAsDouble(entry.getKey()))
                .sum();
    }

    private static TreeMap<Integer, Double> draw(SplittableRandom random) {
        int least = random.nextInt(4);
        int stride = random.nextInt(1, 7);
        int count = random.nextInt(1, 5);
        TreeMap<Integer, Double> chances = new TreeMap<>();
        random.ints(count, 0, 6).forEach(steps -> chances.merge(least + stride * steps, 1.0 / count, Double::sum));
        return chances;
    }

    private static DiscreteLaw law(TreeMap<Integer, Double> chances) {
        double[] table = new double[chances.lastKey() - chances.firstKey() + 1];
        chances.forEach((value, chance) -> table[value - chances.firstKey()] = chance);
        return new DiscreteLaw(chances.firstKey(), table);
    }

    private static TreeMap<Integer, Double> combined(
            Map<Integer, Double> one, Map<Integer, Double> other, IntBinaryOperator operator) {
        TreeMap<Integer, Double> chances = new TreeMap<>();
        one.forEach((a, p) -> other.forEach((b, q) -> chances.merge(operator.applyAsInt(a, b), p * q, Double::sum)));
        return chances;
    }
}
