/** One chapter of the report for each result. Internal. */
@NullMarked
package org.lcal.engine.report.chapters;

import org.jspecify.annotations.NullMarked;
