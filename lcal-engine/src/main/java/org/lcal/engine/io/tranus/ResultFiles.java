package org.lcal.engine.io.tranus;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The files that Tranus and QTRANUS derive from a scenario's land use, and that a new calibration therefore outdates.
 */
public final class ResultFiles {
    private static final Pattern TRANSPORT_RESULT = Pattern.compile("(?i)[PT]\\dS|F1S");

    private ResultFiles() {}

    /** The table that QTRANUS maps, which it seeks in the top folder alone. */
    static String indicators(Study study) {
        return "location_indicators_" + study.scenario() + ".csv";
    }

    /** Whether a file, by its relative name, derives from the calibrated scenario or a later one. */
    public static boolean isOutdated(Study study, String name) {
        return isTransportResult(study, name)
                || kindOf(study, name).filter(kind -> kind.matches("L[12]S")).isPresent()
                || calibratedAndLater(study)
                        .anyMatch(code -> isAny(
                                Stream.of("location_indicators_", "unit_consumption_", "total_consumption_")
                                        .map(table -> table + code + ".csv"),
                                study.at(code),
                                name));
    }

    /** Whether a file holds paths, trips or loads of the calibrated scenario or a later one. Costs are an input. */
    public static boolean isTransportResult(Study study, String name) {
        return isTransportResult(name) && kindOf(study, name).isPresent();
    }

    /** The same for any study. No build writes such a file. */
    public static boolean isTransportResult(String name) {
        return TRANSPORT_RESULT
                .matcher(name.substring(name.lastIndexOf('.') + 1))
                .matches();
    }

    /** The files that may hold the costs of the scenario in hand. */
    static Stream<String> costs(Study study) {
        return Stream.of(study.code() + study.scenario() + ".C1S", "COST_T.MTX", "DISU_T.MTX");
    }

    /** Whether a file holds the costs of a later scenario. */
    public static boolean isLaterCosts(Study study, String name) {
        return kindOf(study, name).equals(Optional.of("C1S"))
                && !isAny(Stream.of(study.code() + study.scenario() + ".C1S"), study, name);
    }

    /** The extension of a file that Tranus would take for one of the calibrated scenario or a later one. */
    static Optional<String> kindOf(Study study, String name) {
        String kind = name.substring(name.lastIndexOf('.') + 1).toUpperCase(Locale.ROOT);
        return Optional.of(kind)
                .filter(own -> calibratedAndLater(study)
                        .anyMatch(code -> ProjectFolder.candidates(study.code() + code + "." + kind, code).stream()
                                .anyMatch(name::equalsIgnoreCase)));
    }

    private static Stream<String> calibratedAndLater(Study study) {
        return Stream.concat(Stream.of(study.scenario()), study.later().stream().map(Study.Entry::code));
    }

    /** Whether a relative name is that of one of the files, wherever Tranus would find it. */
    static boolean isAny(Stream<String> files, Study study, String name) {
        return files.flatMap(file -> ProjectFolder.candidates(file, study.scenario()).stream())
                .anyMatch(name::equalsIgnoreCase);
    }
}
