package org.lcal.engine.wording;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.tranus.ResultFiles;
import org.lcal.engine.io.tranus.Study;

/** What a modeller must do with a written Tranus project before going on with it. */
public final class HandoverWords {
    private HandoverWords() {}

    /** The results of the replaced calibration that we cannot make again, and the programs that can. */
    public static Optional<String> leftOut(Study study, Set<String> sourceFiles) {
        List<String> files = sourceFiles.stream()
                .map(name -> name.replaceFirst("(?i)^extra/", ""))
                .filter(name -> ResultFiles.isOutdated(study, name)
                        && !name.matches("(?i).*(\\.L[12]S|location_indicators_.*)"))
                .toList();
        return files.isEmpty() && study.later().isEmpty()
                ? Optional.empty()
                : Optional.of((files.isEmpty()
                                ? ""
                                : "Left out, since they come from the replaced calibration: " + Problems.listed(files)
                                        + ". ")
                        + "To go on to transport in Tranus, run fluj, trans and cost on " + study.scenario()
                        + (study.later().isEmpty() ? "." : ", then loc, fluj, trans and cost on each later scenario."));
    }

    public static String qtranus(String changedValues) {
        return "QTRANUS writes the input files again from its own database whenever it runs a scenario, which would undo the values that this build has changed. Enter those of "
                + changedValues + " in QTRANUS, or run Tranus's programs from a command line.";
    }
}
