/** The two exceptions that every part of Lotwise throws. Throughout the library, periods count from 1. */
@NullMarked
package org.lotwise;

import org.jspecify.annotations.NullMarked;
