/** Numerical methods that know nothing of land use. Internal. */
@NullMarked
package org.lcal.engine.numerics;

import org.jspecify.annotations.NullMarked;
