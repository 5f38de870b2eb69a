/** Seasons as factors that multiply an item's level, estimated apart from any model of that level. */
@NullMarked
package org.lotwise.forecast.internal.season;

import org.jspecify.annotations.NullMarked;
