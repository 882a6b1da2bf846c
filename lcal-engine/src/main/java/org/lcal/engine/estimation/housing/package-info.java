/** A size term, demand curves and penalties of land and floorspace together, from the base year. Internal. */
@NullMarked
package org.lcal.engine.estimation.housing;

import org.jspecify.annotations.NullMarked;
