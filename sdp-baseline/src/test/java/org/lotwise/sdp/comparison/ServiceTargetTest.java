package org.lotwise.sdp.comparison;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.lotwise.demand.Correlation;
import org.lotwise.demand.NormalDemand;
import org.lotwise.demand.PoissonDemand;
import org.lotwise.fixtures.RandomRules;
import org.lotwise.io.InstanceFiles;
import org.lotwise.loss.Bound;
import org.lotwise.method.BaseStock;
import org.lotwise.method.Method;
import org.lotwise.method.MethodOptions;
import org.lotwise.method.Reductions;
import org.lotwise.method.RqExact;
import org.lotwise.method.RqMilp;
import org.lotwise.method.RsExact;
import org.lotwise.method.RsMilp;
import org.lotwise.method.Solution;
import org.lotwise.method.Status;
import org.lotwise.method.VarianceView;
import org.lotwise.milp.Backend;
import org.lotwise.milp.SolverOptions;
import org.lotwise.policy.RqPolicy;
import org.lotwise.policy.RsPolicy;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;
import org.lotwise.problem.LeadTime;
import org.lotwise.problem.OrderLimits;
import org.lotwise.problem.Rules;
import org.lotwise.problem.ServiceTarget;
import org.lotwise.problem.Shortage;
import org.lotwise.simulation.ServiceReached;
import org.lotwise.simulation.Simulator;

/** Service targets in the models of cycles. */
class ServiceTargetTest {
    static LongStream seeds() {
        return LongStream.range(0, 30L * Integer.getInteger("seeds", 1));
    }

    static LongStream fewSeeds() {
        return LongStream.range(0, 4L * Integer.getInteger("seeds", 1));
    }

    @Test
    void theReferenceCasesHold() throws IOException {
        int found = 0;
        for (JsonNode entry : new JsonMapper().readTree(getClass().getResource("/reference/rules.json"))) {
            JsonNode reviews = entry.at("/expected/reviews");
            if (reviews.isObject()) {
                Solution solution = new RsExact()
                        .solve(InstanceFiles.parse(entry.get("instance").toString(), ""));
                assertThat(solution.objective().orElseThrow())
                        .isCloseTo(entry.at("/expected/rs-exact").asDouble(), withinPercentage(0.01));
                assertThat(((RsPolicy) solution.policy().orElseThrow()).reviews())
                        .hasSize(reviews.size())
                        .allSatisfy(review -> assertThat(review.orderUpTo())
                                .isCloseTo(
                                        reviews.get(Integer.toString(review.period()))
                                                .asDouble(),
                                        within(0.05)));
                found++;
            }
        }
        assertThat(found).isEqualTo(2);
    }

