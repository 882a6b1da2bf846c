/** Parameters from evidence. The steps are in the sub-packages, and this one takes them in order. Internal. */
@NullMarked
package org.lcal.engine.estimation;

import org.jspecify.annotations.NullMarked;
