package org.lcal.engine.io.problems;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Remembers where each key was first given, and refuses it a second time. */
public final class Duplicates {
    private final Map<Object, Place> seen = new HashMap<>();

    /** The description completes "There is already ...". */
    public void refuse(Place place, Object key, Supplier<String> description) {
        Place earlier = seen.putIfAbsent(key, place);
        if (earlier != null) {
            throw new BadInput(
                    place,
                    "There is already " + description.get() + " at " + earlier + ".",
                    "Keep only one of the two.");
        }
    }
}
