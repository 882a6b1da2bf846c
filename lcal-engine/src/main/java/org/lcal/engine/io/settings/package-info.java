/** Reads calibration.yaml. Internal. */
@NullMarked
package org.lcal.engine.io.settings;

import org.jspecify.annotations.NullMarked;
