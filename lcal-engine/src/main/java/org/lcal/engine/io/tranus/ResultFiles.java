package org.lcal.engine.io.tranus;

import java.util.stream.Stream;

/**
 * The files that Tranus and QTRANUS derive from a scenario's land use, and that a new calibration therefore outdates.
 */
public final class ResultFiles {
    private ResultFiles() {}

    /** The table that QTRANUS maps, which it seeks in the top folder alone. */
    static String indicators(Study study) {
        return "location_indicators_" + study.scenario() + ".csv";
    }

    /** Whether a file, by its relative name, derives from the calibrated scenario or a later one. */
    public static boolean isOutdated(Study study, String name) {
        return Stream.concat(Stream.of(study.scenario()), study.later().stream().map(Study.Entry::code))
                .map(study::at)
                .anyMatch(each -> isAny(
                        Stream.concat(
                                Stream.of("L1S", "L2S", "F1S")
                                        .map(extension -> each.code() + each.scenario() + "." + extension),
                                Stream.of("location_indicators_", "unit_consumption_", "total_consumption_")
                                        .map(table -> table + each.scenario() + ".csv")),
                        each,
                        name));
    }

    /** Whether a relative name is that of one of the files, wherever Tranus would find it. */
    static boolean isAny(Stream<String> files, Study study, String name) {
        return files.flatMap(file -> ProjectFolder.candidates(file, study.scenario()).stream())
                .anyMatch(name::equalsIgnoreCase);
    }
}
