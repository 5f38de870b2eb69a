/** Service targets: the calibration that meets one in simulation, and the (R,S) model with a service level. */
@NullMarked
package org.lotwise.method.internal.service;

import org.jspecify.annotations.NullMarked;
