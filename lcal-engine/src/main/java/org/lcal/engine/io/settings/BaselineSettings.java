package org.lcal.engine.io.settings;

import java.util.Optional;
import org.lcal.engine.io.yaml.Mapping;

/** The {@code baseline} section: a lock file or a released version. With neither, it is calibration.lock. */
public record BaselineSettings(Optional<String> file, Optional<String> version) {
    static BaselineSettings read(Mapping section) {
        section.atMostOneOf("file", "version");
        return new BaselineSettings(
                section.get("file").text(), section.get("version").text());
    }
}
