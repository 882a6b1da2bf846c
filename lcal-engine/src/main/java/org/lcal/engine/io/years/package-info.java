/** Compares a later observed year with the base year, and names whatever makes them unlike. Internal. */
@NullMarked
package org.lcal.engine.io.years;

import org.jspecify.annotations.NullMarked;
