package org.lotwise.method.internal;

import org.lotwise.method.Support;
import org.lotwise.problem.Rule;

/** What the methods that work under the real rules of an instance do about each rule. */
public final class Supports {
    private Supports() {}

    /** Such a method honours every rule, but it does not look ahead to an open order that is due later. */
    public static Support withServiceTargets(Rule rule) {
        return rule == Rule.DUE_LATER ? Support.REFUSES : Support.HONOURS;
    }

    /** One that only minimises cost refuses a service target too. */
    public static Support withoutServiceTargets(Rule rule) {
        return rule.isService() ? Support.REFUSES : withServiceTargets(rule);
    }
}
