/** Sensitivity analysis and tuning of the transportable sectors' parameters: Gilquin et al. (2017). Internal. */
@NullMarked
package org.lcal.engine.tuning;

import org.jspecify.annotations.NullMarked;
