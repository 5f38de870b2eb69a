package org.lotwise.sdp;

import java.util.List;
import java.util.Optional;
import org.lotwise.policy.AdaptivePolicy;
import org.lotwise.policy.OrderBand;
import org.lotwise.policy.Policy;
import org.lotwise.policy.SsPolicy;

/**
 * The optimal policy: (s,S) levels that depend on the period and on demand so far. Under order limits, or where the
 * fixed cost rises over time, there can be several bands of stock that order. Under a shelf life, an uncertain lead
 * time, or lost sales with a lead time, it looks at the ages of stock and at each order on its way, and has no bands.
 *
 * <p>It is made for its instance's opening inventory, and may be poor at stocks that cannot be reached from there.
 */
public final class SdpPolicy implements AdaptivePolicy {
    private final Policy table;

    SdpPolicy(Policy table) {
        this.table = table;
    }

    @Override
    public int periods() {
        return table.periods();
    }

    @Override
    public boolean reviewsIn(int period) {
        return table.reviewsIn(period);
    }

    @Override
    public List<OrderBand> bandsAfter(double... history) {
        return table.bandsAfter(history);
    }

    @Override
    public List<OrderBand> bandsInRegime(int regime, double... history) {
        return table.bandsInRegime(regime, history);
    }

    /** This policy as one s and S for each period, if it has that form. It has not under correlated demand. */
    public Optional<SsPolicy> asFixed() {
        return table instanceof SsPolicy fixed ? Optional.of(fixed) : Optional.empty();
    }

    @Override
    public boolean dependsOnPipeline() {
        return table.dependsOnPipeline();
    }

    /** Fixed rules, which a policy file can hold, if the policy has that form; otherwise the policy itself. */
    Policy simplest() {
        return table.dependsOnHistory() ? this : table;
    }

    @Override
    public Run start() {
        return table.start();
    }
}
