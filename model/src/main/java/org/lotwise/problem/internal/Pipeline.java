package org.lotwise.problem.internal;

import org.lotwise.problem.Instance;

/** When the orders on their way matter one by one. */
public final class Pipeline {
    private Pipeline() {}

    /** Under lost sales with a lead time. With backlogs their sum, the inventory position, says all. */
    public static boolean matters(Instance instance) {
        return instance.rules().losesSales() && instance.leadTime().periods() > 0;
    }
}
