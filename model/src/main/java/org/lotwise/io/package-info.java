/** Instance and policy files. Errors name the file, the field and the remedy. */
@NullMarked
package org.lotwise.io;

import org.jspecify.annotations.NullMarked;
