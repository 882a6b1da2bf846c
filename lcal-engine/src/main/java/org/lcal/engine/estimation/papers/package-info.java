/** Rents, demand curves and penalties from data: Lo Feudo et al. (2017), and Capelle et al. (2017), §4. Internal. */
@NullMarked
package org.lcal.engine.estimation.papers;

import org.jspecify.annotations.NullMarked;
