package org.lcal.engine.pipeline;

import java.nio.file.Path;

/**
 * A file to publish.
 *
 * @param type its extension
 * @param classifier what tells it from the main artifact, whose own is empty
 */
public record Artifact(Path file, String type, String classifier) {}
