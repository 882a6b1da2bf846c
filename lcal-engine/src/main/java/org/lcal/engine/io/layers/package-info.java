/** Reads the features of GeoJSON, TopoJSON, shapefiles and GeoPackages, and knows nothing of zones. Internal. */
@NullMarked
package org.lcal.engine.io.layers;

import org.jspecify.annotations.NullMarked;
