/** The process that the Python package talks to. What passes between the two is private, and may change. */
@NullMarked
package org.lotwise.bench.python;

import org.jspecify.annotations.NullMarked;
