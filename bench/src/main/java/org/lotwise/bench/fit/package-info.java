/** Fits a model of demand to a sales history, and writes it as the demand block of an instance. */
@NullMarked
package org.lotwise.bench.fit;

import org.jspecify.annotations.NullMarked;
