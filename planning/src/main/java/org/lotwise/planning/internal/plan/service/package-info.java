/** Plans for a service target in the place of a penalty, and what service costs. */
@NullMarked
package org.lotwise.planning.internal.plan.service;

import org.jspecify.annotations.NullMarked;
