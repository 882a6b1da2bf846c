/** The loop with a transport model, the programs that it drives, and the costs that it leaves in the sources. Internal. */
@NullMarked
package org.lcal.engine.transport;

import org.jspecify.annotations.NullMarked;
