package org.lcal.engine.io.settings;

import java.util.Optional;
import org.lcal.engine.io.names.Reference;
import org.lcal.engine.io.yaml.Mapping;

/** A cell as settings name it. Without a zone, it is every cell of the sector. */
public record CellReference(Reference sector, Optional<Reference> zone) {
    static Optional<CellReference> read(Mapping cell) {
        Optional<Reference> zone = cell.get("zone").reference();
        return cell.get("sector").required().reference().map(sector -> new CellReference(sector, zone));
    }
}
