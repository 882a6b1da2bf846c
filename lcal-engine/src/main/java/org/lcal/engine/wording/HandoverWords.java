package org.lcal.engine.wording;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.tranus.Handover;
import org.lcal.engine.io.tranus.ResultFiles;
import org.lcal.engine.io.tranus.Study;

/** What a modeller must do with a written Tranus project before going on with it. */
public final class HandoverWords {
    private HandoverWords() {}

    /** The results of the replaced calibration that a build cannot make again. */
    public static Optional<String> leftOut(Study study, Set<String> sourceFiles) {
        List<String> files = sourceFiles.stream()
                .map(name -> name.replaceFirst("(?i)^extra/", ""))
                .filter(name -> ResultFiles.isOutdated(study, name)
                        && !name.matches("(?i).*(\\.L[12]S|location_indicators_.*)"))
                .toList();
        return Optional.of("Left out, since they come from the replaced calibration: " + Problems.listed(files) + ".")
                .filter(text -> !files.isEmpty());
    }

    /** The programs that lead on from a project with a network, in their order. The study may have go-betweens. */
    public static String goingOn(Study study) {
        Map<Boolean, List<String>> later = study.later().stream()
                .collect(Collectors.partitioningBy(
                        Handover::isGoBetween, Collectors.mapping(Study.Entry::code, Collectors.toList())));
        List<String> real = later.getOrDefault(false, List.of());
        List<String> carriers = later.getOrDefault(true, List.of());
        return "To go on to transport, run mvn lcal:transport. To do it by hand, work in a copy of the Tranus files: run pasos, fluj, trans -N and cost on "
                + study.scenario()
                + ", put the new C1S into the sources, build again, and repeat that until the costs stay the same."
                + (real.isEmpty()
                        ? ""
                        : " Then run loc -N, pasos, fluj, trans -N and cost on " + (real.size() > 1 ? "each of " : "")
                                + Problems.listed(real) + (real.size() > 1 ? ", in this order." : "."))
                + (carriers.isEmpty()
                        ? ""
                        : " Run nothing on " + Problems.listed(carriers)
                                + ", since cost would overwrite the costs that are held there.");
    }

    /** The flag says whether any other year or scenario has costs that were stated beside the modeller's own. */
    public static String agreed(String folder, boolean withOthers) {
        return "The transport costs are the agreed ones in " + folder + "."
                + (withOthers
                        ? " Costs that are given for other years or scenarios keep the ratio that they have to the model's own."
                        : "");
    }

    /** Where a run of Tranus has gone that a build would have erased. */
    public static String rescued(String folder, String copy) {
        return "Tranus has been run in " + folder + ", which this build writes again. All its files are kept in " + copy
                + " until mvn clean. To calibrate on the new costs, copy the base year's C1S into the sources, or run mvn lcal:transport.";
    }

    public static String qtranus(String changedValues) {
        return "QTRANUS writes the input files again from its own database whenever it runs a scenario, which would undo the values that this build has changed. Enter those of "
                + changedValues + " in QTRANUS, or run Tranus's programs from a command line.";
    }
}
