/** One objective for all evidence: a likelihood times a prior, its maximum, and how sure that is. Internal. */
@NullMarked
package org.lcal.engine.estimation.evidence;

import org.jspecify.annotations.NullMarked;
