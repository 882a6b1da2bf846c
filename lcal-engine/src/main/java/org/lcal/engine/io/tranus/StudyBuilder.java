package org.lcal.engine.io.tranus;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.lcal.engine.io.builders.Ids;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Duplicates;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;

/** Checks a study and its scenarios as they are read. */
public final class StudyBuilder {
    private final List<Study.Entry> scenarios = new ArrayList<>();
    private final Duplicates codes = new Duplicates();

    /** The previous code is blank for a base scenario. */
    public void add(Place place, String code, String name, String previousCode) {
        String own = requireCode(place, code);
        String previous = previousCode.isBlank() ? "" : requireCode(place, previousCode);
        codes.refuse(place, own, () -> "a scenario " + own);
        if (!previous.isEmpty()
                && scenarios.stream().noneMatch(entry -> entry.code().equals(previous))) {
            throw new BadInput(
                    place,
                    "Scenario " + own + " follows " + previous + ", which is not listed above it.",
                    "List that one first, or leave the previous code blank for a base scenario.");
        }
        scenarios.add(new Study.Entry(own, Ids.requireOneLine(place, name), previous));
        // It is listed first, so that those which follow it get no error of their own.
        if (isReserved(own)) {
            throw new BadInput(
                    place,
                    "The scenario code " + Problems.quote(code)
                            + " becomes the name of a folder, and Windows reserves that name for a device.",
                    "Use another code, such as '25A', also in the names of any files and folders of the scenario.");
        }
    }

    /** With the first scenario, which can follow no other, as the one to calibrate. */
    public Study build(Place place, String code, String name) {
        String own = requireCode(place, code);
        if (scenarios.isEmpty()) {
            throw new BadInput(place, "The study has no scenario.", "List the base scenario.");
        }
        return new Study(own, Ids.requireOneLine(place, name), scenarios, 0);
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
