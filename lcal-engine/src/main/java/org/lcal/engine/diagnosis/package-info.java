/** Why a scenario has no equilibrium that fits: facts about the model, in no words and with no file names. Internal. */
@NullMarked
package org.lcal.engine.diagnosis;

import org.jspecify.annotations.NullMarked;
