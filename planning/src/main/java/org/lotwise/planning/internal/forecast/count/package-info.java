/** Models of items that sell in small whole numbers, or only now and then. */
@NullMarked
package org.lotwise.planning.internal.forecast.count;

import org.jspecify.annotations.NullMarked;
