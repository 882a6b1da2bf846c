package org.lcal.engine.io.tables;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Reference;
import org.lcal.engine.model.Label;

/** Looks up zones or sectors by id or name, remembering each answer for the many rows that repeat it. */
public final class Directory {
    private static final Pattern WITH_DECIMALS = Pattern.compile("^(\\d+)[.,]00?$");

    private final List<Label> labels;
    private final String kind;
    private final Set<String> names = new HashSet<>();
    private final Map<String, Integer> known = new HashMap<>();

    public Directory(List<Label> labels, String kind) {
        this.labels = labels;
        this.kind = kind;
        for (int k = 0; k < labels.size(); k++) {
            known.put(Integer.toString(labels.get(k).id()), k);
            names.add(labels.get(k).name());
        }
    }

    /** Whether the text is an id or, as it stands, a name. */
    boolean knows(String text) {
        return known.containsKey(withoutDecimals(text)) || names.contains(text);
    }

    /** Data frames write whole numbers as 12.0 once a column has a gap, so that is id 12. */
    private static String withoutDecimals(String text) {
        return WITH_DECIMALS.matcher(text).replaceFirst("$1");
    }

    int find(String text, Place place) {
        Integer index = known.get(text);
        if (index == null) {
            index = new Reference(withoutDecimals(text), place).resolve(labels, kind);
            known.put(text, index);
        }
        return index;
    }
}
