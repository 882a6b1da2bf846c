/** The outputs for other programs: CSV, JSON and JUnit XML. Internal. */
@NullMarked
package org.lcal.engine.report.data;

import org.jspecify.annotations.NullMarked;
