/** Finds the shadow prices with which a scenario reproduces its base year, and says why if it cannot. Internal. */
@NullMarked
package org.lcal.engine.calibration;

import org.jspecify.annotations.NullMarked;
