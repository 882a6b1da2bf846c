package org.lcal.engine.io.tranus;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.io.BadInput;
import org.lcal.engine.io.Duplicates;
import org.lcal.engine.io.Problems;

/** Reads TRANUS.CTL. */
final class ControlReader {
    private ControlReader() {}

    /** Chooses the wanted scenario, or else the first that follows no other. */
    static Study read(Document document, @Nullable String wanted, Problems problems) {
        Row study = document.single(Section.STUDY);
        String code = Study.requireCode(study.place(), study.text(0));
        List<Study.Entry> scenarios = new ArrayList<>();
        Duplicates codes = new Duplicates();
        document.each(Section.SCENARIOS, problems, row -> {
            String own = Study.requireCode(row.place(), row.text(0));
            String previous = row.name(2).isBlank() ? "" : Study.requireCode(row.place(), row.name(2));
            codes.refuse(row.place(), own, () -> "a scenario " + own);
            if (!previous.isEmpty()
                    && scenarios.stream().noneMatch(entry -> entry.code().equals(previous))) {
                throw new BadInput(
                        row.place(),
                        "Scenario " + own + " follows " + previous + ", which is not listed above it.",
                        "List that one first, or write ' ' for a base scenario.");
            }
            scenarios.add(new Study.Entry(own, row.name(1), previous));
        });
        if (scenarios.isEmpty()) {
            throw new BadInput(document.file.place(), "Section 2.0 has no scenario.", "List the base scenario.");
        }
        List<String> switches = document.rest()
                .lines()
                .map(String::strip)
                .filter(line -> line.matches("\\d+\\s*/?"))
                .toList();
        if (switches.size() > 1 && switches.get(1).startsWith("0")) {
            problems.warn(
                    document.file.place(),
                    "Section 3.0 asks for the powit model, but Tranus 12.11.1 uses the logit regardless, and so does this calibration.",
                    "Set the switch to 1.");
        }
        return new Study(code, study.name(1), scenarios, 0).choose(wanted, document.file.place());
    }
}
