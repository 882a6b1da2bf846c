package org.lcal.engine.io.settings;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lcal.engine.io.names.Reference;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.problems.Range;
import org.lcal.engine.io.yaml.Mapping;
import org.lcal.engine.io.yaml.Value;

/**
 * The {@code transport} section.
 *
 * @param stated whether there is such a section
 * @param command the program and its arguments; none if Tranus is the transport model
 * @param networks the files that the command is given, by scenario; the key of the base year may be empty
 * @param tolerance the largest relative change of a cost at which land use and transport agree
 * @param rounds the most that may be taken
 * @param timeout the seconds that one run of a program may take
 * @param skip the later scenarios on which transport is not run
 */
public record TransportSettings(
        boolean stated,
        List<String> command,
        Format format,
        Map<Reference, List<String>> networks,
        double tolerance,
        int rounds,
        double timeout,
        List<Reference> skip) {
    /** How flows and costs are exchanged with a command. */
    public enum Format {
        CSV,
        OMX
    }

    /** What an argument can stand for. */
    public enum Placeholder {
        FLOWS,
        COSTS,
        GIVEN,
        NETWORK,
        SCENARIO;

        public String text() {
            return "{" + Value.nameOf(this) + "}";
        }
    }

    private static final double TOLERANCE = 1e-3;

    /** Costs are kept to seven digits, and no assignment is that exact. */
    private static final Range TOLERANCES = Range.between(1e-6, 0.5);

    /** Three times what a network loaded to twice its capacity has needed. */
    private static final int ROUNDS = 30;

    /** Large assignments take hours, and a run that is stopped too early loses them all. */
    private static final double TIMEOUT = 6 * 3600;

    private static final Map<String, Integer> SECONDS = Map.of("s", 1, "min", 60, "h", 3600);
    private static final Pattern TIME = Pattern.compile("(\\d{1,6}(?:\\.\\d{1,6})?) ?(s|min|h)");
    private static final Pattern BRACED = Pattern.compile("\\{[A-Za-z]{1,20}}");

    static TransportSettings read(Mapping top) {
        Mapping section = top.get("transport").mapping();
        List<String> command = command(section.get("command"));
        for (String key : List.of("format", "network")) {
            if (section.has(key) && !section.has("command")) {
                section.get(key)
                        .refuse(
                                "is for a command, and there is none",
                                "Add transport.command, or remove the key to use Tranus's programs and files.");
            }
        }
        return new TransportSettings(
                top.has("transport"),
                command,
                section.get("format").choice(Format.class).orElse(Format.CSV),
                networks(section.get("network"), command),
                section.get("tolerance").number(TOLERANCES).orElse(TOLERANCE),
                section.get("rounds").whole(1, 1000).orElse(ROUNDS),
                timeout(section.get("timeout")),
                section.get("skip").references());
    }

    private static List<String> command(Value value) {
        List<String> words = Settings.items(value, TransportSettings::word);
        if (value.isPresent() && (words.isEmpty() || words.get(0).isBlank())) {
            value.refuse("names no program", "Write it as a list, as in [python, assign.py].");
        }
        return words;
    }

    /** YAML takes a placeholder without quotes for a key without a value. */
    private static Optional<String> word(Value item) {
        Optional<String> word = item.isMapping()
                ? Optional.of(item.mapping().entries().keySet().stream()
                        .map(key -> "{" + key.text() + "}")
                        .collect(Collectors.joining()))
                : item.required().text();
        List<String> known =
                Stream.of(Placeholder.values()).map(Placeholder::text).toList();
        word.stream()
                .flatMap(text -> BRACED.matcher(text).results())
                .map(MatchResult::group)
                .filter(braced -> !known.contains(braced))
                .forEach(braced -> item.refuse(
                        "has " + braced + ", which stands for nothing",
                        Reference.suggest(braced, known) + "There are " + String.join(", ", known) + "."));
        return word;
    }

    private static Map<Reference, List<String>> networks(Value value, List<String> command) {
        if (!value.isPresent() && command.stream().anyMatch(word -> word.contains(Placeholder.NETWORK.text()))) {
            value.refuse("is missing, and the command has {network}", "Name the file or folder of the network.");
        }
        return value.isMapping()
                ? Settings.bySector(value, files -> Optional.of(Settings.items(files.required(), Value::text)))
                : Map.of(new Reference("", value.place()), Settings.items(value, Value::text));
    }

    private static double timeout(Value value) {
        return value.text()
                .map(text -> {
                    Matcher time = TIME.matcher(text.strip());
                    double seconds = time.matches()
                            ? Double.parseDouble(time.group(1)) * SECONDS.getOrDefault(time.group(2), 0)
                            : 0;
                    if (seconds == 0) {
                        value.refuse(
                                "is " + Problems.quote(text), "Give a time with its unit, as in 90s, 20min or 12h.");
                    }
                    return seconds;
                })
                .orElse(TIMEOUT);
    }

    public boolean usesTranus() {
        return command.isEmpty();
    }

    public boolean has(Placeholder placeholder) {
        return command.stream().anyMatch(word -> word.contains(placeholder.text()));
    }
}
