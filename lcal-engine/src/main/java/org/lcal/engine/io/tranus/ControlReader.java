package org.lcal.engine.io.tranus;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.io.problems.Problems;

/** Reads TRANUS.CTL. */
final class ControlReader {
    private ControlReader() {}

    /** Chooses the wanted scenario, or else the first that follows no other. */
    static Study read(Document document, @Nullable String wanted, Problems problems) {
        Row study = document.single(Section.STUDY);
        StudyBuilder builder = new StudyBuilder();
        document.each(
                Section.SCENARIOS, problems, row -> builder.add(row.place(), row.text(0), row.name(1), row.name(2)));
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
        return builder.build(study.place(), study.text(0), study.name(1)).choose(wanted, document.file.place());
    }
}
