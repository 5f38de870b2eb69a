/** The one simulator, which gives every policy's true cost. */
@NullMarked
package org.lotwise.simulation;

import org.jspecify.annotations.NullMarked;
