package org.lcal.engine.io.yaml;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.InputFile;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionEndEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/** One YAML file while it is being read. */
public final class YamlFile {
    /** Enough for every pair of sectors to share a value. An alias is never copied, so they cost no memory. */
    private static final int MOST_ALIASES = 1_000_000;

    /** The library takes time in the square of the length of a word or a comment. A whole model fits in this many characters. */
    private static final int LONGEST_LINE = 1_000_000;

    /** Room for any of the library's own messages, but not for all the text that it may quote in one. */
    private static final int LONGEST_MESSAGE = 200;

    final Place place;
    final Problems problems;
    final Predicate<String> needsValue;
    final List<Mapping> mappings = new ArrayList<>();
    Placeholders placeholders = new Placeholders(Map.of());

    private YamlFile(Place place, Problems problems, Predicate<String> needsValue) {
        this.needsValue = needsValue;
        this.place = place;
        this.problems = problems;
    }

    /** Hands the top of the file to the reader, then reports every key that the reader never asked for. */
    public static <T> T read(InputFile file, Problems problems, Function<Mapping, T> reader) {
        InputFile.Text text = file.text();
        file.warnOfCodePage(text.charset(), false);
        return read(text.content(), file.place(), problems, path -> false, reader);
    }

    /** A key without a value is a warning, or an error if its path passes the test. */
    public static <T> T read(
            String text, Place place, Problems problems, Predicate<String> needsValue, Function<Mapping, T> reader) {
        YamlFile file = new YamlFile(place, problems, needsValue);
        T result = reader.apply(new Value(file, compose(text, place), "", place).mapping());
        file.mappings.forEach(Mapping::refuseUnknownKeys);
        return result;
    }

    private static @Nullable Node compose(String text, Place place) {
        refuseLongLines(text, place);
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(50_000_000);
        options.setMergeOnCompose(true);
        options.setMaxAliasesForCollections(MOST_ALIASES);
        try {
            refuseLoops(text, options, place);
            return new Composer(new ParserImpl(new StreamReader(text), options), new Resolver(), options)
                    .getSingleNode();
        } catch (MarkedYAMLException e) {
            Mark mark = e.getProblemMark();
            String problem = String.valueOf(e.getProblem()).replaceAll("\\s+", " ");
            throw new BadInput(
                    place.at(mark == null ? 0 : mark.getLine() + 1),
                    "This is not valid YAML: " + problem.substring(0, Math.min(problem.length(), LONGEST_MESSAGE))
                            + ".",
                    text.indexOf('\u00A0') >= 0
                            ? "The file has no-break spaces, as text copied from a web page does. Replace them with blanks."
                            : mark != null && hasPlaceholder(text, mark.getLine())
                                    ? "Put quotes around a text that has a name in braces, as in \"People {year}\"."
                                    : "Indent with blanks, not tabs; put a blank after each colon; quote text that has : or # in it.");
        } catch (YAMLException | ClassCastException | IllegalArgumentException e) {
            throw new BadInput(
                    place,
                    "This is not valid YAML: " + Problems.quote(String.valueOf(e.getMessage())) + ".",
                    "Save it as plain text.");
        }
    }

    private static void refuseLongLines(String text, Place place) {
        long fitting =
                text.lines().takeWhile(line -> line.length() <= LONGEST_LINE).count();
        if (fitting < text.lines().count()) {
            throw new BadInput(
                    place.at((int) fitting + 1),
                    "The line has more than " + LONGEST_LINE + " characters.",
                    "Break it into several lines.");
        }
    }

    private static boolean hasPlaceholder(String text, int line) {
        return text.lines().skip(line).limit(1).anyMatch(Placeholders.IN_BRACES.asPredicate());
    }

    /** The library would follow an alias within its own anchor for ever. It refuses deep nesting by itself. */
    private static void refuseLoops(String text, LoaderOptions options, Place place) {
        Deque<String> open = new ArrayDeque<>();
        ParserImpl parser = new ParserImpl(new StreamReader(text), options);
        boolean hasAliases = text.indexOf('*') >= 0;
        while (hasAliases
                && open.size() <= options.getNestingDepthLimit() + 1
                && !parser.checkEvent(Event.ID.StreamEnd)) {
            Event event = parser.getEvent();
            if (event instanceof CollectionStartEvent start) {
                open.push(Objects.requireNonNullElse(start.getAnchor(), ""));
            } else if (event instanceof CollectionEndEvent) {
                open.pop();
            } else if (event instanceof AliasEvent alias && open.contains(alias.getAnchor())) {
                throw new BadInput(
                        place.at(event.getStartMark().getLine() + 1),
                        "The alias " + Problems.quote("*" + alias.getAnchor())
                                + " stands within what it refers to, which would so contain itself.",
                        "Remove it.");
            }
        }
    }
}
