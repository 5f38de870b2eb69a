/** Reads sales histories from tables as people save them. */
@NullMarked
package org.lotwise.bench.history;

import org.jspecify.annotations.NullMarked;
