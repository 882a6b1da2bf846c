/** Model selection: keeps few shadow prices at a small cost in fit. Capelle et al. (2017), §6.2. Internal. */
@NullMarked
package org.lcal.engine.pruning;

import org.jspecify.annotations.NullMarked;
