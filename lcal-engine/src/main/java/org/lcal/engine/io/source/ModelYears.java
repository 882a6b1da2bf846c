package org.lcal.engine.io.source;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.lcal.engine.io.names.Codes;
import org.lcal.engine.io.names.Reference;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Duplicates;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.yaml.Mapping;
import org.lcal.engine.io.yaml.Value;

/** The keys {@code year} and {@code years} of model.yaml, by which one model describes several observed years. */
final class ModelYears {
    private static final String YEAR = "year";

    private final Mapping top;

    /** Where each of the year's own values is given. */
    private final Map<String, Value> values = new LinkedHashMap<>();

    /**
     * Makes the names in braces stand for one year's values in all that is read afterwards.
     *
     * @param later the year to read, if not the base year
     */
    ModelYears(Mapping top, Optional<Reference> later) {
        this.top = top;
        Value base = top.get(YEAR);
        Optional<Reference> own = base.reference();
        Map<Reference, Value> years = top.get("years").mapping().entries();
        if (own.isEmpty() && (later.isPresent() || !years.isEmpty())) {
            throw new BadInput(
                    later.map(Reference::place).orElse(top.get("years").place()),
                    ModelFolder.MODEL + " does not say which year is its base year.",
                    "Add that to it, as in year: 2011, and write {year} wherever a heading, a selected value or a file name has the year.");
        }
        if (own.isEmpty()) {
            return;
        }
        Reference wanted = later.orElse(own.get());
        if (later.isPresent() && same(wanted, own.get())) {
            throw new BadInput(
                    wanted.place(),
                    "The year " + Problems.quote(wanted.text()) + " is the base year.",
                    "Name a later one.");
        }
        Map<String, Value> year = Map.of(YEAR, base.saying(wanted.text()));
        top.fill(year);
        if (!years.isEmpty()) {
            choose(years, wanted);
        }
        Map<String, Value> all = new HashMap<>(values);
        all.putAll(year);
        top.fill(all);
    }

    private static boolean same(Reference a, Reference b) {
        return Codes.key(a.text()).equals(Codes.key(b.text()));
    }

    /** Every year must have the same names, since a forgotten one would go unnoticed until that year is read. */
    private void choose(Map<Reference, Value> years, Reference wanted) {
        Map<Reference, Map<String, Value>> named = new LinkedHashMap<>();
        Duplicates duplicates = new Duplicates();
        years.forEach((year, own) -> {
            duplicates.refuse(year.place(), Codes.key(year.text()), () -> "a year " + Problems.quote(year.text()));
            named.put(year, own.placeholders(YEAR));
        });
        Set<String> names = new LinkedHashSet<>();
        named.values().forEach(own -> names.addAll(own.keySet()));
        named.forEach((year, own) -> {
            List<String> lacking =
                    names.stream().filter(name -> !own.containsKey(name)).toList();
            if (!lacking.isEmpty()) {
                throw new BadInput(
                        year.place(),
                        "The year " + Problems.quote(year.text()) + " lacks " + Reference.quoted(lacking)
                                + ", which another year has.",
                        "Give each year the same names. Write ~ for one that this year does without.");
            }
        });
        values.putAll(named.entrySet().stream()
                .filter(year -> same(year.getKey(), wanted))
                .findFirst()
                .orElseThrow(() -> new BadInput(
                        wanted.place(),
                        "There is no year " + Problems.quote(wanted.text()) + " under years in " + ModelFolder.MODEL
                                + ", which has "
                                + Reference.quoted(years.keySet().stream()
                                        .map(Reference::text)
                                        .toList()) + ".",
                        "Add it there, or name one of those."))
                .getValue());
    }

    /** Once the rest of the file is read. A value does nothing by its name alone, which is easy to expect of it. */
    void refuseUnused() {
        values.forEach((name, value) -> {
            if (!top.hasFilled(name)) {
                value.refuse("is not used", "Write \"{" + name + "}\" where it belongs, or remove it from each year.");
            }
        });
    }
}
