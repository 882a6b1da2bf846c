/** What each goal does. Start at {@code Goals}. Internal. */
@NullMarked
package org.lcal.engine.stages;

import org.jspecify.annotations.NullMarked;
