/**
 * From a table that a person saved to the history of each item. Start at {@link org.lotwise.sales.SalesFile}. Bad input
 * throws {@link org.lotwise.InvalidInputException} with a message for the user.
 */
@NullMarked
package org.lotwise.sales;

import org.jspecify.annotations.NullMarked;
