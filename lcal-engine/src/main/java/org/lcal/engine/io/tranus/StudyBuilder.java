package org.lcal.engine.io.tranus;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.lcal.engine.io.builders.Ids;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Duplicates;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;

/** Checks a study and its scenarios as they are read. */
public final class StudyBuilder {
    /** Every L1S lists all scenarios, so beyond this many the files would grow with the square of their number. */
    private static final int MOST_LATER = 2000;

    private final Map<String, Study.Entry> scenarios = new LinkedHashMap<>();
    private final Duplicates codes = new Duplicates();

    /** The previous code is blank for a base scenario. */
    public void add(Place place, String code, String name, String previousCode) {
        String own = requireCode(place, code);
        String previous = previousCode.isBlank() ? "" : requireCode(place, previousCode);
        codes.refuse(place, own, () -> "a scenario " + own);
        if (!previous.isEmpty() && !scenarios.containsKey(previous)) {
            throw new BadInput(
                    place,
                    "Scenario " + own + " follows " + previous + ", which is not listed above it.",
                    "List that one first, or leave the previous code blank for a base scenario.");
        }
        scenarios.put(own, new Study.Entry(own, Ids.requireOneLine(place, name), previous));
        if (scenarios.size() == MOST_LATER + 2) {
            throw new BadInput(
                    place,
                    "The study has more than " + MOST_LATER + " later scenarios, which is the limit.",
                    "Divide them among several projects.");
        }
        // It is listed first, so that those which follow it get no error of their own.
        if (isReserved(own)) {
            throw new BadInput(
                    place,
                    "The scenario code " + Problems.quote(code)
                            + " becomes the name of a folder, and Windows reserves that name for a device.",
                    "Use another code, such as '25A', also in the names of any files and folders of the scenario.");
        }
    }

    /**
     * The code of the scenario that a variant follows, which is that of its reference unless it names another.
     *
     * @param named blank, or a variant of what the reference follows
     */
    public String previousOfVariant(Place place, String reference, String named) {
        Study.Entry entry = scenarios.get(requireCode(place, reference));
        if (entry == null) {
            throw new BadInput(
                    place,
                    "The scenario is a variant of " + Problems.quote(reference) + ", which is not listed above it.",
                    "List that one first.");
        }
        if (entry.previous().isEmpty()) {
            throw new BadInput(
                    place,
                    "The scenario is a variant of " + entry.code()
                            + ", which is a base year and so has no past to share.",
                    "Write previous: " + entry.code() + ", which compares it with the base year.");
        }
        return named.isBlank() ? entry.previous() : named;
    }

    /** With the first scenario, which can follow no other, as the one to calibrate. */
    public Study build(Place place, String code, String name) {
        String own = requireCode(place, code);
        if (scenarios.isEmpty()) {
            throw new BadInput(place, "The study has no scenario.", "List the base scenario.");
        }
        return new Study(own, Ids.requireOneLine(place, name), List.copyOf(scenarios.values()), 0);
    }

    /**
     * Whether Windows refuses a code in capitals as a name, with any extension. A study may have such a code, since every
     * name that is made from it has more to it, as W_CON.Z1E and CON20A.L1S do.
     */
    static boolean isReserved(String code) {
        return List.of("CON", "NUL", "PRN", "AUX").contains(code);
    }

    /** In capitals, as Tranus uses it. A code becomes part of file names. */
    private static String requireCode(Place place, String code) {
        if (!code.strip().matches("[A-Za-z0-9_-]{3}")) {
            throw new BadInput(
                    place,
                    "The code " + Problems.quote(code) + " is not three letters or digits.",
                    "Use a code such as 'EXC' or '03A'.");
        }
        return code.strip().toUpperCase(Locale.ROOT);
    }
}
