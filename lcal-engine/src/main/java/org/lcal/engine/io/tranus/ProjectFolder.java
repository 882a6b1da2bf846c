package org.lcal.engine.io.tranus;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.lcal.engine.io.BadInput;
import org.lcal.engine.io.Folders;
import org.lcal.engine.io.InputFile;
import org.lcal.engine.io.Place;
import org.lcal.engine.io.Problems;

/** Finds files in a Tranus project folder the way Tranus does on Windows, whatever their letter case. */
public final class ProjectFolder {
    private final Path folder;
    private final Problems problems;
    private final SortedMap<String, Path> files;

    public ProjectFolder(Path folder, Problems problems) {
        this.folder = folder;
        this.problems = problems;
        try {
            files = Files.isDirectory(folder) ? Folders.list(folder) : new TreeMap<>();
        } catch (IOException e) {
            throw new BadInput(
                    problems.place(folder), "The folder cannot be listed.", "Check its permissions and links.");
        }
    }

    /** Every file by its name relative to the folder. */
    SortedMap<String, Path> files() {
        return files;
    }

    Place place() {
        return problems.place(folder);
    }

    /** A file and its name as Tranus on any system finds it: in capitals. */
    public record Found(InputFile file, String canonical) {}

    /** Tries the project folder, then the scenario's, and in each the plain name, then with {@code W_} in front. */
    public Optional<Found> find(String name, String scenario) {
        for (String candidate : candidates(name, scenario)) {
            List<String> matches =
                    files.keySet().stream().filter(candidate::equalsIgnoreCase).toList();
            if (matches.size() > 1) {
                throw new BadInput(
                        place(),
                        "The files " + String.join(" and ", matches) + " differ only in letter case.",
                        "Remove all but one.");
            }
            if (!matches.isEmpty()) {
                Path file = Objects.requireNonNull(files.get(matches.get(0)));
                return Optional.of(new Found(InputFile.of(file, problems), candidate));
            }
        }
        return Optional.empty();
    }

    Found require(String name, String scenario, String remedy) {
        return find(name, scenario)
                .orElseThrow(() -> new BadInput(
                        place(), "There is no file " + String.join(" or ", candidates(name, scenario)) + ".", remedy));
    }

    static List<String> candidates(String name, String scenario) {
        return scenario.isEmpty()
                ? List.of(name, "W_" + name)
                : List.of(name, "W_" + name, scenario + "/" + name, scenario + "/W_" + name);
    }
}
