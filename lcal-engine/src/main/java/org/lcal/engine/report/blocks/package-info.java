/** The paragraphs, tables and figures of which every rendering is made. Internal. */
@NullMarked
package org.lcal.engine.report.blocks;

import org.jspecify.annotations.NullMarked;
