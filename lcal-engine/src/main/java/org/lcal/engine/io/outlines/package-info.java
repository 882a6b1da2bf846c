/** Matches outlines to zones, and measures the distances between them. Internal. */
@NullMarked
package org.lcal.engine.io.outlines;

import org.jspecify.annotations.NullMarked;
