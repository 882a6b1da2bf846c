/** What all readers and writers share: text decoding, problems with their places, and checked model builders. Internal. */
@NullMarked
package org.lcal.engine.io;

import org.jspecify.annotations.NullMarked;
