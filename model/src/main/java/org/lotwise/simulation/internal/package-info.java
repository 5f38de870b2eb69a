/** A policy at work on paths of demand, for the simulator and all else that follows a policy. */
@NullMarked
package org.lotwise.simulation.internal;

import org.jspecify.annotations.NullMarked;
