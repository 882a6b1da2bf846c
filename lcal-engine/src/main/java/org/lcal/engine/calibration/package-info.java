/** The methods that find the shadow prices with which a scenario reproduces its base year. Internal. */
@NullMarked
package org.lcal.engine.calibration;

import org.jspecify.annotations.NullMarked;
