/** Exact solutions for demand that is independent and in whole numbers, or known. */
@NullMarked
package org.lotwise.dp.internal.count;

import org.jspecify.annotations.NullMarked;
