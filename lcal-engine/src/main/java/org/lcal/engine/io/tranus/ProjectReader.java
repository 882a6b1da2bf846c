package org.lcal.engine.io.tranus;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.io.builders.CellsBuilder;
import org.lcal.engine.io.builders.CostChecks;
import org.lcal.engine.io.builders.CostsBuilder;
import org.lcal.engine.io.builders.Origins;
import org.lcal.engine.io.builders.StructureBuilder;
import org.lcal.engine.io.builders.ZoningBuilder;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Structure;
import org.lcal.engine.model.Zoning;
import org.lcal.engine.numerics.Workers;

/** Reads a Tranus project folder, collecting every problem that it can before it fails. */
public final class ProjectReader {
    private final ProjectFolder folder;
    private final Problems problems;
    private final Map<TextKind, TranusProject.Source> sources = new EnumMap<>(TextKind.class);
    private final Set<Path> replaced = new HashSet<>();
    private final SortedMap<String, Path> others = new TreeMap<>();
    private final Origins origins = new Origins(Origins.Format.TRANUS);
    private boolean hasUsableCosts;

    private ProjectReader(Path folder, Problems problems) {
        this.folder = new ProjectFolder(folder, problems);
        this.problems = problems;
    }

    /** Reads the project, or fails with all its problems. */
    public static TranusProject read(Path folder, ReadOptions options, Problems problems) {
        ProjectReader reader = new ProjectReader(folder, problems);
        Optional<Study> study = problems.attempt(() -> reader.study(options.scenario()));
        Optional<Scenario> texts = study.flatMap(reader::texts);
        texts.ifPresent(options.sized());
        Optional<Scenario> scenario = texts.flatMap(read -> options.withCosts(
                        reader.folder.hasCosts(study.orElseThrow()))
                ? problems.attempt(() -> read.withCosts(reader.costs(study.orElseThrow(), read, options.workers())))
                : texts);
        problems.stopOnErrors();
        reader.collectOthers(study.orElseThrow());
        TranusProject project = new TranusProject(
                study.orElseThrow(),
                scenario.orElseThrow(),
                reader.origins,
                reader.sources,
                reader.others,
                reader.hasUsableCosts);
        return project.having(
                project.study().later().stream()
                        .map(new LaterReader(project, options.workers(), problems)::read)
                        .toList(),
                reader.folder.results(project.study()));
    }

    /** Reads the control file alone. */
    public static Study readStudy(Path folder, @Nullable String wanted, Problems problems) {
        Optional<Study> study = problems.attempt(() -> new ProjectReader(folder, problems).study(wanted));
        problems.stopOnErrors();
        return study.orElseThrow();
    }

    public static boolean hasCostFiles(Path folder, Study study, Problems problems) {
        return new ProjectFolder(folder, problems).hasCosts(study);
    }

    private Study study(@Nullable String wanted) {
        ProjectFolder.Found control = folder.require(
                "TRANUS.CTL", "", "A Tranus project folder has it at its top, beside the scenarios' sub-folders.");
        return ControlReader.read(open(TextKind.CTL, control), wanted, problems);
    }

    private Document open(TextKind kind, ProjectFolder.Found found) {
        Document document = new Document(kind, found.file(), problems);
        // Tranus itself looks for study files in the project folder only.
        String name =
                kind == TextKind.L1E ? found.canonical() : found.canonical().replaceFirst("^.*/", "");
        sources.put(kind, new TranusProject.Source(document, name));
        replaced.add(found.file().path());
        return document;
    }

    private Optional<Document> open(TextKind kind, Study study) {
        return problems.attempt(() -> open(
                kind,
                folder.require(
                        kind.fileName(study),
                        study.scenario(),
                        "Copy it from the Tranus project, or have Tranus generate its input files.")));
    }

