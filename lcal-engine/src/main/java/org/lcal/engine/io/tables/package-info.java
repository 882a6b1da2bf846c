/** CSV tables as people and spreadsheets save them. Internal. */
@NullMarked
package org.lcal.engine.io.tables;

import org.jspecify.annotations.NullMarked;
