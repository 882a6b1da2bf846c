/** Reads the outlines of zones. Internal. */
@NullMarked
package org.lcal.engine.io.outlines;

import org.jspecify.annotations.NullMarked;
