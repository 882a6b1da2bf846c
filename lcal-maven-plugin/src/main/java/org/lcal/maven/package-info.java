/** One thin mojo for each goal of {@link org.lcal.engine.pipeline.Build}. */
@NullMarked
package org.lcal.maven;

import org.jspecify.annotations.NullMarked;
