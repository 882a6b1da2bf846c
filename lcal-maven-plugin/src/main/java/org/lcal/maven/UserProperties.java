package org.lcal.maven;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.project.MavenProject;
import org.lcal.engine.stages.Goal;

/** Reads the properties that switch goals and checks on and off. Maven would take any text but "true" for false. */
record UserProperties(MavenSession session, MavenProject project) {
    private static final List<String> NAMES = Stream.concat(
                    Stream.of(
                            "skip",
                            "threads",
                            "maxRatio",
                            "haltOnFailure",
                            "lockUpToDate",
                            "baseline",
                            "baselineVersion",
                            "from",
                            "format",
                            "scenario",
                            "ci",
                            "pluginGit",
                            "pluginRef",
                            "port",
                            "tranus",
                            "transport.skip"),
                    Stream.of(Goal.values()).map(goal -> goal.key() + ".skip"))
            .map(name -> "lcal." + name)
            .toList();

    /** How many letters a slip of the fingers changes. A name that is further off may be the project's own. */
    private static final int SLIP = 2;

    private Stream<Properties> sources() {
        return Stream.of(session.getUserProperties(), session.getSystemProperties(), project.getProperties());
    }

    private Optional<String> value(String name) {
        return sources()
                .flatMap(properties -> Stream.ofNullable(properties.getProperty(name)))
                .findFirst();
    }

    /** Refuses a property of ours that is misspelt or has no value. */
    void check() throws MojoFailureException {
        for (String name : sources()
                .flatMap(properties -> properties.stringPropertyNames().stream())
                .sorted()
                .toList()) {
            Optional<String> meant = name.regionMatches(true, 0, "lcal.", 0, 5) && !NAMES.contains(name)
                    ? NAMES.stream()
                            .filter(known -> LevenshteinDistance.getDefaultInstance()
                                            .apply(known.toLowerCase(Locale.ROOT), name.toLowerCase(Locale.ROOT))
                                    <= Math.min(SLIP, known.length() / 8))
                            .findFirst()
                    : Optional.empty();
            if (meant.isPresent()) {
                throw new MojoFailureException(
                        "The property " + name + " is unknown. Did you mean " + meant.get() + "?");
            }
            if (NAMES.contains(name) && value(name).orElse("").isBlank() && !name.startsWith("lcal.baseline")) {
                throw new MojoFailureException("The property " + name + " has no value. Give one, or remove it.");
            }
        }
    }

    Set<String> skippedGoals() throws MojoFailureException {
        Set<String> skipped = new TreeSet<>();
        for (Goal goal : Goal.values()) {
            if (skips(goal.key())) {
                skipped.add(goal.key());
            }
        }
        return skipped;
    }

    boolean skips(String goal) throws MojoFailureException {
        String name = "lcal." + goal + ".skip";
        return flag(name, value(name).orElse("false"));
    }

    static boolean flag(String name, String value) throws MojoFailureException {
        if (!value.strip().matches("(?i)true|false")) {
            throw new MojoFailureException(name + " is '" + value + "'. Choose from true, false.");
        }
        return Boolean.parseBoolean(value.strip());
    }

    static double number(String name, String value) throws MojoFailureException {
        if (!value.strip().matches("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d{1,9})?")) {
            throw new MojoFailureException(name + " is '" + value + "', not a number. Write a number such as 0.25.");
        }
        return Double.parseDouble(value.strip());
    }
}
