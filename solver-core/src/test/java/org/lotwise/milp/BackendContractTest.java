package org.lotwise.milp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.lotwise.milp.MilpResult.Ending;
import org.lotwise.process.internal.ChildProcess;

/** What every backend promises, on the real solvers. */
@ParameterizedClass
@ValueSource(strings = {"scip", "highs", "cbc", "cplex", "gurobi"})
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class BackendContractTest {
    private static final SolverOptions DEFAULT = SolverOptions.DEFAULT;

    private final String name;
    private Backend backend;

    BackendContractTest(String name) {
        this.name = name;
    }

    @BeforeEach
    void find() {
        backend = Installed.backend(name);
    }

    @Test
    void solvesKnapsacksAsEnumerationDoes() {
        assertThat(backend.version()).matches("\\d+(\\.\\d+)+");
        IntStream.range(0, 12).forEach(seed -> assertSolvesKnapsack(seed, DEFAULT.withThreads(1 + seed % 3)));
    }

    @Test
    void solvesAModelWithNoIntegersAndEveryKindOfRowAndBound() {
        LinearModel model = new LinearModel();
        LinearModel.Variable x = model.continuous("x", -Models.INFINITY, Models.INFINITY);
        LinearModel.Variable y = model.continuous("y", -Models.INFINITY, 7);
        LinearModel.Variable z = model.continuous("z", -2, Models.INFINITY);
        model.equal("sum", Expression.of(x).add(1, y).add(3), 1);
        model.atLeast("floor", Expression.of(x).add(-1, z), -4.5);
        model.atMost("empty", new Expression(), 0);
        model.objective().add(2, x).add(1, y).add(1, z).add(0.25);
        MilpResult result = assertOptimal(model, DEFAULT, -10.25);
        assertThat(result.value(x)).isCloseTo(-6.5, within(1e-6));
    }

    @Test
    void theRootBoundLiesBelowTheOptimumOfAModelThatMustBranchAndCpuTimeIsTheSolvers() {
        LinearModel model = Models.marketSplit(3, 100, 1000);
        MilpResult whole = backend.solve(model, DEFAULT);
        assertThat(whole.nodes().orElseThrow()).isGreaterThan(1);
        assertThat(backend.rootBound(model, DEFAULT).orElseThrow())
                .isBetween(1000 - 1e-3, whole.objective().orElseThrow() - 0.5);
        assertThat(whole.cpuSeconds().orElseThrow()).isPositive().isLessThan(whole.seconds() + 0.02);
    }

    @Test
    void solvesModelsWithNoRowsOrNoColumns() {
        LinearModel model = new LinearModel();
        model.objective().add(3);
        assertOptimal(model, DEFAULT, 3);
        model.objective().add(-5, model.binary("x"));
        assertOptimal(model, DEFAULT, -2);
    }

    @Test
    void reportsModelsThatAreInfeasibleOrUnbounded() {
        LinearModel fraction = new LinearModel();
        fraction.equal("half", Expression.of(fraction.binary("x")), 0.5);
        LinearModel relaxation = new LinearModel();
        relaxation.atLeast("much", Expression.of(relaxation.binary("x")).add(1, relaxation.binary("y")), 3);
        LinearModel unbounded = Models.pathCover(3);
        unbounded.objective().add(-1, unbounded.continuous("free", 0, Models.INFINITY));
        for (LinearModel model : List.of(fraction, relaxation, unbounded, Models.marketSplit(3, 0, 0))) {
            MilpResult result = backend.solve(model, DEFAULT);
            assertThat(result.ending()).isEqualTo(Ending.INFEASIBLE);
            assertThat(result.bestBound()).isEmpty();
            assertThat(result.values()).isEmpty();
        }
    }

    @Test
    @Tag("slow")
    void aTimeLimitWithASolutionGivesItAndTheRealBound() {
        LinearModel model = Models.marketSplit(8, 1e4, 1000);
        MilpResult result = backend.solve(model, DEFAULT.withSeconds(1));
        assertThat(result.ending()).isEqualTo(Ending.TIME_LIMIT);
        Models.assertFeasible(model, result);
        assertThat(result.bestBound().orElseThrow())
                .isBetween(1000 - 1e-3, result.objective().orElseThrow() - 0.5);
        assertThat(result.nodes()).isPresent();
    }

    @Test
    void aTimeLimitWithoutASolutionGivesNone() {
        for (double seconds : new double[] {1e-9, 1e-3, 0.2}) {
            MilpResult result = backend.solve(Models.marketSplit(8, 0, 1000), DEFAULT.withSeconds(seconds));
            assertThat(result.ending()).isEqualTo(Ending.NO_SOLUTION);
            assertThat(result.values()).isEmpty();
            result.bestBound().ifPresent(bound -> assertThat(bound).isLessThan(1000 + 1e-3));
        }
    }

    /** The bound stays at the constant, so only the gap can end these. */
    @Test
    void stopsAtAGapThatIsAShareOfTheObjectiveOnEitherSideOfZero() {
        for (double constant : new double[] {1000, -1000, -400}) {
            LinearModel model = Models.marketSplit(8, 1e4, constant);
            MilpResult result = backend.solve(model, DEFAULT.withRelativeGap(0.6));
            assertThat(result.ending()).isEqualTo(Ending.GAP_LIMIT);
            Models.assertFeasible(model, result);
            double objective = result.objective().orElseThrow();
            assertThat(objective - result.bestBound().orElseThrow()).isBetween(0.5, 0.6 * Math.abs(objective) + 1e-3);
        }
    }

    /** With seed 16, CBC stops at the gap inside a restarted search. */
    @Test
    void aBoundAtTheGapIsATrueBound() {
        for (int seed = 14; seed <= 16; seed++) {
            LinearModel model = Models.covering(seed);
            double optimum =
                    Backend.named("scip").solve(model, DEFAULT).objective().orElseThrow();
            MilpResult result = backend.solve(model, DEFAULT.withRelativeGap(0.005));
            double objective = result.objective().orElseThrow();
            assertThat(result.bestBound().orElseThrow()).isBetween(0.9949 * objective, optimum + 1e-4);
            assertThat(result.ending() == Ending.GAP_LIMIT || objective < optimum + 2e-3)
                    .isTrue();
        }
    }

    /** Every solution costs under 12,004, which is within 0.9999 of 4 as a share of itself, but not as one of 4. */
    @Test
    void theGapIsNotAShareOfTheBound() {
        MilpResult result = backend.solve(Models.marketSplit(8, 1e4, 4), DEFAULT.withRelativeGap(0.9999));
        assertThat(result.ending()).isEqualTo(Ending.GAP_LIMIT);
    }

    @Test
    @Tag("slow")
    void aSeedRepeatsItsSearchAndAnotherSeedChangesIt() {
        LinearModel model = Models.marketSplit(4, 1e4, 0);
        Function<Integer, List<?>> search = seed -> {
            MilpResult result = backend.solve(model, DEFAULT.withSeed(seed));
            assertThat(result.ending()).isEqualTo(Ending.OPTIMAL);
            return List.of(result.nodes().orElseThrow(), result.values());
        };
        List<?> first = search.apply(0);
        assertThat(search.apply(0)).isEqualTo(first);
        assertThat(Stream.of(SolverOptions.MAX_SEED, 1, 2, 3).map(search).anyMatch(other -> !other.equals(first)))
                .isTrue();
    }

    /** A clock that counted the process's CPU time would end the long solves at half of their limit. */
    @Test
    @Tag("slow")
    void solvesOnSeveralThreadsAtOnceEachWithItsOwnClock() throws Exception {
        ExecutorService threads = Executors.newFixedThreadPool(3);
        try {
            Callable<MilpResult> slow = () -> backend.solve(Models.marketSplit(8, 0, 0), DEFAULT.withSeconds(1.5));
            List<Future<MilpResult>> running = List.of(threads.submit(slow), threads.submit(slow));
            threads.submit(() -> IntStream.range(0, 10).forEach(seed -> assertSolvesKnapsack(seed, DEFAULT)))
                    .get();
            for (Future<MilpResult> solve : running) {
                assertThat(solve.get().ending()).isEqualTo(Ending.NO_SOLUTION);
                assertThat(solve.get().seconds()).isGreaterThan(1.3);
            }
        } finally {
            threads.shutdown();
        }
    }

    @Test
    @Tag("slow")
    void printsNothingUnlessAsked() throws Exception {
        assertThat(OwnProcess.output(name, "quiet")).isEmpty();
        assertThat(OwnProcess.output(name, "log"))
                .containsIgnoringCase("node")
                .doesNotContain(ChildProcess.reply("").strip());
    }

    private void assertSolvesKnapsack(int seed, SolverOptions options) {
        Models.Knapsack knapsack = Models.Knapsack.of(seed);
        assertOptimal(knapsack.model(), options, knapsack.optimum());
    }

    private MilpResult assertOptimal(LinearModel model, SolverOptions options, double optimum) {
        MilpResult result = backend.solve(model, options);
        assertThat(result.backend()).isEqualTo(name);
        assertThat(result.ending()).isEqualTo(Ending.OPTIMAL);
        Models.assertFeasible(model, result);
        assertThat(result.objective().orElseThrow()).isCloseTo(optimum, within(1e-5));
        assertThat(result.bestBound().orElseThrow()).isCloseTo(optimum, within(2e-3));
        assertThat(result.nodes()).isPresent();
        assertThat(result.seconds()).isPositive();
        return result;
    }
}