    /** The MILP shares the floors with the exact search, and nothing of how it finds the schedule. */
    @ParameterizedTest
    @MethodSource("seeds")
    void theExactOptimumLiesBetweenTheBoundsOfTheMilp(long seed) {
        Instance instance = RandomRules.withService(seed);
        MethodOptions bare =
                MethodOptions.DEFAULT.withReductions(Reductions.OFF).withRegions(40);
        Solution exact = new RsExact().solve(instance);
        ToDoubleFunction<Bound> milp = bound -> Backend.named("scip")
                .solve(new RsMilp(bare.withBound(bound)).model(instance), SolverOptions.DEFAULT)
                .objective()
                .orElseThrow();

        assertThat(exact.status()).isEqualTo(Status.OPTIMAL);
        assertThat(exact.objective().orElseThrow())
                .isBetween(milp.applyAsDouble(Bound.LOWER) * (1 - 2e-4) - 1e-6, milp.applyAsDouble(Bound.UPPER) + 1e-6);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theSimulatedServiceMeetsTheTarget(long seed) {
        Instance plain = RandomRules.withService(seed);
        Instance instance =
                seed % 3 == 0 ? plain.withCosts(plain.costs().withDiscount(0.9).withSalvage(0.3)) : plain;

        for (Method method : List.of(new RsExact(), new RqExact(), new BaseStock())) {
            ServiceReached service = new Simulator(20_000, seed)
                    .evaluate(instance, method.solve(instance).policy().orElseThrow())
                    .service()
                    .orElseThrow();
            assertThat(service.level())
                    .as(method.name())
                    .isGreaterThanOrEqualTo(service.target().level() - 2 * service.halfWidth() - 1e-9);
        }
    }

    /**
     * With nothing else to hold it up, the level of the one cycle is its floor, so the service is the target itself.
     */
    @ParameterizedTest
    @EnumSource(ServiceTarget.Measure.class)
    void ignoringPositiveCorrelationMissesATargetThatTheJointVarianceMeetsExactly(ServiceTarget.Measure measure) {
        Instance instance = new Instance(
                "",
                Costs.constant(4, 5000, 0, 1, 0),
                0,
                NormalDemand.withCv(new double[] {50, 50, 50, 50}, 0.3, Correlation.geometric(0.8)),
                LeadTime.NONE,
                Rules.NONE.withService(new ServiceTarget(measure, 0.98)));
        Function<VarianceView, ServiceReached> service = view -> new Simulator(200_000, 1)
                .evaluate(
                        instance,
                        new RsExact(MethodOptions.DEFAULT.withVariance(view))
                                .solve(instance)
                                .policy()
                                .orElseThrow())
                .service()
                .orElseThrow();

        assertThat(service.apply(VarianceView.JOINT).level()).isCloseTo(0.98, within(0.001));
        assertThat(service.apply(VarianceView.INDEPENDENT).meetsTarget()).isFalse();
    }

    @Test
    void aTargetThatTheModelCannotMeetNamesTheKeys() {
        Instance instance = new Instance(
                "",
                Costs.constant(3, 10, 0, 1, 0),
                0,
                PoissonDemand.of(10, 10, 10),
                LeadTime.of(1),
                Rules.NONE.withShortage(Shortage.LOST).withService(ServiceTarget.fillRate(0.9)));

        assertThatThrownBy(() -> new RsExact().solve(instance))
                .hasMessageContainingAll("service.fillRate", "leadTime", "openingInventory");
    }

    /** Demand is twice the maximum in its peak, so stock must be built ahead. */
    @ParameterizedTest
    @MethodSource("fewSeeds")
    void underAMaximumTheTargetIsStillMet(long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        double[] mean = random.doubles(6, 2, 9).toArray();
        mean[3 + random.nextInt(3)] = 20;
        Instance instance = new Instance(
                "",
                Costs.constant(6, 20 * random.nextInt(3), 0, 1, 0),
                10,
                seed % 2 == 0 ? PoissonDemand.of(mean) : NormalDemand.withCv(mean, 0.25, Correlation.geometric(0.6)),
                LeadTime.NONE,
                Rules.NONE
                        .withOrders(OrderLimits.NONE.withMaximum(13 + random.nextInt(4)))
                        .withShortage(Shortage.values()[random.nextInt(2)])
                        .withService(new ServiceTarget(ServiceTarget.Measure.values()[random.nextInt(2)], 0.95)));

        for (Method method : List.of(new RsExact(), new RsMilp(), new RqExact(), new RqMilp(), new BaseStock())) {
            ServiceReached service = new Simulator(20_000, seed)
                    .evaluate(instance, method.solve(instance).policy().orElseThrow())
                    .service()
                    .orElseThrow();

            assertThat(service.level()).as(method.name()).isGreaterThan(0.95 - 2 * service.halfWidth());
        }
    }

    /** A quantity of 14.999999999 would run out whenever demand is 15. */
    @ParameterizedTest
    @MethodSource("fewSeeds")
    void forWholeDemandAndLimitsTheQuantitiesAreWhole(long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        Instance instance = new Instance(
                "",
                Costs.constant(5, 30, 0, 1, 0),
                0,
                PoissonDemand.of(random.doubles(5, 3, 9).toArray()),
                LeadTime.NONE,
                Rules.NONE
                        .withOrders(OrderLimits.NONE.withMaximum(15 + random.nextInt(3)))
                        .withService(ServiceTarget.noStockOut(0.9)));

        for (Method method : List.of(new RqExact(), new RqMilp())) {
            assertThat(((RqPolicy) method.solve(instance).policy().orElseThrow()).orders())
                    .as(method.name())
                    .isNotEmpty()
                    .allMatch(order -> order.quantity() % 1 == 0);
        }
    }
}
