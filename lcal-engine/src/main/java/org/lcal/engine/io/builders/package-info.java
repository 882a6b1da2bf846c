/**
 * Checks a model as it is read, by the same rules for every format, and remembers where each value stands. Internal.
 */
@NullMarked
package org.lcal.engine.io.builders;

import org.jspecify.annotations.NullMarked;
