/**
 * From a file of past sales to orders. Start at {@link org.lotwise.planning.SalesHistory}. All types are immutable, and
 * bad input throws {@link org.lotwise.InvalidInputException} with a message for the user.
 */
@NullMarked
package org.lotwise.planning;

import org.jspecify.annotations.NullMarked;
