/**
 * Reads the tables of sales, stock and events. The packages below it find their layout, their dates and their figures.
 */
@NullMarked
package org.lotwise.sales.internal;

import org.jspecify.annotations.NullMarked;
