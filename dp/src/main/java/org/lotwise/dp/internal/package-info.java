/**
 * The general dynamic program: one plain recursion for every rule but a service target. {@code sdp} runs it on the
 * exact state of demand, and {@code ss-replan} on a summary of any demand.
 */
@NullMarked
package org.lotwise.dp.internal;

import org.jspecify.annotations.NullMarked;
