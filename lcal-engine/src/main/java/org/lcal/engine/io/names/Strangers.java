package org.lcal.engine.io.names;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problem;
import org.lcal.engine.io.problems.Problems;

/** The zones that a file has and the scenario lacks. They are left out, and named in case one is a slip. */
public final class Strangers {
    private final Map<String, Place> codes = new LinkedHashMap<>();
    private final String example;

    /** The example is one of the model's own codes, to compare them with. */
    public Strangers(String example) {
        this.example = example;
    }

    public void add(String code, Place place) {
        codes.putIfAbsent(code, place);
    }

    public boolean isEmpty() {
        return codes.isEmpty();
    }

    public Optional<Place> first() {
        return codes.values().stream().findFirst();
    }

    public String listed() {
        return Reference.quoted(codes.keySet());
    }

    /** For a file that has every zone of the scenario, so that none of these can be a slip for one. */
    public void tell(Problems problems) {
        first().ifPresent(first ->
                problems.tell(first, "Left out, since the model has no such zones: " + listed() + "."));
    }

    public void warn(Problems problems) {
        first().ifPresent(first -> problems.suspect(new Problem(
                first,
                "The file has zones that the scenario lacks, which are left out: " + listed() + ".",
                "If they belong to the model, correct their ids or list them, as external zones if they lie outside it. The model has codes such as "
                        + example + ".")));
    }
}
