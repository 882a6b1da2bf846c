/** The immutable scenario, and each equation of the land-use model once. Sectors and zones go by index. Internal. */
@NullMarked
package org.lcal.engine.model;

import org.jspecify.annotations.NullMarked;
