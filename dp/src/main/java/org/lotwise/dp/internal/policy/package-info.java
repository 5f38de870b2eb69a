/** The policies that the tables of the general dynamic program give. */
@NullMarked
package org.lotwise.dp.internal.policy;

import org.jspecify.annotations.NullMarked;
