/** What is wrong with the input, where it stands, and what to do about it. Internal. */
@NullMarked
package org.lcal.engine.io.problems;

import org.jspecify.annotations.NullMarked;
