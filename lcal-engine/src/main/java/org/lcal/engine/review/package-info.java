/** Judges a calibration and compares it with an earlier one: gate, lock and diff. Internal. */
@NullMarked
package org.lcal.engine.review;

import org.jspecify.annotations.NullMarked;
