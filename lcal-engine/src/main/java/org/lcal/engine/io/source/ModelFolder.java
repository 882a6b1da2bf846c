package org.lcal.engine.io.source;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lcal.engine.io.names.Reference;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.io.tranus.ProjectFolder;
import org.lcal.engine.io.tranus.Study;

/** The files of a model source, found whatever their letter case. */
final class ModelFolder {
    /** The version of the format that this release writes, and the newest that it reads. */
    static final int FORMAT = 1;

    static final String MODEL = "model.yaml";
    static final String ZONES = "zones.csv";
    static final String OBSERVATIONS = "observations.csv";
    static final String TRADE = "trade.csv";
    static final String RESTRICTIONS = "restrictions.csv";

    /** Its files are copied into every written Tranus project as they are. */
    static final String EXTRA = "extra/";

    private static final Pattern TABLE =
            Pattern.compile("([^/.]+)(\\.(csv|tsv|txt|xlsx?|xlsm|ods|gz|zip|parquet|yml))*");

    private final Problems problems;
    private final ProjectFolder folder;
    private final Place place;

    ModelFolder(Path path, Problems problems) {
        folder = new ProjectFolder(path, problems);
        place = problems.place(path);
        this.problems = problems;
    }

    Optional<InputFile> find(String name) {
        return folder.findExactly(name.replace('\\', '/').replaceFirst("^\\./", ""));
    }

    /** Where a file is, or would be. */
    Place place(String name) {
        return find(name).map(InputFile::place).orElse(new Place(place.file() + "/" + name, 0));
    }

    /** A table that may be absent. One that is there under a name that is not read must not count as absent. */
    Optional<InputFile> findTable(String name) {
        Optional<InputFile> found = find(name);
        String stem = name.substring(0, name.indexOf('.'));
        for (Map.Entry<String, Path> file : found.isPresent()
                ? Set.<Map.Entry<String, Path>>of()
                : folder.files().entrySet()) {
            Matcher other = TABLE.matcher(file.getKey().toLowerCase(Locale.ROOT));
            if (other.matches() && Reference.distance(other.group(1), stem) <= 1) {
                InputFile near = InputFile.of(file.getValue(), problems);
                problems.run(() -> {
                    near.read(() -> true);
                    throw new BadInput(
                            near.place(),
                            "The table is not read under this name.",
                            "Save it as " + name + ", or move it out of this folder.");
                });
            }
        }
        return found;
    }

    InputFile require(String name) {
        return findTable(name)
                .orElseThrow(() -> new BadInput(
                        place,
                        "There is no file " + name + ".",
                        "Add it; lcal:init in an empty folder writes a starter to copy from."));
    }

    /** A file that model.yaml names. It must lie in this folder, all of which decides whether results are current. */
    InputFile require(String name, Place named) {
        return find(name)
                .orElseThrow(() -> new BadInput(
                        named,
                        "There is no file " + Problems.quote(name) + " in " + place + ".",
                        Reference.suggest(name, folder.files().keySet()) + "Give its path from that folder."));
    }

    /** By their names within the folder of extras. */
    SortedMap<String, Path> extras() {
        SortedMap<String, Path> extras = new TreeMap<>();
        folder.files().forEach((name, file) -> {
            if (name.regionMatches(true, 0, EXTRA, 0, EXTRA.length())) {
                extras.put(name.substring(EXTRA.length()), file);
            }
        });
        return extras;
    }

    Optional<InputFile> results(Study study) {
        return folder.results(study);
    }
}
