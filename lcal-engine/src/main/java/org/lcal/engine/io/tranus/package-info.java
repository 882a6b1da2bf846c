/** Tranus's files as version 12.11.1 reads and writes them. Internal. */
@NullMarked
package org.lcal.engine.io.tranus;

import org.jspecify.annotations.NullMarked;
