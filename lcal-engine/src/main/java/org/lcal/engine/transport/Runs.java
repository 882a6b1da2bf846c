package org.lcal.engine.transport;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lcal.engine.io.builders.Origins;
import org.lcal.engine.io.files.Checksums;
import org.lcal.engine.io.files.FileAccess;
import org.lcal.engine.io.names.Reference;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.settings.TransportSettings;
import org.lcal.engine.io.tranus.Handover;
import org.lcal.engine.io.tranus.LaterScenario;
import org.lcal.engine.io.tranus.Lineage;
import org.lcal.engine.io.tranus.NetworkFiles;
import org.lcal.engine.io.tranus.Study;
import org.lcal.engine.io.tranus.TranusProject;
import org.lcal.engine.wording.DisplayText;

/** The scenarios on which the transport model is run, each with its network. */
public final class Runs {
    private static final String COMMAND = "transport.command";

    private final TranusProject project;
    private final TransportSettings settings;
    private final Lookup lookup;
    private final Map<String, Run> runs = new LinkedHashMap<>();
    private final Map<String, String> spared = new LinkedHashMap<>();

    /**
     * One scenario.
     *
     * @param files those that make up its network: Tranus's by their kinds, a command's by their names
     * @param named the files and folders that a command is given
     * @param lineages say whose files those are
     */
    public record Run(String code, SortedMap<String, Path> files, List<Path> named, List<Lineage> lineages) {
        /** Whether a file of its own differs from that of the scenario before. */
        public boolean isNew() {
            return lineages.stream().anyMatch(lineage -> lineage.changes(code));
        }

        /** A warning if it cannot have both its reference's network and that of its past. */
        public Optional<String> loss() {
            return lineages.stream()
                    .flatMap(lineage -> lineage.lost(code).stream()
                            .map(lost -> "Scenario " + code + " takes the network of "
                                    + lineage.owner(code).orElseThrow()
                                    + ", as a variant, and so loses what " + lost
                                    + " has changed in it. Give " + code + " a network of its own with both changes."))
                    .findFirst();
        }

        public String networkInWords() {
            List<String> lenders = lineages.stream()
                    .flatMap(lineage -> lineage.owner(code).stream())
                    .distinct()
                    .toList();
            List<String> others =
                    lenders.stream().filter(lender -> !lender.equals(code)).toList();
            return others.isEmpty()
                    ? "its own network"
                    : (lenders.contains(code) ? "its own network files and those of " : "the network of ")
                            + DisplayText.enumerate(others);
        }
    }

    /** The files of the scenario project, each noted as read. */
    public interface Lookup {
        /** Of a name in the settings. */
        Path path(String name);

        /** The file itself, or all within a folder; none if there is neither. */
        List<Path> files(Path path);

        /** Whether there is such a file within the project. */
        boolean isOwnFile(String name);
    }

    /** Notes what is wrong with the settings. */
    public Runs(TranusProject project, TransportSettings settings, Lookup lookup, Problems problems) {
        this.project = project;
        this.settings = settings;
        this.lookup = lookup;
        Function<String, Run> runOf = settings.usesTranus() ? inTranus() : ofCommand(problems);
        Set<String> skipped = settings.skip().stream()
                .map(code -> codeOf(code, false, problems))
                .collect(Collectors.toCollection(HashSet::new));
        Map<String, LaterScenario> later = new HashMap<>();
        project.later().forEach(each -> later.put(each.entry().code(), each));
        Lineage sources = new Lineage(
                project,
                code -> Optional.of(code).filter(own -> runOf.apply(own).isNew() || namesCosts(own, later)));
        runs.put(project.study().scenario(), runOf.apply(project.study().scenario()));
        for (LaterScenario each : project.later()) {
            String code = each.entry().code();
            String source = sources.owner(code).orElse("");
            if (skipped.contains(code) || skipped.contains(each.entry().previous())) {
                spared.put(code, skipped.add(code) ? "it follows one that is skipped" : "transport.skip names it");
            } else if (Handover.isGoBetween(each.entry())) {
                spared.put(code, "it only holds costs for another scenario");
            } else if (namesCosts(source, later) && !runOf.apply(source).isNew()) {
                spared.put(code, "it has the costs that " + source + " names, and no network for them");
            } else {
                runs.put(code, runOf.apply(code));
            }
        }
    }

    private static boolean namesCosts(String code, Map<String, LaterScenario> later) {
        LaterScenario own = later.get(code);
        return own != null
                && own.costs().isPresent()
                && !own.costs().equals(own.variantOf().map(later::get).flatMap(LaterScenario::costs));
    }

