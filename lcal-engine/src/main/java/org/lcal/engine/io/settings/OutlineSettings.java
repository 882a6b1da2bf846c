package org.lcal.engine.io.settings;

import java.util.Optional;
import org.lcal.engine.io.yaml.Mapping;

/**
 * The {@code outlines} section.
 *
 * @param file the file of outlines, if it does not have one of the usual names
 * @param property the one that holds each zone's id
 */
public record OutlineSettings(Optional<String> file, Optional<String> property) {
    static OutlineSettings read(Mapping section) {
        return new OutlineSettings(
                section.get("file").text(), section.get("property").text());
    }
}
