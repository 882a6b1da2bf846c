package org.lcal.engine.io.source;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lcal.engine.io.builders.Origins;
import org.lcal.engine.io.names.Reference;
import org.lcal.engine.io.outlines.ZoneOutlines;
import org.lcal.engine.io.packed.FileName;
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
            Pattern.compile("([^/.]++)(?:\\.(?:csv|tsv|txt|xlsm|xlsx?|ods|gz|zip|parquet|yml))*+");

    /** What may follow the name of a table in place of .csv. */
    private static final String OTHER_ENDINGS = "\\.(xlsx|xlsm|csv\\.gz|csv\\.zip|zip)";

    private final Path path;
    private final Problems problems;
    private final Origins origins;
    private final ProjectFolder folder;
    private final Place place;
    private final AssumedCosts assumedCosts;

    /** Those that have been named, so that a sheet or an archive is unpacked once. */
    private final Map<String, Optional<InputFile>> found = new ConcurrentHashMap<>();

    ModelFolder(Path path, Problems problems) {
        this(path, problems, new Origins(Origins.Format.MODEL));
    }

    /** Files from other folders, and what costs assume, are noted in the origins. */
    ModelFolder(Path path, Problems problems, Origins origins) {
        this.path = path;
        this.problems = problems;
        this.origins = origins;
        folder = new ProjectFolder(path, problems);
        place = problems.place(path);
        assumedCosts = new AssumedCosts(this, origins, problems);
    }

    AssumedCosts assumedCosts() {
        return assumedCosts;
    }

    /** By its path from this folder, which may lead to another one of the project, and on to a part of the file. */
    Optional<InputFile> find(String name) {
        return found.computeIfAbsent(name, key -> {
            FileName parts = FileName.of(name.replace('\\', '/'));
            return folder.findExactly(parts.file().replaceFirst("^\\./", ""))
                    .or(() -> inProject(parts.file()).flatMap(this::shared))
                    .map(file -> parts.part().isEmpty() ? file : file.choosing(parts.part()));
        });
    }

    /** Where a path that leaves this folder leads, if that is among the project's sources. */
    private Optional<Path> inProject(String name) {
        try {
            return Optional.of(path.resolve(name).normalize())
                    .filter(file -> name.contains("../")
                            && !name.startsWith("/")
                            && !problems.place(file).file().matches("(?is)(\\.\\.|target)(/.*)?|/.*|.:.*"));
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    private Optional<InputFile> shared(Path file) {
        Optional<InputFile> shared = Optional.ofNullable(file.getParent())
                .flatMap(this::listing)
                .map(own -> own.findExactly(String.valueOf(file.getFileName())))
                .orElseGet(() -> Optional.of(InputFile.of(file, problems)).filter(own -> Files.isRegularFile(file)));
        shared.ifPresent(own -> origins.noteShared(own.path()));
        return shared;
    }

    /** The project's own folder is not listed, since it holds the outputs too. */
    private Optional<ProjectFolder> listing(Path other) {
        return problems.place(other).file().matches("\\.\\.?")
                ? Optional.empty()
                : Optional.of(new ProjectFolder(other, problems));
    }

    /** The files with some names, directly in this folder or in another one that is given as a path from here. */
    List<InputFile> matching(String where, Pattern names) {
        return (where.isEmpty() ? Optional.of(folder) : inProject(where).flatMap(this::listing))
                .stream()
                        .flatMap(own -> own.files().keySet().stream())
                        .filter(names.asMatchPredicate())
                        .flatMap(name -> find(where + name).stream())
                        .toList();
    }

    /** Where a file is, or would be. */
    Place place(String name) {
        return find(name)
                .or(() -> otherForms(name).stream().findFirst())
                .map(InputFile::place)
                .orElse(new Place(place.file() + "/" + name, 0));
    }

    /** A table with a fixed name, as a workbook or in an archive. */
    private List<InputFile> otherForms(String name) {
        return name.endsWith(".csv")
                ? matching("", Pattern.compile("(?i)" + Pattern.quote(new FileName(name, "").stem()) + OTHER_ENDINGS))
                        .stream()
                        .filter(file -> !isOutlines(file))
                        .toList()
                : List.of();
    }

    private static boolean isOutlines(InputFile file) {
        return ZoneOutlines.USUAL_NAME
                        .matcher(String.valueOf(file.path().getFileName()))
                        .matches()
                && ZoneOutlines.holdsOutlines(file);
    }

    /** A table that may be absent. One that is there under a name that is not read must not count as absent. */
    Optional<InputFile> findTable(String name) {
        List<InputFile> forms = find(name).map(List::of).orElseGet(() -> otherForms(name));
        if (forms.size() > 1) {
            throw new BadInput(
                    forms.get(0).place(),
                    "The table is also there as " + forms.get(1).place() + ".",
                    "Keep only one in this folder.");
        }
        if (forms.isEmpty()) {
            refuseMisnamed(name);
        }
        return forms.stream().findFirst();
    }

    private void refuseMisnamed(String name) {
        String stem = name.substring(0, name.indexOf('.'));
        folder.files().forEach((own, file) -> {
            Matcher other = TABLE.matcher(own.toLowerCase(Locale.ROOT));
            if (other.matches() && Reference.distance(other.group(1), stem) <= 1) {
                InputFile near = InputFile.of(file, problems);
                problems.run(() -> {
                    if (!isOutlines(near)) {
                        near.read(() -> true);
                        throw new BadInput(
                                near.place(),
                                "The table is not read under this name.",
                                "Save it as " + name + ", or move it out of this folder.");
                    }
                });
            }
        });
    }

    InputFile require(String name) {
        return findTable(name)
                .orElseThrow(() -> new BadInput(
                        place,
                        "There is no file " + name + ".",
                        "Add it; lcal:init in an empty folder writes a starter to copy from."));
    }

    /** A file that model.yaml names. */
    InputFile require(String name, Place named) {
        return find(name).orElseThrow(() -> {
            String file = FileName.of(name.replace('\\', '/')).file();
            return inProject(file)
                    .map(other -> new BadInput(
                            named,
                            "There is no file " + problems.place(other) + ", where " + Problems.quote(name) + " leads.",
                            "Give its path from " + place + "."))
                    .orElseGet(() -> file.contains("../") || file.matches("(?s)/.*|.:.*")
                            ? new BadInput(
                                    named,
                                    Problems.quote(name) + " is not a path to one of the project's sources.",
                                    "Copy the file into the project, outside target, and give its path from " + place
                                            + ".")
                            : new BadInput(
                                    named,
                                    "There is no file " + Problems.quote(file) + " in " + place + ".",
                                    Reference.suggest(file, folder.files().keySet())
                                            + "Give its path from that folder."));
        });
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