    private String codeOf(Reference given, boolean mayBeBase, Problems problems) {
        List<String> codes = Stream.concat(
                        Stream.of(project.study().scenario()).filter(base -> mayBeBase),
                        project.study().later().stream().map(Study.Entry::code))
                .toList();
        String code = given.text().isEmpty()
                ? project.study().scenario()
                : given.text().toUpperCase(Locale.ROOT);
        if (!codes.contains(code)) {
            problems.error(
                    given.place(),
                    "There is no " + (mayBeBase ? "" : "later ") + "scenario " + Problems.quote(given.text()) + ".",
                    codes.isEmpty() ? "Remove it." : "Choose from " + Problems.listed(codes) + ".");
        }
        return code;
    }

    private Function<String, Run> inTranus() {
        NetworkFiles network = new NetworkFiles(project);
        return code -> new Run(code, network.of(code), List.of(), network.lineages());
    }

    /** The project's files that the command itself names, such as its script, count as part of every network. */
    private Function<String, Run> ofCommand(Problems problems) {
        Map<String, List<Path>> named = new HashMap<>();
        settings.networks().forEach((key, names) -> {
            named.put(
                    codeOf(key, true, problems),
                    names.stream().map(lookup::path).toList());
        });
        if (!named.containsKey(project.study().scenario())) {
            problems.error(
                    settings.networks().keySet().stream()
                            .findFirst()
                            .map(Reference::place)
                            .orElse(new Place("calibration.yaml", 0)),
                    "transport.network has none for the base year, "
                            + project.study().scenario() + ".",
                    "Add it. Each later scenario without one takes that of the scenario before.");
        }
        Lineage lineage = new Lineage(project, code -> Optional.ofNullable(named.get(code)));
        return code -> {
            String owner = lineage.owner(code).orElse("");
            List<Path> paths = named.getOrDefault(owner, List.of());
            SortedMap<String, Path> files = new TreeMap<>();
            Stream.concat(
                            paths.stream(),
                            settings.command().stream()
                                    .map(word -> word.replace(TransportSettings.Placeholder.SCENARIO.text(), code))
                                    .flatMap(word -> Stream.of(word, word.substring(word.indexOf('=') + 1)))
                                    .filter(word -> word.chars().noneMatch(Character::isISOControl))
                                    .filter(lookup::isOwnFile)
                                    .map(lookup::path))
                    .flatMap(path -> lookup.files(path).stream())
                    .forEach(file -> files.put(problems.place(file).file(), file));
            return new Run(code, files, paths, List.of(lineage));
        };
    }

    /** Notes each file that a run would lack. A build that runs no program can do without them. */
    public void requireNetworks(Path sources, Problems problems) {
        String base = project.study().scenario();
        List<String> lacking = NetworkFiles.KINDS.stream()
                .filter(kind -> settings.usesTranus() && !base().files().containsKey(kind))
                .map(kind -> "W_" + project.study().code() + base + "." + kind)
                .toList();
        if (!lacking.isEmpty()) {
            problems.error(
                    problems.place(sources),
                    "The base year lacks " + DisplayText.enumerate(lacking) + ", which Tranus's transport model needs.",
                    "Put its network files into the folder "
                            + (project.origins().format() == Origins.Format.MODEL ? "extra/" : "") + base
                            + " there. For another transport model, set transport.command in calibration.yaml.");
        }
        settings.networks()
                .forEach((key, names) -> names.stream()
                        .filter(name -> lookup.files(lookup.path(name)).isEmpty())
                        .forEach(name -> problems.error(
                                key.place(),
                                "There is no file " + Problems.quote(name) + " for transport.network.",
                                "Give the path of a file or a folder, as seen from the pom.")));
    }

    public Run base() {
        return Objects.requireNonNull(runs.get(project.study().scenario()));
    }

    /** In their order, the base year first. */
    public Collection<Run> all() {
        return runs.values();
    }

    /** Nothing for a scenario that is not run. */
    public Optional<Run> of(String code) {
        return Optional.ofNullable(runs.get(code));
    }

    /** Why each other scenario is not run. */
    public Map<String, String> spared() {
        return spared;
    }

    /** The checksum of each part of a network, whatever line endings Git has given it. */
    public SortedMap<String, String> checksums(Run run, FileAccess access) throws IOException {
        SortedMap<String, String> checksums = new TreeMap<>();
        for (Map.Entry<String, Path> file : run.files().entrySet()) {
            checksums.put(file.getKey(), Checksums.withoutReturns(access.open(file.getValue())));
        }
        if (!settings.usesTranus()) {
            checksums.put(COMMAND, Checksums.brief(String.join("\n", settings.command())));
        }
        return checksums;
    }
}
