/** Starts, feeds and ends other processes: solvers, the workers of a sweep, and programs. */
@NullMarked
package org.lotwise.process.internal;

import org.jspecify.annotations.NullMarked;
