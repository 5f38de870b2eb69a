/** The linear algebra, samplers and forecasters behind the demand models. */
@NullMarked
package org.lotwise.demand.internal;

import org.jspecify.annotations.NullMarked;
