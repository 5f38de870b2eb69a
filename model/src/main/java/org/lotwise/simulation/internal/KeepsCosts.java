package org.lotwise.simulation.internal;

import java.util.HashMap;
import java.util.Map;
import org.lotwise.policy.Policy;

/**
 * A policy that is slow to make, and so keeps its simulated costs. Where the costs of the same paths are kept already,
 * it need not be made at all.
 */
public interface KeepsCosts {
    /** Figures by path, under the name of their sample. Whoever simulates the policy adds to them. */
    Map<String, double[]> keptCosts();

    /** Those of the policy; for any other policy, a new map that nobody keeps. */
    static Map<String, double[]> of(Policy policy) {
        return policy instanceof KeepsCosts keeper ? keeper.keptCosts() : new HashMap<>();
    }
}
