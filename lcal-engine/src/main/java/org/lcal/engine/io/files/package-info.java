/** Writes files, folders and zips, whole or not at all. Internal. */
@NullMarked
package org.lcal.engine.io.files;

import org.jspecify.annotations.NullMarked;
