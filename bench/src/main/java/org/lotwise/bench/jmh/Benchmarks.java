package org.lotwise.bench.jmh;

import java.util.concurrent.TimeUnit;
import org.lotwise.bench.sweep.grid.Bundled;
import org.lotwise.bench.sweep.grid.GridPoint;
import org.lotwise.internal.Text;
import org.lotwise.loss.Bound;
import org.lotwise.method.Formulation;
import org.lotwise.method.MethodOptions;
import org.lotwise.method.RsExact;
import org.lotwise.method.RsMilp;
import org.lotwise.method.Solution;
import org.lotwise.milp.Backend;
import org.lotwise.milp.LinearModel;
import org.lotwise.milp.MilpResult;
import org.lotwise.milp.SolverOptions;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.sdp.Sdp;
import org.lotwise.sdp.SdpSolution;
import org.lotwise.simulation.Evaluation;
import org.lotwise.simulation.Simulator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/** The parts of the work, each on the first instance of the 15-period grid. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class Benchmarks {
    private final Instance instance =
            Bundled.grid("correlated-15").points().get(0).instance();
    private final Policy plan = new RsExact().solve(instance).policy().orElseThrow();

    /** A formulation to build. */
    @State(Scope.Benchmark)
    public static class Shape {
        @Param({"compact", "extended"})
        public String formulation = "";
    }

    /** A backend, and the compact model of the instance's first 8 periods, which every licence allows. */
    @State(Scope.Benchmark)
    public static class Solver {
        /** {@code lotwise jmh} puts here all those that can run. */
        @Param("scip")
        public String backend = "";

        private LinearModel model;

        @Setup
        public void build() {
            GridPoint point = Bundled.grid("correlated-15").points().get(0);
            GridPoint.Shape start = new GridPoint.Shape(
                    "start", point.shape().means().subList(0, 8), point.shape().kind());
            model = new RsMilp(MethodOptions.DEFAULT.withFormulation(Formulation.COMPACT))
                    .model(new GridPoint(
                                    start,
                                    point.fixed(),
                                    point.unit(),
                                    point.holding(),
                                    point.penalty(),
                                    point.opening(),
                                    point.rules())
                            .instance());
        }
    }

    /** The bound of every run of periods, as a MILP needs them. */
    @Benchmark
    public void lossBounds(Blackhole sink) {
        for (int first = 1; first <= instance.periods(); first++) {
            for (int last = first; last <= instance.periods(); last++) {
                sink.consume(instance.demand().total(first, last).bound(Bound.UPPER, MethodOptions.DEFAULT.regions()));
            }
        }
    }

    @Benchmark
    public LinearModel modelBuilding(Shape shape) {
        return new RsMilp(MethodOptions.DEFAULT.withFormulation(
                        Text.choice("formulation", shape.formulation, Formulation.class)))
                .model(instance);
    }

    @Benchmark
    public MilpResult backend(Solver solver) {
        return Backend.named(solver.backend).solve(solver.model, SolverOptions.DEFAULT);
    }

    @Benchmark
    public Solution rsExact() {
        return new RsExact().solve(instance);
    }

    @Benchmark
    public Solution rsMilp() {
        return new RsMilp().solve(instance);
    }

    @Benchmark
    public SdpSolution sdp() {
        return new Sdp().solve(instance);
    }

    @Benchmark
    public Evaluation simulator() {
        return new Simulator(Simulator.DEFAULT_PATHS, Simulator.DEFAULT_SEED, 1).evaluate(instance, plan);
    }
}
