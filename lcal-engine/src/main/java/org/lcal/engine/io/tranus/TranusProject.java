package org.lcal.engine.io.tranus;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lcal.engine.io.builders.Origins;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.Scenario;

/** A scenario with the study that it belongs to and, if it was read from a Tranus folder, the files it came from. */
public final class TranusProject {
    private final Study study;
    private final Scenario scenario;
    private final Origins origins;
    private final Map<TextKind, Source> sources;
    private final SortedMap<String, Path> others;
    private final boolean hasUsableCosts;
    private Optional<TranusProject> replaced = Optional.empty();
    private List<LaterScenario> later = List.of();
    private Optional<InputFile> results = Optional.empty();
    private final Map<TextKind, Charset> charsets = new EnumMap<>(TextKind.class);

    /** A text file and the name under which to write it. */
    public record Source(Document document, String name) {}

    /** A project that has none of the files that we write yet, only others to hand on. */
    public TranusProject(Study study, Scenario scenario, Origins origins, SortedMap<String, Path> others) {
        this(study, scenario, origins, Map.of(), others, false);
    }

    TranusProject(
            Study study,
            Scenario scenario,
            Origins origins,
            Map<TextKind, Source> sources,
            SortedMap<String, Path> others,
            boolean hasUsableCosts) {
        this.study = study;
        this.scenario = scenario;
        this.origins = origins;
        this.sources = sources;
        this.others = inCapitals(study, others);
        this.hasUsableCosts = hasUsableCosts;
    }

    /** Outside Windows, Tranus finds its files and its scenarios' folders only in capitals. */
    private static SortedMap<String, Path> inCapitals(Study study, SortedMap<String, Path> files) {
        Set<String> scenarios =
                study.scenarios().stream().map(Study.Entry::code).collect(Collectors.toSet());
        Pattern own = Pattern.compile("(W_)?" + Pattern.quote(study.code()) + "(\\w{3})?\\.[A-Z]\\d[ES]");
        SortedMap<String, Path> renamed = new TreeMap<>();
        files.forEach((name, file) -> {
            int slash = name.indexOf('/');
            String folder = name.substring(0, Math.max(0, slash)).toUpperCase(Locale.ROOT);
            String rest = name.substring(slash + 1);
            String capitals = rest.toUpperCase(Locale.ROOT);
            String proper = slash < 0 || scenarios.contains(folder)
                    ? (slash < 0 ? "" : folder + "/") + (own.matcher(capitals).matches() ? capitals : rest)
                    : name;
            renamed.put(files.containsKey(proper) || renamed.containsKey(proper) ? name : proper, file);
        });
        return renamed;
    }

    /** Has names in a code page that we cannot tell written with the bytes that they were read from. */
    public TranusProject keepingBytes(Optional<Charset> zoneNames, Optional<Charset> otherNames) {
        for (TextKind kind : TextKind.values()) {
            (kind == TextKind.Z1E ? zoneNames : otherNames).ifPresent(charset -> charsets.put(kind, charset));
        }
        return this;
    }

    /** The encoding in which Tranus gets a file and the names in it. */
    Charset charset(TextKind kind) {
        return source(kind)
                .map(source -> source.document().charset())
                .orElse(charsets.getOrDefault(kind, StandardCharsets.UTF_8));
    }

    /**
     * Adds the scenarios that follow the calibrated one, each after its previous one, and the L1S of an earlier
     * calibration.
     */
    public TranusProject having(List<LaterScenario> scenarios, Optional<InputFile> l1s) {
        later = List.copyOf(scenarios);
        results = l1s;
        return this;
    }

    /** The project with other costs for the base year, and its later scenarios in keeping with those. */
    public TranusProject withCosts(Map<Integer, Costs> base, List<LaterScenario> scenarios) {
        SortedMap<String, Path> kept = new TreeMap<>(others);
        kept.keySet().removeIf(name -> ResultFiles.isAny(ResultFiles.costs(study), study, name));
        TranusProject changed = new TranusProject(study, scenario.withCosts(base), origins, sources, kept, false);
        changed.charsets.putAll(charsets);
        changed.replaced = Optional.of(this);
        return changed.having(scenarios, results);
    }

    /** The project with the modeller's own costs, or without any, if this one has others. */
    public Optional<TranusProject> replaced() {
        return replaced;
    }

    /** Whether QTRANUS wrote the files, as their titles say. */
    public boolean isFromQtranus() {
        return sources.values().stream()
                .anyMatch(source ->
                        source.document().text.content().lines().limit(2).anyMatch(line -> line.contains("QTRANUS")));
    }

    public List<LaterScenario> later() {
        return later;
    }

    /** The L1S that came with the project. */
    public Optional<InputFile> earlierResults() {
        return results;
    }

    public Study study() {
        return study;
    }

    public Scenario scenario() {
        return scenario;
    }

    public Origins origins() {
        return origins;
    }

    Optional<Source> source(TextKind kind) {
        return Optional.ofNullable(sources.get(kind));
    }

    /** The files to hand on unchanged, by the name to give them. */
    public SortedMap<String, Path> others() {
        return Collections.unmodifiableSortedMap(others);
    }

    /** One of those files, as Tranus would find it for a scenario. */
    public Optional<Path> file(String scenarioCode, String extension) {
        return ProjectFolder.candidates(study.code() + scenarioCode + "." + extension, scenarioCode).stream()
                .flatMap(name -> Stream.ofNullable(others.get(name)))
                .findFirst();
    }

    /** Whether the files handed on include a C1S that Tranus can use with this scenario. */
    boolean hasUsableCosts() {
        return hasUsableCosts;
    }

    Stamp stamp(Study written, LocalDateTime date) {
        return new Stamp(written, date, this::charset);
    }
}
