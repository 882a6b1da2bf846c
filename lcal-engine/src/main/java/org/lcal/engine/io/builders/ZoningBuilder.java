package org.lcal.engine.io.builders;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Duplicates;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.Zoning;

/** Checks zones as they are read. They must come in Tranus's order: first level, sub-zones by parent, external. */
public final class ZoningBuilder {
    private final Ids ids = Ids.zones();
    private final List<Zoning.Nest> nests = new ArrayList<>();
    private final Duplicates parents = new Duplicates();
    private int firstLevel;
    private int internal;

    public void addFirstLevel(Place place, Label zone) {
        firstLevel = ids.add(place, zone) + 1;
        internal = firstLevel;
    }

    /** Adds all the sub-zones of one parent, each with its place. */
    public void addSubZones(Place place, int parentId, List<Map.Entry<Place, Label>> subZones) {
        int parent = ids.indexOf(place, parentId);
        if (parent >= firstLevel) {
            throw new BadInput(
                    place,
                    "The parent, " + ids.describe(parent) + ", is a sub-zone itself.",
                    "Tranus has two zone levels only.");
        }
        parents.refuse(place, parent, () -> "a list of the sub-zones of " + ids.describe(parent));
        int from = ids.size();
        for (Map.Entry<Place, Label> subZone : subZones) {
            internal = ids.add(subZone.getKey(), subZone.getValue()) + 1;
        }
        if (subZones.size() < 2) {
            throw new BadInput(
                    place,
                    "There are fewer than two sub-zones in " + ids.describe(parent)
                            + ", which Tranus cannot represent.",
                    "Add a sub-zone, or make it a zone without any.");
        }
        nests.add(new Zoning.Nest(parent, from, ids.size()));
    }

    public void addExternal(Place place, Label zone) {
        ids.add(place, zone);
    }

    public Ids ids() {
        return ids;
    }

    public Zoning build(Place file) {
        if (firstLevel == 0) {
            throw new BadInput(file, "There are no zones.", "List at least one.");
        }
        return new Zoning(ids.labels(), firstLevel, internal, nests);
    }
}
