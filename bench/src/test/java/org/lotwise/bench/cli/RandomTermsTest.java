package org.lotwise.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded mixes of the buyer's flags, on fast, slow, rare and dead items. -Dseeds=N runs more of them. */
class RandomTermsTest {
    private static final double[] MEANS = {140, 23, 2, 0.15, 0};

    @TempDir
    Path folder;

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", 30));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyOrderIsWholeAndKeepsToItsLimits(int seed) throws IOException {
        UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create((long) seed);
        double pack = pick(random, 0, 0, 6, 24, 2.5);
        double minimum = pick(random, 0, 0, 10, 47.5);
        double maximum = pick(random, 0, 0, 60, 200.5);
        List<Object> flags = new ArrayList<>(List.of("plan", sales(random, 30), "--json", "--paths", 250));
        Map.of("--pack", pack, "--minimum-order", minimum, "--maximum-order", maximum)
                .forEach((flag, value) -> {
                    if (value > 0) {
                        flags.addAll(List.of(flag, value));
                    }
                });
        flags.addAll(otherFlags(random, seed));

        for (JsonNode plan : Cli.run(flags.toArray()).json()) {
            double order = plan.at("/decision/quantity").asDouble();
            String where = plan.get("item") + " under " + flags;
            assertThat(order % 1).as(where).isZero();
            assertThat(plan.findValues("orderUpTo")).as(where).allMatch(level -> level.asDouble() % 1 == 0);
            if (order > 0) {
                assertThat(order).as(where).isBetween(minimum, maximum > 0 ? maximum : Double.MAX_VALUE);
                assertThat(pack > 0 ? order % pack : 0).as(where).isZero();
            }
        }
    }

    /** The model is fitted again in each of 52 weeks. scripts/check-service.py has larger shops of more kinds. */
    @ParameterizedTest
    @ValueSource(doubles = {0.95, 0.98})
    @Tag("slow")
    void aRollingYearReachesItsFillRate(double target) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        Path sales = Files.writeString(
                folder.resolve("sales.csv"),
                "item,t,quantity\n"
                        + IntStream.range(0, 24 * 112)
                                .mapToObj(i -> "i" + i / 112 + "," + i % 112 + ","
                                        + Math.round(80 + 20 * random.nextGaussian()) + "\n")
                                .collect(Collectors.joining()));
        JsonNode methods = Cli.run(
                        "backtest",
                        sales,
                        "--rolling",
                        "--origins",
                        52,
                        "--methods",
                        "ss-rolling",
                        "--fill-rate",
                        target,
                        "--fixed",
                        400,
                        "--holding",
                        1,
                        "--lead-time",
                        1,
                        "--json")
                .json()
                .get("methods");

        assertThat(methods.at("/0/fillRate").asDouble()).isCloseTo(target, within(0.01));
        assertThat(methods.at("/0/meanStock").asDouble())
                .isLessThan(methods.at("/1/meanStock").asDouble());
    }

    /** The other methods are slower, so they get a short horizon and few of the seeds. */
    private static List<Object> otherFlags(UniformRandomProvider random, int seed) {
        List<Object> flags = new ArrayList<>(List.of("--holding", 1, "--fixed", pick(random, 0, 20, 300)));
        boolean lost = random.nextBoolean();
        flags.addAll(lost ? List.of("--lost-sales") : List.of());
        flags.addAll(List.of("--lead-time", pick(random, 0, 1, 2), "--stock", pick(random, 0, 3, 150, lost ? 1 : -7)));
        int goal = seed % 10 == 9 ? 0 : random.nextInt(3);
        flags.addAll(
                goal == 0
                        ? List.of("--penalty", pick(random, 4, 50))
                        : List.of(goal == 1 ? "--fill-rate" : "--no-stock-out", pick(random, 0.8, 0.95, 0.99)));
        flags.addAll(
                seed % 10 == 9
                        ? List.of("--method", seed % 20 == 9 ? "ss-replan" : "rq-exact", "--horizon", 4)
                        : List.of());
        flags.addAll(goal == 0 && seed % 10 != 9 ? List.of("--horizon", 8) : List.of());
        return flags;
    }

    private Path sales(UniformRandomProvider random, int weeks) throws IOException {
        StringBuilder text = new StringBuilder("item,date,quantity\n");
        for (double mean : MEANS) {
            for (int week = 0; week < weeks; week++) {
                int sold = mean == 0 ? 0 : PoissonSampler.of(random, mean).sample();
                text.append("m")
                        .append(mean)
                        .append(',')
                        .append(LocalDate.of(2024, 1, 1).plusWeeks(week))
                        .append(',')
                        .append(sold)
                        .append('\n');
            }
        }
        return Files.writeString(folder.resolve("sales.csv"), text);
    }

    private static double pick(UniformRandomProvider random, double... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
