package org.lotwise.sdp;

import java.util.List;
import org.lotwise.demand.Forecaster;
import org.lotwise.internal.Text;
import org.lotwise.method.MethodOptions;
import org.lotwise.method.Solution;
import org.lotwise.method.Status;
import org.lotwise.method.Support;
import org.lotwise.method.TunableMethod;
import org.lotwise.method.internal.BuiltInOptions;
import org.lotwise.method.internal.RuleList;
import org.lotwise.method.internal.rules.Approximations;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;
import org.lotwise.problem.Rule;
import org.lotwise.problem.internal.HorizonDemand;
import org.lotwise.problem.internal.ReviewCosts;
import org.lotwise.problem.internal.Stock;

/**
 * {@code sdp}: the optimal policy of {@link Sdp}, as a method. Its objective is the optimum, over all (R,s,S) policies
 * where reviews have a cost, and its policy is a fixed one, (s,S) or of several bands, where the optimum has that form.
 */
public final class SdpMethod extends TunableMethod {
    public SdpMethod() {
        this(MethodOptions.DEFAULT);
    }

    public SdpMethod(MethodOptions options) {
        super("sdp", options, List.of(BuiltInOptions.TOLERANCE, BuiltInOptions.SOLVER_THREADS));
    }

    @Override
    public Support support(Rule rule) {
        return RuleList.DYNAMICS.of(rule);
    }

    @Override
    public boolean takesAnyCovariance() {
        return false;
    }

    @Override
    public Solution solve(Instance instance) {
        checkRules(instance);
        SdpSolution optimum = sdp().solve(instance);
        Policy policy = optimum.policy().simplest();
        Solution solution = Solution.of(
                        optimum.withinTolerance() ? Status.OPTIMAL : Status.FEASIBLE, policy, optimum.cost())
                .withErrorEstimate(optimum.errorEstimate());
        solution = optimum.nodes() > 0 ? solution.withNodes(optimum.nodes()) : solution;
        solution = optimum.rangeProved()
                ? solution
                : solution.withRemark("The SDP's range of stock is not proved wide enough under these rules;"
                        + " it was widened until that changed nothing.");
        if (instance.rules().isLongRun() && ReviewCosts.apply(instance)) {
            solution = Approximations.withRemark(
                    solution,
                    "The reviews repeat with the " + Text.count(instance.periods(), "listed period")
                            + "; to allow a review every R periods, list a multiple of R.");
        }
        return optimum.withinTolerance()
                ? solution
                : Approximations.withRemark(
                        solution,
                        "The SDP's grids reached their size limit with an estimated error of "
                                + Text.amount(optimum.errorEstimate()) + ", which is more than the tolerance allows."
                                + " Its policy may be further off than that.");
    }

    /** See {@link Sdp#tabulate}. */
    public SdpTable tabulate(Instance instance) {
        checkRules(instance);
        return sdp().tabulate(instance);
    }

    /** Whether its policy is sure to look at more than the inventory position, and so to fit no policy file. */
    public static boolean needsTable(Instance instance) {
        return Stock.isVector(instance)
                || (HorizonDemand.forecaster(instance)
                                .filter(Forecaster::learns)
                                .isPresent()
                        && Stock.orderingPeriods(instance) > 1);
    }

    private Sdp sdp() {
        return new Sdp(values().get(BuiltInOptions.TOLERANCE)).withThreads(values().get(BuiltInOptions.SOLVER_THREADS));
    }
}
