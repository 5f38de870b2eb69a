/** Methods in other languages: programs that exchange one JSON object a line with Lotwise. */
@NullMarked
package org.lotwise.bench.program;

import org.jspecify.annotations.NullMarked;
