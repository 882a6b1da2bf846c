package org.lcal.engine.io.tranus;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.lcal.engine.io.files.Checksums;
import org.lcal.engine.io.files.Folders;

/**
 * The inputs of Tranus's transport model. Tranus wants all of them for every scenario, so a scenario that lacks one
 * takes it from the scenario that it is a variant of, or else from the one before it.
 */
public final class NetworkFiles {
    /** Operators, links, the assignment's parameters, and the categories that turn flows into trips. */
    public static final List<String> KINDS = List.of("P0E", "P1E", "T1E", "F1E");

    /** Traffic counts are optional, and those of one year say nothing of another. */
    private static final String COUNTS = "T2E";

    private final TranusProject project;
    private final Map<String, Lineage> lineages = new LinkedHashMap<>();

    /** The files must be noted as read, since their content decides who has changed one. */
    public NetworkFiles(TranusProject project) {
        this.project = project;
        KINDS.forEach(kind -> lineages.put(
                kind, new Lineage(project, code -> project.file(code, kind).map(NetworkFiles::content))));
    }

    private static String content(Path file) {
        try {
            return Checksums.withoutReturns(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** One for each kind. */
    public List<Lineage> lineages() {
        return List.copyOf(lineages.values());
    }

    /** The files that a scenario uses, by their kinds. */
    public SortedMap<String, Path> of(String scenario) {
        SortedMap<String, Path> files = new TreeMap<>();
        lineages.forEach((kind, lineage) -> lineage.owner(scenario)
                .flatMap(owner -> project.file(owner, kind))
                .ifPresent(file -> files.put(kind, file)));
        project.file(scenario, COUNTS).ifPresent(file -> files.put(COUNTS, file));
        return files;
    }

    /** Whether the base year has any of them. */
    public static boolean exist(TranusProject project) {
        return KINDS.stream()
                .anyMatch(kind -> project.file(project.study().scenario(), kind).isPresent());
    }

    /** Gives the scenario that a study has in hand the files of another one, as far as it has none of its own. */
    void lend(String from, Study to, Path folder) throws IOException {
        for (Map.Entry<String, Path> file : of(from).entrySet()) {
            if (project.file(to.scenario(), file.getKey()).isEmpty()) {
                Folders.copy(file.getValue(), folder.resolve(to.inputFile(file.getKey())));
            }
        }
    }
}
