/** Start values from the data, for the parameters that a model leaves out. They are free of units. Internal. */
@NullMarked
package org.lcal.engine.estimation.start;

import org.jspecify.annotations.NullMarked;
