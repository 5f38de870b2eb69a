/** The policies that the tables of the engine give. */
@NullMarked
package org.lotwise.dp.internal.policy;

import org.jspecify.annotations.NullMarked;
