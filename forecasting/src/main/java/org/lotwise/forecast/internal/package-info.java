/** Chooses a model of demand for a history, and fits it. */
@NullMarked
package org.lotwise.forecast.internal;

import org.jspecify.annotations.NullMarked;
