/** Models of items that sell in small whole numbers, or only now and then. */
@NullMarked
package org.lotwise.forecast.internal.count;

import org.jspecify.annotations.NullMarked;
