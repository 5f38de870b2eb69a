/** Lattices and expectations for normal and ARMA demand. */
@NullMarked
package org.lotwise.dp.internal.gaussian;

import org.jspecify.annotations.NullMarked;
