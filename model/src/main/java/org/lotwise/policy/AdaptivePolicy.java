package org.lotwise.policy;

import java.util.List;

/** A policy whose levels depend on demand so far. No policy file can hold it. */
public interface AdaptivePolicy extends Policy {
    @Override
    default boolean dependsOnHistory() {
        return true;
    }

    @Override
    List<OrderBand> bandsAfter(double... history);
}
