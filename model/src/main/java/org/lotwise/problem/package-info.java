/** The lot-sizing problem: costs, opening inventory and demand. An instance that exists is valid. */
@NullMarked
package org.lotwise.problem;

import org.jspecify.annotations.NullMarked;
