/**
 * The parts of {@code ss-rolling}: a recursion for the reorder points at a given penalty, and the steady state in which
 * that penalty is chosen.
 */
@NullMarked
package org.lotwise.method.internal.rolling;

import org.jspecify.annotations.NullMarked;
