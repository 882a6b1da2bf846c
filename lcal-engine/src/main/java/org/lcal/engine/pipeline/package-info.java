/**
 * The engine's public API. Start at
 * {@link org.lcal.engine.pipeline.Build}. Public types of other packages may change in any release.
 */
@NullMarked
package org.lcal.engine.pipeline;

import org.jspecify.annotations.NullMarked;
