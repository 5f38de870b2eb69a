/** What a period does to stock, and an instance as its orders see it under a lead time. */
@NullMarked
package org.lotwise.problem.internal;

import org.jspecify.annotations.NullMarked;
