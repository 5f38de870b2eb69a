/**
 * The one exact engine. Start at {@link org.lotwise.dp.internal.Engine}. {@code sdp} runs it on all that is known of
 * demand, and {@code ss-replan} and {@code sdp-projected} on a summary of that.
 */
@NullMarked
package org.lotwise.dp.internal;

import org.jspecify.annotations.NullMarked;
