package org.lotwise.planning.internal.plan.problem;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lotwise.policy.Policy;
import org.lotwise.policy.RsPolicy;

/** The reviews of a policy that fixes their periods and levels in advance. */
public final class Reviews {
    private Reviews() {}

    /** Empty for any other kind of policy. */
    public static Optional<List<RsPolicy.Review>> of(Policy policy) {
        return policy.schedule()
                .filter(rules -> rules.name().equals("reviews"))
                .map(rules -> IntStream.rangeClosed(1, policy.periods())
                        .filter(rules::hasRule)
                        .mapToObj(period -> new RsPolicy.Review(
                                period, rules.entries(period).get(0).get(0).getValue()))
                        .toList());
    }
}
