/** Puts findings and figures into words, and names the files that the modeller has. Internal. */
@NullMarked
package org.lcal.engine.wording;

import org.jspecify.annotations.NullMarked;
