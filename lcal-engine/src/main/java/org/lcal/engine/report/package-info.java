/** Renders chapters as HTML and Markdown. Users' text stays text in each. Internal. */
@NullMarked
package org.lcal.engine.report;

import org.jspecify.annotations.NullMarked;
