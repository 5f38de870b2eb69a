package org.lotwise.method.internal.service;

import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.lotwise.method.internal.rules.RecordedDemand;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.simulation.Evaluation;
import org.lotwise.simulation.ServiceReached;
import org.lotwise.simulation.Simulator;

/** The service that policies reach for an instance's target, all on one seeded sample of paths. */
public final class SimulatedService {
    /** Far from any seed that a user would give, so that no policy is measured on the paths that it was fitted to. */
    private static final long SEED = 0x53455256494345L;

    private final Instance instance;
    private final Simulator simulator;

    private SimulatedService(Instance instance, int paths, long seed) {
        this.instance = instance;
        simulator = new Simulator(paths, seed, 1);
    }

    /** On about two million periods. */
    public static SimulatedService precise(Instance instance) {
        int paths =
                instance.rules().isLongRun() ? 0 : Math.min(Simulator.DEFAULT_PATHS, 2_000_000 / instance.periods());
        return new SimulatedService(instance, Math.max(10_000, paths), SEED);
    }

    /** On about 24,000 periods, which are drawn once, for one of the many items of a shop. */
    public static SimulatedService quick(Instance instance) {
        return new SimulatedService(
                instance.withDemand(new RecordedDemand(instance.demand())),
                Math.max(500, 24_000 / instance.periods()),
                SEED);
    }

    /** On up to about 300,000 periods, which are drawn once, for the many policies of a search. */
    static SimulatedService forSearch(Instance instance) {
        int paths =
                instance.rules().isLongRun() ? 6400 : Math.max(2000, Math.min(25_000, 300_000 / instance.periods()));
        return new SimulatedService(instance.withDemand(new RecordedDemand(instance.demand())), paths, SEED + 1);
    }

    public Evaluation evaluate(Policy policy) {
        return simulator.evaluate(instance, policy);
    }

    public ServiceReached of(Policy policy) {
        return evaluate(policy).service().orElseThrow();
    }

    /** The level that each policy of a family reaches, for a {@link Calibration}. */
    public DoubleUnaryOperator of(DoubleFunction<Policy> family) {
        return value -> of(family.apply(value)).level();
    }
}
