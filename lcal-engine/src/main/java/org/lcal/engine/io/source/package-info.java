/** The readable model source, src/main/model: model.yaml and its CSV tables. Internal. */
@NullMarked
package org.lcal.engine.io.source;

import org.jspecify.annotations.NullMarked;
