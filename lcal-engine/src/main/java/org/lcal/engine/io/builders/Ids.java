package org.lcal.engine.io.builders;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.lcal.engine.io.names.Codes;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.model.Label;

/** The zones or the sectors of a scenario, by id, in the order in which they were added. */
public final class Ids {
    /** The most zones that a scenario may have. */
    public static final int MAX_ZONES = 5000;

    /** The most sectors that a scenario may have. */
    public static final int MAX_SECTORS = 256;

    private final String kind;
    private final int limit;
    private final List<Label> labels = new ArrayList<>();
    private final List<Place> places = new ArrayList<>();
    private final Map<Integer, Integer> indices = new HashMap<>();

    private Ids(String kind, int limit) {
        this.kind = kind;
        this.limit = limit;
    }

    public static Ids zones() {
        return new Ids("zone", MAX_ZONES);
    }

    public static Ids sectors() {
        return new Ids("sector", MAX_SECTORS);
    }

    /** Adds a definition and returns its index. */
    public int add(Place place, Label label) {
        if (label.id() <= 0) {
            throw new BadInput(
                    place,
                    "The " + kind + " id " + label.id() + " is " + (label.id() < 0 ? "negative" : "zero")
                            + ", which has no working meaning in Tranus.",
                    "Use a positive id.");
        }
        Integer earlier = indices.get(label.id());
        if (earlier != null
                && !Codes.key(label.code()).equals(Codes.key(labels.get(earlier).code()))) {
            throw new BadInput(
                    place,
                    "Both " + kind + " " + label + " and " + labels.get(earlier) + " would be number " + label.id()
                            + " in Tranus.",
                    "Give one of them another number in a column tranusId.");
        }
        if (earlier != null) {
            throw new BadInput(
                    place,
                    "The " + kind + " id " + label.code() + " is already used at " + places.get(earlier) + ".",
                    "Give each " + kind + " an id of its own.");
        }
        if (labels.size() == limit) {
            throw new BadInput(
                    place,
                    "There are more than " + limit + " " + kind + "s, which is the limit.",
                    "Merge some " + kind + "s.");
        }
        requireOneLine(place, label.name());
        indices.put(label.id(), labels.size());
        labels.add(label);
        places.add(place);
        return labels.size() - 1;
    }

    /** Returns a name that a row of a Tranus file can hold. */
    public static String requireOneLine(Place place, String name) {
        if (name.indexOf('\n') >= 0 || name.indexOf('\r') >= 0) {
            throw new BadInput(
                    place, "The name " + Problems.quote(name) + " has a line break.", "Keep it on one line.");
        }
        return name;
    }

    public int indexOf(Place place, int id) {
        Integer index = indices.get(id);
        if (index == null) {
            throw new BadInput(
                    place,
                    "There is no " + kind + " " + id + ".",
                    "Correct the id, or define the " + kind
                            + (places.isEmpty() ? "" : " in " + places.get(0).file()) + ".");
        }
        return index;
    }

    public int size() {
        return labels.size();
    }

    public List<Label> labels() {
        return Collections.unmodifiableList(labels);
    }

    public Place place(int index) {
        return places.get(index);
    }

    /** For messages: {@code zone 3 'Harbour'}. */
    public String describe(int index) {
        return kind + " " + labels.get(index);
    }
}
