/** Whether a calibrated model's forecasts obey the six laws that any sensible one must. Internal. */
@NullMarked
package org.lcal.engine.realism;

import org.jspecify.annotations.NullMarked;
