/** Reads the codes and names of zones and sectors, by one routine for every file. Internal. */
@NullMarked
package org.lcal.engine.io.names;

import org.jspecify.annotations.NullMarked;
