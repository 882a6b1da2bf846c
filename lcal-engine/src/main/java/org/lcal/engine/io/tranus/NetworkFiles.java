package org.lcal.engine.io.tranus;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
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
    private final Map<String, Map<String, String>> owners = new HashMap<>();

    public NetworkFiles(TranusProject project) {
        this.project = project;
        KINDS.forEach(kind -> owners.put(
                kind, project.inherited(code -> project.file(code, kind).isPresent())));
    }

    /** The scenario whose file of a kind another one uses. */
    public Optional<String> owner(String scenario, String kind) {
        return Optional.ofNullable(owners.getOrDefault(kind, Map.of()).get(scenario));
    }

    /** The files that a scenario uses, by their kinds. */
    public SortedMap<String, Path> of(String scenario) {
        SortedMap<String, Path> files = new TreeMap<>();
        KINDS.forEach(kind -> owner(scenario, kind)
                .flatMap(owner -> project.file(owner, kind))
                .ifPresent(file -> files.put(kind, file)));
        project.file(scenario, COUNTS).ifPresent(file -> files.put(COUNTS, file));
        return files;
    }

    /** Whether the base year has any of them. */
    public boolean exist() {
        return !of(project.study().scenario()).isEmpty();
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
