/** Reaches what archives and workbooks hold, within stated sizes. Internal. */
@NullMarked
package org.lcal.engine.io.packed;

import org.jspecify.annotations.NullMarked;
