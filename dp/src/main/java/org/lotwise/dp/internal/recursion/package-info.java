/**
 * Bellman's equation for one period, where stock is one number and where it is a vector; and value iteration over the
 * periods.
 */
@NullMarked
package org.lotwise.dp.internal.recursion;

import org.jspecify.annotations.NullMarked;
