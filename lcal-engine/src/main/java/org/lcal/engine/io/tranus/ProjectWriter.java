package org.lcal.engine.io.tranus;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.forecast.Increment;
import org.lcal.engine.forecast.SupplyTies;
import org.lcal.engine.forecast.Year;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Sector;
import org.lcal.engine.numerics.Workers;

/** Writes a complete Tranus project: the modeller's files with any changed values, the costs, and results. */
public final class ProjectWriter {
    /**
     * Tranus holds prices still in its first 20 iterations and then pulls shadow prices towards 0. Counting these as
     * done lets {@code lcal -A} go on from our results without disturbing them.
     */
    private static final int WARM_UP = 20;

    private final TranusProject project;
    private final Study study;
    private final Stamp stamp;

    public ProjectWriter(TranusProject project, LocalDateTime date) {
        this(project, project.study(), date);
    }

    /** For the scenario that the given study has in hand. */
    public ProjectWriter(TranusProject project, Study study, LocalDateTime date) {
        this.project = project;
        this.study = study;
        stamp = project.stamp(study, date);
    }

    /** The same with later scenarios that follow the scenario's parameters. */
    public void writeInputs(Path folder, Scenario scenario) throws IOException {
        writeInputs(
                folder, scenario, new Handover(project, Year.asObserved(scenario), SupplyTies.NONE, Map.of(), false));
    }

    /**
     * Writes the input files of every scenario into a new folder.
     *
     * @param scenario the project's scenario, or one with other values but the same zones, sectors and costs
     */
    public void writeInputs(Path folder, Scenario scenario, Handover later) throws IOException {
        Set<String> rewritten = later.steps().stream()
                .flatMap(step -> Stream.concat(step.given().l1e().stream(), outdatedL2e(step).stream()))
                .map(TranusProject.Source::name)
                .collect(Collectors.toSet());
        for (Map.Entry<String, Path> other : project.others().entrySet()) {
            if (!rewritten.contains(other.getKey())
                    && !ResultFiles.isOutdated(project.study(), other.getKey())
                    && !ResultFiles.isLaterCosts(project.study(), other.getKey())) {
                Folders.copy(other.getValue(), folder.resolve(other.getKey()));
            }
        }
        // Tranus does not make the folders that it writes to.
        for (Study.Entry entry : later.study().scenarios()) {
            Files.createDirectories(folder.resolve(entry.code()));
        }
        for (TextKind kind : TextKind.BASE_YEAR) {
            boolean same = kind == TextKind.L0E
                    ? scenario.hasSameCells(project.scenario())
                    : kind != TextKind.L1E
                            || scenario.structure().equals(project.scenario().structure());
            writeText(
                    folder,
                    kind,
                    later.study(),
                    project.source(kind),
                    same ? null : project.scenario(),
                    new TextRows(later.study(), scenario));
        }
        if (!project.hasUsableCosts() && project.scenario().hasCosts()) {
            writeCosts(folder.resolve(study.scenarioFile("C1S")));
        }
        Set<String> followed = later.steps().stream()
                .map(step -> step.given().entry().previous())
                .collect(Collectors.toSet());
        NetworkFiles network = new NetworkFiles(project);
        for (Handover.Step step : later.steps()) {
            Study own = later.study().at(step.code());
            LaterScenario given = step.given();
            writeLater(folder, scenario, later, step);
            network.lend(step.code(), own, folder);
            if (step.goBetween().isPresent()) {
                network.lend(given.entry().previous(), own.at(step.goBetween().get()), folder);
            }
            if (given.costFile().isPresent()) {
                Folders.copy(given.costFile().get(), folder.resolve(own.scenarioFile("C1S")));
            } else if (given.costsAfter().isPresent()) {
                writeCosts(folder, own, given.costsAfter().get(), MatrixHead.NO_DATE);
            } else if (followed.contains(step.code())) {
                writeCosts(folder, own, step.plan().costs(), MatrixHead.LENT);
            }
        }
    }

    private void writeLater(Path folder, Scenario base, Handover later, Handover.Step step) throws IOException {
        LaterScenario given = step.given();
        Study own = later.study().at(step.code());
        boolean readable = given.problems().isEmpty();
        TextRows rows = new TextRows(
                own,
                base.withStructure(step.plan().parameters().structure()),
                step.plan().increments());
        if (readable || given.l1e().isPresent()) {
            writeText(folder, TextKind.L1E, own, given.l1e(), base.withStructure(given.structure()), rows);
        }
        if (outdatedL2e(step).isPresent()) {
            Files.write(
                    Folders.createParent(folder.resolve(outdatedL2e(step).get().name())),
                    TextWriter.write(TextKind.L2E, own, rows).getBytes(project.charset(TextKind.L2E)));
        } else if (readable && given.l2e().isEmpty() && step.plan().obstacle().isEmpty()) {
            writeText(folder, TextKind.L2E, own, Optional.empty(), null, rows);
        }
        if (step.goBetween().isPresent()) {
            Study between = own.at(step.goBetween().get());
            TextRows again = later.chain()
                    .step(given.entry().previous())
                    .map(previous -> new TextRows(
                            between, base.withStructure(previous.parameters().structure()), previous.increments()))
                    .orElse(new TextRows(between, base));
            for (TextKind kind : List.of(TextKind.L1E, TextKind.L2E)) {
                writeText(folder, kind, between, Optional.empty(), null, again);
            }
            writeCosts(folder, between, step.plan().costs(), MatrixHead.NO_DATE);
        }
    }

