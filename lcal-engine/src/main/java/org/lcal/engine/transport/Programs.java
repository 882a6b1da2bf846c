package org.lcal.engine.transport;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.lcal.engine.build.Failure;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.wording.DisplayText;

/**
 * Finds programs.
 *
 * @param path the folders of the PATH
 */
public record Programs(List<Path> path) {
    static final List<String> TRANUS = List.of("pasos", "fluj", "trans", "cost");

    public static Programs onPath() {
        return new Programs(
                Stream.of(Objects.requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator, -1))
                        .map(entry -> new File(entry.replace("\"", "")))
                        .filter(File::isAbsolute)
                        .filter(File::isDirectory)
                        .map(File::toPath)
                        .toList());
    }

    /** Tranus's programs by name. They must lie in one folder, since other software has programs of the same names. */
    public Map<String, Path> tranus(Optional<Path> named) {
        List<Path> folders =
                named.map(folder -> List.of(folder, folder.resolve("bin"))).orElse(path);
        Map<String, Path> best = Map.of();
        for (Path folder : folders) {
            Map<String, Path> found = new LinkedHashMap<>();
            TRANUS.forEach(name -> in(folder, name).ifPresent(file -> found.put(name, file)));
            best = found.size() > best.size() ? found : best;
        }
        if (best.size() == TRANUS.size()) {
            return best;
        }
        List<String> lacking = new ArrayList<>(TRANUS);
        lacking.removeAll(best.keySet());
        throw new Failure(
                "Tranus's programs " + DisplayText.enumerate(TRANUS) + " are needed, in one folder. "
                        + named.map(folder -> "lcal.tranus is " + folder
                                        + (Files.isDirectory(folder)
                                                ? ", which lacks " + DisplayText.enumerate(lacking) + "."
                                                : ", which is no folder."))
                                .orElse("No folder on the PATH has them."),
                List.of(
                        "Install Tranus 12, and name the folder of its programs, as in mvn lcal:transport \"-Dlcal.tranus=C:/Tranus/bin\".",
                        "For another transport model, set transport.command in calibration.yaml."));
    }

    /** A name with a folder is seen from the project. {@code java} is the one that runs the build. */
    public Path command(String name, Path project) {
        File file = new File(name.replace('\\', '/'));
        List<Path> folders = file.getParent() != null
                ? List.of((file.isAbsolute() ? file.getParentFile() : new File(project.toFile(), file.getParent())))
                        .stream()
                        .filter(File::isDirectory)
                        .map(File::toPath)
                        .toList()
                : name.equals("java") ? List.of(Path.of(System.getProperty("java.home"), "bin")) : path;
        return folders.stream()
                .flatMap(folder -> in(folder, file.getName()).stream())
                .findFirst()
                .orElseThrow(
                        () -> new Failure(
                                "The program " + Problems.quote(name) + " of transport.command was not found"
                                        + (file.getParent() == null ? " on the PATH." : "."),
                                List.of(
                                        name.contains(" ")
                                                ? "No shell reads the command, so write it as a list with one item for each argument, as in [python, assign.py]."
                                                : "Install it, or give its path from the project's folder, as in ./assign or tools/assign.exe.")));
    }

    /** Under its name or with .exe, in small letters or in capitals. */
    private static Optional<Path> in(Path folder, String name) {
        return Stream.of(name, name + ".exe", name.toUpperCase(Locale.ROOT), name.toUpperCase(Locale.ROOT) + ".EXE")
                .map(each -> new File(folder.toFile(), each))
                .filter(File::isFile)
                .map(file -> file.toPath().toAbsolutePath())
                .findFirst();
    }
}
