/** Dates, and how they fall into periods. */
@NullMarked
package org.lotwise.sales.internal.calendar;

import org.jspecify.annotations.NullMarked;
