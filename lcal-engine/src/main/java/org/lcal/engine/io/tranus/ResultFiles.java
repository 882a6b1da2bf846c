package org.lcal.engine.io.tranus;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The files that Tranus and QTRANUS derive from a scenario's land use, and that a new calibration therefore outdates.
 */
public final class ResultFiles {
    private static final Pattern RESULT =
            Pattern.compile("([^/]{3})/[^/]{3}\\1\\.L[12]S|(?:[^/]{3}/)?location_indicators_(.{3})\\.csv");

    private ResultFiles() {}

    /**
     * Whether a file of a written project is a result of another scenario than the calibrated one, which the forecast
     * has put there.
     */
    public static boolean isLaterResult(Study study, String name) {
        Matcher result = RESULT.matcher(name);
        String code =
                result.matches() ? Objects.requireNonNullElse(result.group(1), result.group(2)) : study.scenario();
        // A go-between is in no study that was read.
        return study.indexOf(code) < 0
                || study.later().stream().anyMatch(entry -> entry.code().equals(code));
    }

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
