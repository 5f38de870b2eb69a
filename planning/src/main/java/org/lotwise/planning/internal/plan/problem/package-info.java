/** From a buyer's terms to an instance: costs and times in periods of the history, the horizon, and whole units. */
@NullMarked
package org.lotwise.planning.internal.plan.problem;

import org.jspecify.annotations.NullMarked;
