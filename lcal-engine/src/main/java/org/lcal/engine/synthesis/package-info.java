/** Synthetic scenarios whose true shadow prices are known: Capelle et al. (2017), §5 and §6.1. Internal. */
@NullMarked
package org.lcal.engine.synthesis;

import org.jspecify.annotations.NullMarked;
