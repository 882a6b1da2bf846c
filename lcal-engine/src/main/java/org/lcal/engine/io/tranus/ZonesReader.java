package org.lcal.engine.io.tranus;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.lcal.engine.io.builders.ZoningBuilder;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.Zoning;

/** Reads a Z1E file. */
final class ZonesReader {
    private ZonesReader() {}

    static Zoning read(Document document, ZoningBuilder zones, Problems problems) {
        document.each(Section.ZONES, problems, row -> zones.addFirstLevel(row.place(), label(row, 0)));
        document.each(Section.SUB_ZONES, problems, row -> {
            List<Map.Entry<Place, Label>> subZones = new ArrayList<>();
            for (int k = 1; k < row.size(); k += 2) {
                subZones.add(Map.entry(row.place(), label(row, k)));
            }
            zones.addSubZones(row.place(), row.whole(0), subZones);
        });
        document.each(Section.EXTERNAL_ZONES, problems, row -> zones.addExternal(row.place(), label(row, 0)));
        return zones.build(document.file.place());
    }

    static Label label(Row row, int column) {
        return new Label(row.whole(column), row.name(column + 1));
    }
}
