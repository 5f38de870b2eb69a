/** Ordering policies. A policy sees the stock and past demand, and never the future. */
@NullMarked
package org.lotwise.policy;

import org.jspecify.annotations.NullMarked;
