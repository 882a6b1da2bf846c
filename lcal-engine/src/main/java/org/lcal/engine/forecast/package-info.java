/** Later scenarios as Tranus's LOC computes them, and the test against a second year. Internal. */
@NullMarked
package org.lcal.engine.forecast;

import org.jspecify.annotations.NullMarked;
