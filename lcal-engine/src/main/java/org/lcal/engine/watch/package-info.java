/** Builds again after each save, and serves the report. Internal. */
@NullMarked
package org.lcal.engine.watch;

import org.jspecify.annotations.NullMarked;
