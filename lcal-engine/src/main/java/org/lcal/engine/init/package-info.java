/** Makes a new scenario project. Start at {@code Scaffold}. Internal. */
@NullMarked
package org.lcal.engine.init;

import org.jspecify.annotations.NullMarked;
