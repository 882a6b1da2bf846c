package org.lcal.engine.io.tranus;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;

/** What TRANUS.CTL says, and which of its scenarios is calibrated. */
public record Study(String code, String name, List<Entry> scenarios, int current) implements Serializable {
    /**
     * One scenario.
     *
     * @param previous the code of the scenario that it follows, or empty for a base scenario
     */
    public record Entry(String code, String name, String previous) implements Serializable {}

    /** The scenarios that Tranus holds. */
    public static final int MOST_IN_TRANUS = 150;

    public Study {
        scenarios = List.copyOf(scenarios);
    }

    /** The code of the calibrated scenario. */
    public String scenario() {
        return scenarios.get(current).code();
    }

    /** The index of a scenario, or -1. */
    public int indexOf(String scenarioCode) {
        for (int k = 0; k < scenarios.size(); k++) {
            if (scenarios.get(k).code().equals(scenarioCode)) {
                return k;
            }
        }
        return -1;
    }

    /** The study with the wanted scenario as the calibrated one, or unchanged if none is wanted. */
    public Study choose(@Nullable String wanted, Place place) {
        int index = wanted == null ? current : indexOf(wanted.toUpperCase(Locale.ROOT));
        if (index < 0) {
            throw new BadInput(
                    place,
                    "There is no scenario " + Problems.quote(String.valueOf(wanted)) + ".",
                    "Set scenario to one of "
                            + scenarios.stream().map(Entry::code).toList() + ".");
        }
        return new Study(code, name, scenarios, index);
    }

    /** The path, from the project folder, at which Tranus writes one of the scenario's files. */
    public String scenarioFile(String extension) {
        return scenario() + "/" + code + scenario() + "." + extension;
    }

    /** The path at which Tranus's shell puts one of the scenario's inputs. */
    String inputFile(String extension) {
        return scenario() + "/W_" + code + scenario() + "." + extension;
    }

    /** The scenarios that follow the calibrated one, directly or through others, each after its previous one. */
    public List<Entry> later() {
        Set<String> reached = new HashSet<>(Set.of(scenario()));
        List<Entry> later = new ArrayList<>();
        for (Entry entry : scenarios) {
            if (reached.contains(entry.previous())) {
                reached.add(entry.code());
                later.add(entry);
            }
        }
        return later;
    }

    /** The study with another scenario in hand. */
    public Study at(String scenarioCode) {
        return new Study(code, name, scenarios, indexOf(scenarioCode));
    }
}
