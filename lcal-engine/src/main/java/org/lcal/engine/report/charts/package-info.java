/** Draws charts and maps as inline SVG. Internal. */
@NullMarked
package org.lcal.engine.report.charts;

import org.jspecify.annotations.NullMarked;
