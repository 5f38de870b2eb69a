/** Replays of held-out sales, against the textbook safety-stock rule. */
@NullMarked
package org.lotwise.planning.internal.plan.backtest;

import org.jspecify.annotations.NullMarked;
