/** The ratios of docs/performance.md, and the plain SDP that the tuned one is timed and checked against. */
@NullMarked
package org.lotwise.bench.speed;

import org.jspecify.annotations.NullMarked;
