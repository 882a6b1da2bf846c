package org.lcal.engine.transport;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.lcal.engine.build.Fingerprint;
import org.lcal.engine.io.files.FileAccess;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.io.tranus.C1sReader;
import org.lcal.engine.io.tranus.ProjectWriter;
import org.lcal.engine.io.tranus.Study;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Label;

/**
 * Gathers the results of a loop outside the sources, and moves them in when all has succeeded. It replaces nothing but
 * what an earlier loop wrote, and keeps a copy of that.
 */
public final class AgreedDraft {
    private final Workplace place;
    private final Path target;
    private final Path draft;
    private final Optional<AgreedCosts> earlier;
    private final Map<String, Agreement.Basis> scenarios = new LinkedHashMap<>();

    /** Fails at once if the results could not be put in their place. */
    public AgreedDraft(Workplace place, Path target) throws IOException {
        this.place = place;
        this.target = target;
        draft = place.folder().resolve("draft");
        earlier = Optional.of(target)
                .filter(folder -> Files.exists(folder.resolve(Agreement.FILE)))
                .map(folder -> AgreedCosts.read(folder, new Problems(place.home())));
        requireRoom();
    }

    private void requireRoom() throws IOException {
        if (Files.exists(target) && !Files.isDirectory(target)) {
            throw inTheWay(target);
        }
        for (Study.Entry entry : place.project().study().scenarios()) {
            Path file = target.resolve(Agreement.costsFile(entry.code()));
            if (place.runs().of(entry.code()).isPresent() && Files.exists(file) && !isOurs(entry.code())) {
                throw inTheWay(file);
            }
        }
    }

    private BadInput inTheWay(Path file) {
        return new BadInput(
                new Problems(place.home()).place(file),
                "This is not as mvn lcal:transport wrote it, and the agreed costs would replace it.",
                "Move it elsewhere, or delete it.");
    }

    private boolean isOurs(String code) throws IOException {
        return earlier.isPresent()
                && Files.isRegularFile(target.resolve(Agreement.costsFile(code)))
                && earlier.get().isRecorded(code);
    }

    /** The costs that an earlier loop agreed on, if they fit the model. */
    public Optional<Map<Integer, Costs>> earlierCosts() {
        Problems problems = new Problems(place.home());
        return earlier.flatMap(
                agreed -> problems.attempt(() -> agreed.base(place.project(), place.workers(), problems)));
    }

    /** The base year comes first. */
    public void add(Runs.Run run, Equilibrium flows, Map<Integer, Costs> costs) throws IOException {
        Path file = draft.resolve(Agreement.costsFile(run.code()));
        ProjectWriter.writeUndated(file, place.project(), costs);
        scenarios.put(
                run.code(),
                new Agreement.Basis(
                        Fingerprint.ofFile(file),
                        place.runs().checksums(run, FileAccess.UNRECORDED),
                        FlowSketch.of(place.scenario(), flows::allFlows)));
    }

    /** Those that were added for a scenario. They are read again, since the costs of many would not fit in memory. */
    public Map<Integer, Costs> costs(String code) {
        return C1sReader.readAvailable(
                InputFile.of(draft.resolve(Agreement.costsFile(code)), new Problems(place.home())),
                place.scenario(),
                place.workers());
    }

    /**
     * Returns whether the sources have changed.
     *
     * @param replaced where the files of the earlier loop go
     */
    public boolean commit(String ownCosts, List<Double> gaps, Path replaced) throws IOException {
        Agreement record = new Agreement(
                place.scenario().zoning().zones().stream().map(Label::id).toList(), ownCosts, gaps, scenarios);
        List<String> old = new ArrayList<>();
        for (String code :
                earlier.map(agreed -> agreed.record().scenarios().keySet()).orElse(Set.of())) {
            if (isOurs(code)) {
                old.add(Agreement.costsFile(code));
            }
        }
        if (earlier.filter(agreed ->
                        old.size() == scenarios.size() && agreed.record().confirms(record))
                .isPresent()) {
            Folders.delete(draft);
            return false;
        }
        requireRoom();
        if (earlier.isPresent()) {
            old.add(Agreement.FILE);
            Folders.replace(replaced, copy -> {
                for (String name : old) {
                    Folders.copy(target.resolve(name), copy.resolve(name));
                }
            });
        }
        Folders.writeText(draft.resolve(Agreement.FILE), record.text());
        try (Shutdown shutdown = new Shutdown(() -> {})) {
            shutdown.whole(() -> moveIn(old));
        }
        Folders.delete(draft);
        return true;
    }

    /** All files are copied before the first takes its place, so that a full disk changes nothing. The record comes last. */
    private void moveIn(List<String> old) throws IOException {
        List<String> names = Stream.concat(
                        scenarios.keySet().stream().map(Agreement::costsFile), Stream.of(Agreement.FILE))
                .toList();
        try {
            for (String name : names) {
                Folders.delete(Folders.draftOf(target.resolve(name)));
                Folders.copy(draft.resolve(name), Folders.draftOf(target.resolve(name)));
            }
            for (String name : names) {
                Folders.move(Folders.draftOf(target.resolve(name)), target.resolve(name));
            }
        } finally {
            for (String name : names) {
                Folders.delete(Folders.draftOf(target.resolve(name)));
            }
        }
        for (String name : old) {
            if (!names.contains(name)) {
                Folders.delete(target.resolve(name));
            }
        }
    }
}
