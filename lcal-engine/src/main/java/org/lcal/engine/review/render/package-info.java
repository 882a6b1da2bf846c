/** Turns results into the files that people and CI servers read. Users' text stays text in each. Internal. */
@NullMarked
package org.lcal.engine.review.render;

import org.jspecify.annotations.NullMarked;
