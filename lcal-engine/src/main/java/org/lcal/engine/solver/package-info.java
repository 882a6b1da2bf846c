/** Finds an equilibrium for given targets, and knows nothing of why there may be none. Internal. */
@NullMarked
package org.lcal.engine.solver;

import org.jspecify.annotations.NullMarked;
