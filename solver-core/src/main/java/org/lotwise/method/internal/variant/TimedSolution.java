package org.lotwise.method.internal.variant;

import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.lotwise.demand.Correlation;
import org.lotwise.demand.DemandModel;
import org.lotwise.demand.GarchDemand;
import org.lotwise.demand.NormalDemand;
import org.lotwise.demand.ScenarioDemand;
import org.lotwise.method.Method;
import org.lotwise.method.MethodOptions;
import org.lotwise.method.Solution;
import org.lotwise.method.internal.rules.Approximations;
import org.lotwise.milp.Backend;
import org.lotwise.problem.Costs;
import org.lotwise.problem.Instance;

/** A solution, and the median time that the method alone took to find it. */
public record TimedSolution(Solution solution, double seconds) {
    private static final Instance TRIVIAL = new Instance(
            "warm-up", Costs.constant(1, 1, 0, 1, 2), 0, NormalDemand.withCv(new double[] {1}, 0, Correlation.NONE));

    /** Each method with the backend that it has been run on in this process. */
    private static final Set<String> WARM = ConcurrentHashMap.newKeySet();

    public static TimedSolution solve(Method method, Instance instance, int repeats) {
        method.checkRules(instance);
        Variant.backendOf(method)
                .filter(name -> WARM.add(method.name() + " " + name))
                .map(Backend::named)
                .ifPresent(backend -> warmUp(method, backend));
        double[] seconds = new double[repeats];
        Solution solution = Solution.none();
        for (int i = 0; i < repeats; i++) {
            Instance fresh = withoutKeptLaws(instance);
            long start = System.nanoTime();
            solution = method.solve(fresh);
            seconds[i] = (System.nanoTime() - start) / 1e9;
        }
        Arrays.sort(seconds);
        return new TimedSolution(
                Approximations.remarked(method, instance, solution),
                (seconds[(repeats - 1) / 2] + seconds[repeats / 2]) / 2);
    }

    /** Loading and starting a solver is no part of the method's time. */
    private static void warmUp(Method method, Backend backend) {
        // Asking auto for its version loads each solver that it may use.
        backend.version();
        method.with(MethodOptions.DEFAULT.withBackend(backend)).solve(TRIVIAL);
    }

    /** Sampled laws are kept once made, and making them is part of a method's work. */
    private static Instance withoutKeptLaws(Instance instance) {
        DemandModel demand = instance.demand();
        return demand instanceof GarchDemand || demand instanceof ScenarioDemand
                ? instance.withDemand(demand.after())
                : instance;
    }
}
