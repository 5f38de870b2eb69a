/** What the methods and the SDP share about instances. It is not part of the public API. */
@NullMarked
package org.lotwise.problem.internal;

import org.jspecify.annotations.NullMarked;