    /** A file that depends on a broken list of zones or sectors is checked for its layout only. */
    private Optional<Scenario> texts(Study study) {
        int before = problems.errorCount();
        ZoningBuilder zones = new ZoningBuilder();
        Optional<Zoning> zoning = open(TextKind.Z1E, study)
                .flatMap(z1e -> problems.attempt(() -> ZonesReader.read(z1e, zones, problems)));
        boolean zonesSound = problems.errorCount() == before;
        StructureBuilder sectors = new StructureBuilder(problems, origins);
        Optional<Document> l1e = open(TextKind.L1E, study);
        Optional<Structure> structure =
                l1e.flatMap(file -> problems.attempt(() -> ParametersReader.read(file, sectors, problems)));
        boolean structureSound = problems.errorCount() == before;
        Optional<Document> l0e = open(TextKind.L0E, study);
        if (!zonesSound
                || structure.isEmpty()
                || l0e.isEmpty()
                || sectors.ids().size()
                        < l1e.orElseThrow().rows(Section.SECTORS).size()) {
            return Optional.empty();
        }
        origins.file(
                l0e.get().file.place(),
                Origins.Input.OBSERVATIONS,
                Origins.Input.EXPORTS,
                Origins.Input.IMPORTS,
                Origins.Input.RESTRICTIONS);
        CellsBuilder cells = new CellsBuilder(problems, sectors.ids(), zones.ids(), zoning.orElseThrow(), origins);
        new ObservationsReader(l0e.get(), sectors.ids(), zones.ids(), problems).readInto(cells);
        if (!structureSound) {
            return Optional.empty();
        }
        Scenario scenario = cells.build(structure.get());
        sectors.checkAgainst(scenario);
        return Optional.of(scenario);
    }

    private Map<Integer, Costs> costs(Study study, Scenario scenario, Workers workers) {
        Optional<ProjectFolder.Found> binary = folder.find(study.code() + study.scenario() + ".C1S", study.scenario());
        if (binary.isPresent()) {
            C1sReader.Contents contents = C1sReader.read(binary.get().file(), scenario, workers, problems);
            List<InputFile> all = folder.findAll(study.code() + study.scenario() + ".C1S", study.scenario());
            all.forEach(file -> replaced.add(file.path()));
            ProjectFolder.warnOfHidden(all, problems);
            NetworkFacts.refuseUncategorised(
                    contents.costs(),
                    scenario,
                    binary.get().file().place(),
                    () -> folder.find(study.code() + study.scenario() + ".F1E", study.scenario())
                            .map(ProjectFolder.Found::file),
                    problems);
            Map<Integer, Costs> checked = CostChecks.apply(
                    scenario,
                    contents.costs(),
                    (n, measure) -> binary.get().file().place(),
                    workers,
                    problems);
            hasUsableCosts = contents.inScenarioOrder() && checked.equals(contents.costs());
            if (hasUsableCosts) {
                others.put(study.scenarioFile("C1S"), binary.get().file().path());
            }
            return checked;
        }
        if (scenario.transportable().length == 0) {
            return Map.of();
        }
        CostsBuilder costs = new CostsBuilder(scenario);
        Map<CostsBuilder.Measure, Place> places = new EnumMap<>(CostsBuilder.Measure.class);
        for (CostsBuilder.Measure measure : CostsBuilder.Measure.values()) {
            InputFile file = folder.find(
                            measure == CostsBuilder.Measure.MONEY ? "COST_T.MTX" : "DISU_T.MTX", study.scenario())
                    .orElseThrow(
                            () -> new BadInput(
                                    folder.place(),
                                    "There are no transport costs: neither " + study.scenarioFile("C1S")
                                            + " nor both COST_T.MTX and DISU_T.MTX.",
                                    "Run mvn lcal:transport if the project has a network, or set calibrate.landOnly: true to calibrate land and floorspace alone."))
                    .file();
            places.put(measure, file.place());
            MtxReader.read(file, scenario, measure, costs).forEach((n, matrix) -> costs.use(n, measure, matrix));
        }
        return costs.build(measure -> places.getOrDefault(measure, folder.place()), workers, problems);
    }

    /**
     * Leaves out old results, which would hide the new ones or be mistaken for them. Old flows stay, since they show
     * what a scenario's costs were made for, but no written project gets them.
     */
    private void collectOthers(Study study) {
        folder.files().forEach((name, file) -> {
            boolean flows = ResultFiles.kindOf(study, name).equals(Optional.of("L2S"));
            if (!replaced.contains(file) && (flows || !ResultFiles.isOutdated(study, name))) {
                others.put(name, file);
            }
        });
    }
}
