/** Decodes text and numbers however they were saved. Internal. */
@NullMarked
package org.lcal.engine.io.text;

import org.jspecify.annotations.NullMarked;
