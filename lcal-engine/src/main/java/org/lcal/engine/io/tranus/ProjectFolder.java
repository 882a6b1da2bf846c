package org.lcal.engine.io.tranus;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.InputFile;

/** Finds files in a Tranus project folder the way Tranus does on Windows, whatever their letter case. */
public final class ProjectFolder {
    private final Path folder;
    private final Problems problems;
    private final SortedMap<String, Path> files;

    public ProjectFolder(Path folder, Problems problems) {
        this.folder = folder;
        this.problems = problems;
        try {
            files = problems.files().list(folder);
        } catch (IOException e) {
            throw new BadInput(
                    problems.place(folder), "The folder cannot be listed.", "Check its permissions and links.");
        }
    }

    /** Every file by its name relative to the folder. */
    public SortedMap<String, Path> files() {
        return files;
    }

    Place place() {
        return problems.place(folder);
    }

    /** A file and its name as Tranus on any system finds it: in capitals. */
    public record Found(InputFile file, String canonical) {}

    /** Tries the project folder, then the scenario's, and in each the plain name, then with {@code W_} in front. */
    public Optional<Found> find(String name, String scenario) {
        return candidates(name, scenario).stream()
                .flatMap(candidate -> findExactly(candidate).map(file -> new Found(file, candidate)).stream())
                .findFirst();
    }

    /** The same file in every place where it is, the one that counts first. */
    List<InputFile> findAll(String name, String scenario) {
        return candidates(name, scenario).stream()
                .flatMap(candidate -> findExactly(candidate).stream())
                .toList();
    }

    /** Tranus writes into the scenario's folder, so an old result in the top folder hides each new one. */
    static void warnOfHidden(List<InputFile> all, Problems problems) {
        all.stream()
                .skip(1)
                .forEach(hidden -> problems.warn(
                        hidden.place(),
                        "The file is not read, since Tranus finds " + all.get(0).place() + " first.",
                        "Remove the older of the two."));
    }

    /** Whether there is any file with the costs of the scenario in hand. */
    boolean hasCosts(Study study) {
        return ResultFiles.costs(study)
                .anyMatch(name -> find(name, study.scenario()).isPresent());
    }

    /** The L1S of the scenario in hand. */
    public Optional<InputFile> results(Study study) {
        return find(study.code() + study.scenario() + ".L1S", study.scenario()).map(Found::file);
    }

    /** The file with this relative name, in any letter case. */
    public Optional<InputFile> findExactly(String name) {
        List<Map.Entry<String, Path>> matches = files.entrySet().stream()
                .filter(file -> file.getKey().equalsIgnoreCase(name))
                .toList();
        if (matches.size() > 1) {
            throw new BadInput(
                    place(),
                    "The files " + matches.get(0).getKey() + " and "
                            + matches.get(1).getKey() + " differ only in letter case.",
                    "Remove all but one.");
        }
        return matches.stream().findFirst().map(file -> InputFile.of(file.getValue(), problems));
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
