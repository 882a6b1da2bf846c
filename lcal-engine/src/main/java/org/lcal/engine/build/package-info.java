/** Runs a graph of stages, and stores their results by what they read. Knows nothing of land use. Internal. */
@NullMarked
package org.lcal.engine.build;

import org.jspecify.annotations.NullMarked;
