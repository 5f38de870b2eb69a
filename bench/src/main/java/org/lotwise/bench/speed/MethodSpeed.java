package org.lotwise.bench.speed;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import org.lotwise.method.Formulation;
import org.lotwise.method.Method;
import org.lotwise.method.MethodOptions;
import org.lotwise.method.Reductions;
import org.lotwise.method.RsExact;
import org.lotwise.method.RsMilp;
import org.lotwise.method.Solution;
import org.lotwise.method.SsReplan;
import org.lotwise.method.Status;
import org.lotwise.milp.Backend;
import org.lotwise.problem.Instance;

/** Times of the methods that work on cycles. */
public final class MethodSpeed {
    private static final MethodOptions SCIP = MethodOptions.DEFAULT.withBackend(Backend.named("scip"));
    private static final double AR = 0.6;

    private MethodSpeed() {}

    /** On a sample of the 24-period grid, since the compact model can take minutes. */
    public static void formulations(Measurements out) {
        List<Instance> sample = Workloads.grid(67);
        double[] seconds = Stopwatch.medianSeconds(task(new RsExact(), sample), task(new RsMilp(SCIP), sample));
        out.put("exact", seconds[0] / sample.size());
        out.put("reduced", seconds[1] / sample.size());
        double[] reduced = objectives(new RsMilp(SCIP), sample);
        double[] apart = new double[1];
        BiConsumer<String, MethodOptions> once = (name, options) -> {
            Stopwatch.warmUp(task(new RsMilp(options), List.of(Workloads.seasonal(6, AR))));
            out.put(
                    name,
                    Stopwatch.seconds(() -> {
                                double[] found = objectives(new RsMilp(options), sample);
                                for (int i = 0; i < found.length; i++) {
                                    apart[0] = Math.max(apart[0], Math.abs(found[i] / reduced[i] - 1));
                                }
                                return apart[0];
                            })
                            / sample.size());
        };
        once.accept("bare", SCIP.withReductions(Reductions.OFF));
        once.accept("compact", SCIP.withFormulation(Formulation.COMPACT));
        out.put("apart", apart[0]);
    }

    public static void horizons(Measurements out) {
        growth(new RsExact(), 100, 1000, out);
        growth(new SsReplan(), 100, 1000, out);
        growth(new RsMilp(SCIP), 24, 100, out);
    }

    private static void growth(Method method, int shorter, int longer, Measurements out) {
        for (IntFunction<Instance> family :
                List.<IntFunction<Instance>>of(periods -> Workloads.seasonal(periods, AR), Workloads::colliding)) {
            Instance small = family.apply(shorter);
            double[] seconds =
                    Stopwatch.medianSeconds(task(method, List.of(small)), task(method, List.of(family.apply(longer))));
            out.put(method.name() + "-" + small.name() + "-short", seconds[0]);
            out.put(method.name() + "-" + small.name() + "-long", seconds[1]);
        }
    }

    private static DoubleSupplier task(Method method, List<Instance> instances) {
        return () -> objectives(method, instances)[0];
    }

    private static double[] objectives(Method method, List<Instance> instances) {
        return instances.stream()
                .mapToDouble(instance -> {
                    Solution solution = method.solve(instance);
                    if (solution.status() != Status.OPTIMAL && !(method instanceof SsReplan)) {
                        throw new IllegalStateException(
                                method.name() + " did not prove its plan optimal on " + instance.name());
                    }
                    return solution.objective().orElseThrow();
                })
                .toArray();
    }
}
