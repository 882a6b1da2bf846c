/** Each result in a few sentences or a small table, which the log and the report share. Internal. */
@NullMarked
package org.lcal.engine.report.summaries;

import org.jspecify.annotations.NullMarked;