    /** The modeller's own file of increments, if it lacks those that an earlier scenario's floorspace has made necessary. */
    private static Optional<TranusProject.Source> outdatedL2e(Handover.Step step) {
        return step.given()
                .l2e()
                .filter(own -> step.given().problems().isEmpty()
                        && step.plan().increments().size()
                                > step.given().increments().size());
    }

    /** Costs that cannot be read are left out here, and reported by the forecast. */
    private void writeCosts(Path folder, Study at, Supplier<Map<Integer, Costs>> costs, List<Integer> date)
            throws IOException {
        Optional<Scenario> scenario = new Problems(folder)
                .attempt(() -> project.scenario().withCosts(costs.get()))
                .filter(Scenario::hasCosts);
        if (scenario.isPresent()) {
            MatrixWriter.writeCosts(folder.resolve(at.scenarioFile("C1S")), scenario.get(), stamp, date);
        }
    }

    public void writeCosts(Path file) throws IOException {
        MatrixWriter.writeCosts(file, project.scenario(), stamp, stamp.fields());
    }

    /** Costs of the project's zones and sectors, in a file whose bytes depend on nothing else. */
    public static void writeUndated(Path file, TranusProject project, Map<Integer, Costs> costs) throws IOException {
        MatrixWriter.writeCosts(
                file,
                project.scenario().withCosts(costs),
                project.stamp(project.study(), LocalDateTime.MIN),
                MatrixHead.NO_DATE);
    }

    /** Writes what the transport model reads, but for the flows, into a new folder. Of an L1E it takes the sectors alone. */
    public void writeForTransport(Path folder) throws IOException {
        TextRows rows = new TextRows(study, project.scenario());
        for (TextKind kind : List.of(TextKind.CTL, TextKind.Z1E)) {
            writeText(folder, kind, study, project.source(kind), null, rows);
        }
        NetworkFiles network = new NetworkFiles(project);
        for (Study.Entry entry : study.scenarios()) {
            Study own = study.at(entry.code());
            writeText(folder, TextKind.L1E, own, Optional.empty(), null, rows);
            for (Map.Entry<String, Path> file : network.of(entry.code()).entrySet()) {
                Folders.copy(file.getValue(), folder.resolve(own.inputFile(file.getKey())));
            }
        }
    }

    public void writeFlows(Path file, Equilibrium equilibrium) throws IOException {
        MatrixWriter.writeFlows(file, equilibrium, stamp);
    }

    /** Whether a file, by its relative name, is one that we write for the base year or would hide one from Tranus. */
    public static boolean wouldWrite(Study study, String name) {
        Stream<String> others =
                Stream.of("C1S", "L1S", "L2S").map(extension -> study.code() + study.scenario() + "." + extension);
        return ResultFiles.isAny(
                Stream.of(
                                TextKind.BASE_YEAR.stream().map(kind -> kind.fileName(study)),
                                others,
                                Stream.of(ResultFiles.indicators(study)))
                        .flatMap(names -> names),
                study,
                name);
    }

    /**
     * Keeps the modeller's own file where there is one.
     *
     * @param original what that file holds, or null if that is what it is to hold
     */
    private void writeText(
            Path folder,
            TextKind kind,
            Study at,
            Optional<TranusProject.Source> source,
            @Nullable Scenario original,
            TextRows rows)
            throws IOException {
        String name = source.map(TranusProject.Source::name)
                .orElse((TextKind.L1E.compareTo(kind) <= 0 ? at.scenario() + "/W_" : "W_") + kind.fileName(at));
        Path file = Folders.createParent(folder.resolve(name));
        if (source.isEmpty()) {
            Files.write(file, TextWriter.write(kind, at, rows).getBytes(project.charset(kind)));
            return;
        }
        Document document = source.get().document();
        String given = document.text.content();
        String text = original == null
                ? given
                : TextPatch.apply(document, new TextRows(at, original), rows)
                        .orElseGet(() -> TextWriter.write(kind, at, rows));
        // Tranus reads neither UTF-16 nor lines that end in a bare carriage return.
        String readable = text.indexOf('\n') < 0 ? text.replace("\r", "\r\n") : text;
        if (readable.equals(given) && document.charset().equals(document.text.charset())) {
            Folders.copy(document.file.path(), file);
        } else {
            Files.write(file, readable.getBytes(document.charset()));
        }
    }

    /** The text of an L2E with the given increments. */
    public String increments(List<Increment> increments) {
        return TextWriter.write(TextKind.L2E, study, new TextRows(study, project.scenario(), increments));
    }

    /** Writes the L1S file, the table that QTRANUS maps and, unless there are no flows, the L2S file. */
    public void writeResults(Path folder, Equilibrium equilibrium, int rounds, Workers workers) throws IOException {
        Results results = Results.of(equilibrium, WARM_UP + rounds);
        Scenario scenario = equilibrium.scenario();
        Folders.inParallel(
                workers,
                List.of(
                        () -> writeL1s(folder.resolve(study.scenarioFile("L1S")), scenario, results),
                        () -> writeIndicators(folder, scenario, results),
                        () -> {
                            if (scenario.structure().sectors().stream().noneMatch(Sector::hasDispersion)
                                    || scenario.transportable().length > 0) {
                                MatrixWriter.writeFlows(folder.resolve(study.scenarioFile("L2S")), equilibrium, stamp);
                            }
                        }));
    }

    void writeL1s(Path file, Scenario scenario, Results results) throws IOException {
        L1sWriter.write(file, scenario, results, stamp);
    }

    void writeIndicators(Path folder, Scenario scenario, Results results) throws IOException {
        Path file = folder.resolve(study.scenario()).resolve(ResultFiles.indicators(study));
        IndicatorsWriter.write(file, scenario, results, study.scenario());
        Folders.copy(file, folder.resolve(ResultFiles.indicators(study)));
    }
}
