/** Joint distributions of demand over the horizon: sampling, conditioning, and the law of a run of periods. */
@NullMarked
package org.lotwise.demand;

import org.jspecify.annotations.NullMarked;
