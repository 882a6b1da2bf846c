package org.lcal.engine.io.yaml;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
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
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/** One YAML file while it is being read. */
public final class YamlFile {
    final Place place;
    final Problems problems;
    final List<Mapping> mappings = new ArrayList<>();

    private YamlFile(Place place, Problems problems) {
        this.place = place;
        this.problems = problems;
    }

    /** Hands the top of the file to the reader, then reports every key that the reader never asked for. */
    public static <T> T read(InputFile file, Problems problems, Function<Mapping, T> reader) {
        return read(file.text().content(), file.place(), problems, reader);
    }

    public static <T> T read(String text, Place place, Problems problems, Function<Mapping, T> reader) {
        YamlFile file = new YamlFile(place, problems);
        T result = reader.apply(new Value(file, compose(text, place), "", place).mapping());
        file.mappings.forEach(Mapping::refuseUnknownKeys);
        return result;
    }

    private static @Nullable Node compose(String text, Place place) {
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(50_000_000);
        options.setMergeOnCompose(true);
        try {
            return new Composer(new ParserImpl(new StreamReader(text), options), new Resolver(), options)
                    .getSingleNode();
        } catch (MarkedYAMLException e) {
            Mark mark = e.getProblemMark();
            throw new BadInput(
                    place.at(mark == null ? 0 : mark.getLine() + 1),
                    "This is not valid YAML: " + String.valueOf(e.getProblem()).replaceAll("\\s+", " ") + ".",
                    text.indexOf('\u00A0') >= 0
                            ? "The file has no-break spaces, as text copied from a web page does. Replace them with blanks."
                            : "Indent with blanks, not tabs; put a blank after each colon; quote text that has : or # in it.");
        } catch (YAMLException | ClassCastException | IllegalArgumentException e) {
            throw new BadInput(
                    place,
                    "This is not valid YAML: " + Problems.quote(String.valueOf(e.getMessage())) + ".",
                    "Save it as plain text.");
        }
    }
}
