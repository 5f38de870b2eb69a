package org.lotwise.bench.sweep;

import java.util.LinkedHashMap;
import java.util.Map;
import org.lotwise.internal.Text;
import org.lotwise.method.Method;
import org.lotwise.method.MethodOptions;
import org.lotwise.method.Solution;
import org.lotwise.method.Status;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.sdp.Sdp;
import org.lotwise.sdp.SdpSolution;

/** {@code sdp}: {@link Sdp} as a method. It lives here because the baseline must not depend on what it measures. */
public final class SdpMethod implements Method {
    private final double tolerance;
    private final int threads;
    private final Sdp sdp;

    public SdpMethod() {
        this(Sdp.DEFAULT_TOLERANCE, 1);
    }

    private SdpMethod(double tolerance, int threads) {
        this.threads = threads;
        this.tolerance = tolerance;
        sdp = new Sdp(tolerance).withThreads(threads);
    }

    public double tolerance() {
        return tolerance;
    }

    public Sdp sdp() {
        return sdp;
    }

    @Override
    public String name() {
        return "sdp";
    }

    @Override
    public Method with(MethodOptions options) {
        return new SdpMethod(
                options.tolerance().orElse(Sdp.DEFAULT_TOLERANCE),
                options.solverOptions().threads());
    }

    @Override
    public Map<String, String> settings() {
        Map<String, String> settings = new LinkedHashMap<>();
        settings.put(MethodOption.TOLERANCE.key(), Text.number(tolerance));
        settings.put(MethodOption.SOLVER_THREADS.key(), Integer.toString(threads));
        return settings;
    }

    @Override
    public Solution solve(Instance instance) {
        SdpSolution optimum = sdp.solve(instance);
        Policy policy = optimum.policy().asFixed().<Policy>map(fixed -> fixed).orElse(optimum.policy());
        Solution solution = Solution.of(
                        optimum.withinTolerance() ? Status.OPTIMAL : Status.FEASIBLE, policy, optimum.cost())
                .withErrorEstimate(optimum.errorEstimate());
        return optimum.withinTolerance()
                ? solution
                : solution.withRemark("The SDP's grids reached their size limit with an estimated error of "
                        + Text.amount(optimum.errorEstimate()) + ", which is more than the tolerance allows."
                        + " Its policy may be further off than that.");
    }
}
