/** What to order today: the list for all items, and the reason for each quantity. */
@NullMarked
package org.lotwise.planning.internal.plan.orders;

import org.jspecify.annotations.NullMarked;
