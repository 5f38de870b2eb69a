/**
 * Stock that takes several numbers: the orders on their way, and the ages of what is on hand. Here those states are
 * numbered, and an expectation over a period is taken among them.
 */
@NullMarked
package org.lotwise.dp.internal.vector;

import org.jspecify.annotations.NullMarked;
