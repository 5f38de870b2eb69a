package org.lotwise.bench.speed;

import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.lotwise.method.Askin;
import org.lotwise.method.Method;
import org.lotwise.method.RsExact;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.simulation.Simulator;

/** Times of the simulator on one thread, and of drawing as many normal numbers from the same generator. */
public final class SimulatorSpeed {
    private static final int PATHS = 20_480;

    private SimulatorSpeed() {}

    public static void fixedPolicies(Measurements out) {
        Instance lagOne = Workloads.grid(1).get(0);
        Instance longer = Workloads.seasonal(1000, 0.6);
        compare("rs", lagOne, new RsExact(), out);
        compare("ss", lagOne, new Askin(), out);
        compare("long", longer, new RsExact(), out);
    }

    private static void compare(String name, Instance instance, Method method, Measurements out) {
        Policy policy = method.solve(instance).policy().orElseThrow();
        Simulator simulator = new Simulator(PATHS, Simulator.DEFAULT_SEED, 1);
        ZigguratSampler.NormalizedGaussian gaussian =
                ZigguratSampler.NormalizedGaussian.of(RandomSource.XO_SHI_RO_256_PP.create(1L));
        double[] drawn = new double[PATHS / 10];
        double[] seconds = Stopwatch.medianSeconds(
                () -> simulator.evaluate(instance, policy).cost(), () -> {
                    for (int part = 0; part < 10 * instance.periods(); part++) {
                        draw(gaussian, drawn);
                    }
                    return drawn[0];
                });
        out.put(name + "-simulating", seconds[0]);
        out.put(name + "-drawing", seconds[1]);
    }

    private static void draw(ZigguratSampler.NormalizedGaussian gaussian, double[] drawn) {
        for (int i = 0; i < drawn.length; i++) {
            drawn[i] = gaussian.sample();
        }
    }
}
