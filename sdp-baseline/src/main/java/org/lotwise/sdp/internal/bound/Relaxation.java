package org.lotwise.sdp.internal.bound;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.lotwise.CannotSolveException;
import org.lotwise.demand.GarchDemand;
import org.lotwise.demand.NormalDemand;
import org.lotwise.dp.internal.projection.Lookahead;
import org.lotwise.internal.Checks;
import org.lotwise.policy.Policy;
import org.lotwise.problem.Instance;

/**
 * The two figures that projected values give a policy on each path: its controlled cost, and what foresight saves on
 * it.
 */
public final class Relaxation implements ControlVariates {
    /** Why an instance with other demand has no relaxation. */
    public static final String OTHER_DEMAND = "A lower bound needs normal, arma or garch demand.";

    /** How many of the simulator's paths one path stands for, which keeps the times alike. */
    private static final int SHARE_WITH_NO_STATE = 10;

    static final int SHARE_WITH_STATE = 25;
    private static final int SHARE_WITH_FORESIGHT = 400;
    private final Deliveries deliveries;
    private final ProjectedSdp solved;
    private final PathSample simulated;
    private final PathSample controlled;
    private final Optional<LevelTables> tables;
    private final SharedPaths shared;

    /** The projected policy's costs are wanted for the bound, and again for itself. */
    private @Nullable ControlledRun ownRun;

    private Relaxation(Deliveries deliveries, ProjectedSdp solved, PathSample simulated) {
        this.deliveries = deliveries;
        this.solved = solved;
        this.simulated = simulated;
        tables = LevelTables.of(solved);
        controlled = simulated.share(tables.isPresent() ? SHARE_WITH_NO_STATE : SHARE_WITH_STATE, 1);
        shared = new SharedPaths(controlled, Optional.of(solved.process()));
    }

    /**
     * Solves the projected program, unless it is known.
     *
     * @param known used if it is the program that is needed; otherwise only its dimensions are
     * @param simulated the paths of a plain simulation
     */
    static Relaxation of(
            Instance instance, Optional<ProjectedSdp> known, PathSample simulated, Map<String, double[]> kept) {
        if (!(instance.demand() instanceof NormalDemand || instance.demand() instanceof GarchDemand)) {
            throw new CannotSolveException(OTHER_DEMAND);
        }
        Deliveries deliveries = Deliveries.of(instance);
        int dimensions = known.map(ProjectedSdp::dimensions).orElse(ProjectedSdp.MOST_DIMENSIONS);
        ProjectedSdp solved = known.filter(program -> program.instance().equals(deliveries.relaxed()))
                .orElseGet(() -> ProjectedSdp.keptIn(kept, deliveries.relaxed(), dimensions, simulated.threads()));
        return new Relaxation(deliveries, solved, simulated);
    }

    public boolean isCoarse() {
        return solved.isCoarse();
    }

    public boolean hasOwnPolicy() {
        return deliveries.delay() == 0;
    }

    /** About the optimum, where the values are this instance's own and are slow to use. */
    public OptionalDouble costOfSlowValues() {
        return hasOwnPolicy() && !hasTables() ? OptionalDouble.of(solved.cost()) : OptionalDouble.empty();
    }

    /** The projected policy, unless the program is that of another instance. */
    public Optional<Policy> ownPolicy() {
        return hasOwnPolicy() ? Optional.of(solved.policy()) : Optional.empty();
    }

    /** The projected program's policy as {@code sdp-projected} gives it, with its values. */
    public Policy projectedPolicy() {
        return new ProjectedPolicy(solved);
    }

    @Override
    public boolean hasTables() {
        return tables.isPresent();
    }

    @Override
    public int usualPaths() {
        return controlled.paths();
    }

    @Override
    public Optional<Relaxation> relaxation() {
        return Optional.of(this);
    }

    @Override
    public ControlledRun run(Policy policy) {
        Checks.samePeriods(policy.periods(), deliveries.instance().periods());
        if (!solved.made(policy) && !policy.equals(projectedPolicy())) {
            return newRun(policy);
        }
        ownRun = ownRun == null ? newRun(solved.policy()) : ownRun;
        return ownRun;
    }

    /** On other paths than the controlled costs, so that the two means are independent. */
    public double[] savings(Policy policy) {
        Lookahead lookahead = solved.lookahead();
        InnerGrid grid = InnerGrid.of(lookahead, solved.cost());
        return simulated.share(SHARE_WITH_FORESIGHT, 2).measure(() -> new Savings(deliveries, lookahead, grid, policy));
    }

    private ControlledRun newRun(Policy policy) {
        Optional<ReviewPlan> plan = ReviewPlan.of(deliveries.instance(), policy, solved.costBeforeArrivals());
        return new ControlledRun(
                deliveries.instance(),
                policy,
                shared,
                plan,
                () -> new ControlledPaths(deliveries, solved, tables, shared),
                simulated.threads());
    }
}
