/**
 * Reads YAML as a tree of text with line numbers, so that no value is guessed at and no object constructed. Internal.
 */
@NullMarked
package org.lcal.engine.io.yaml;

import org.jspecify.annotations.NullMarked;
