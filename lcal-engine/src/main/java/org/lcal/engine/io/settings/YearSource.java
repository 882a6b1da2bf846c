package org.lcal.engine.io.settings;

import java.util.Optional;
import org.lcal.engine.io.names.Reference;
import org.lcal.engine.io.yaml.Value;

/** Where a later observed year comes from: a folder of its own, or else the base year's model with another year. */
public record YearSource(Optional<String> folder, Optional<Reference> year) {
    static Optional<YearSource> read(Value value) {
        return value.isMapping()
                ? value.mapping()
                        .get("year")
                        .required()
                        .reference()
                        .map(year -> new YearSource(Optional.empty(), Optional.of(year)))
                : value.text().map(folder -> new YearSource(Optional.of(folder), Optional.empty()));
    }
}
