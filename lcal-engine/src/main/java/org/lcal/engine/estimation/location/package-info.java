/**
 * Each transportable sector's dispersion, price scale and attractor weights, from flows, the base year and a second
 * year. Internal.
 */
@NullMarked
package org.lcal.engine.estimation.location;

import org.jspecify.annotations.NullMarked;
