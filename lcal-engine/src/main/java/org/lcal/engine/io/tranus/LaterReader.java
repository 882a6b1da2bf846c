package org.lcal.engine.io.tranus;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lcal.engine.forecast.Increment;
import org.lcal.engine.forecast.Policy;
import org.lcal.engine.io.builders.CostChecks;
import org.lcal.engine.io.builders.Origins;
import org.lcal.engine.io.builders.StructureBuilder;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.Structure;
import org.lcal.engine.numerics.Workers;

/**
 * Reads the Tranus files of the scenarios that follow the calibrated one. A fault in them keeps that scenario from
 * being forecast, and no more.
 */
public final class LaterReader {
    /** A row of numbers, which the headings of an L3E are not. */
    private static final Pattern DATA = Pattern.compile("(?m)^[ \\t]*+\\d++[\\s,]++[-+'\"\\d.].*");

    private final TranusProject project;
    private final Workers workers;
    private final Problems problems;

    public LaterReader(TranusProject project, Workers workers, Problems problems) {
        this.project = project;
        this.workers = workers;
        this.problems = problems;
    }

    /**
     * What files a scenario has of its own. A Tranus folder must have both its parameters and its increments; a model
     * source needs neither.
     */
    public LaterScenario read(Study.Entry entry) {
        Study study = project.study().at(entry.code());
        Problems own = problems.apart();
        Optional<TranusProject.Source> l1e = source(TextKind.L1E, study, own);
        Optional<Structure> structure = l1e.flatMap(source -> own.attempt(() -> structure(source.document(), own)));
        Optional<TranusProject.Source> l2e = source(TextKind.L2E, study, own);
        List<Increment> increments = l2e.flatMap(source ->
                        own.attempt(() -> new IncrementsReader(project.scenario(), own).read(source.document())))
                .orElse(List.of());
        if (project.origins().format() == Origins.Format.TRANUS
                && own.errorCount() == 0
                && (l1e.isEmpty() || l2e.isEmpty())) {
            own.error(
                    project.origins().place(Origins.Input.LOCATION, Origins.ANY, Origins.ANY),
                    "There is no " + (l1e.isEmpty() ? TextKind.L1E : TextKind.L2E).fileName(study) + " for scenario "
                            + entry.code() + ".",
                    "Have Tranus generate its input files.");
        }
        find(study, study.code() + entry.code() + ".L3E", own)
                .filter(found -> own.attempt(() ->
                                DATA.matcher(found.file().text().content()).find())
                        .orElse(false))
                .ifPresent(found -> own.error(
                        found.file().place(),
                        "The changes in an L3E are not forecast here.",
                        "Give them as increments, or run this scenario with Tranus's loc."));
        own.warnings().forEach(warning -> problems.warn(warning.place(), warning.what(), warning.remedy()));
        List<InputFile> costFiles = findAll(study, study.code() + entry.code() + ".C1S", own)
                .map(ProjectFolder.Found::file)
                .filter(file -> Handover.isGoBetween(entry)
                        || !own.apart().attempt(() -> C1sReader.isLent(file)).orElse(false))
                .toList();
        ProjectFolder.warnOfHidden(costFiles, problems);
        Optional<Supplier<Map<Integer, Costs>>> after =
                costFiles.stream().findFirst().map(file -> () -> costs(file, entry.code()));
        Policy policy = new Policy(increments, List.of(), List.of());
        return new LaterScenario(
                entry,
                Optional.empty(),
                structure.orElse(project.scenario().structure()),
                policy,
                policy,
                Optional.empty(),
                after,
                costFiles.stream().findFirst().map(InputFile::path),
                structure.flatMap(read -> l1e),
                l2e,
                own.errors());
    }

    private Optional<TranusProject.Source> source(TextKind kind, Study study, Problems own) {
        return find(study, kind.fileName(study), own)
                .flatMap(found -> own.attempt(
                        () -> new TranusProject.Source(new Document(kind, found.file(), own), found.canonical())));
    }

    private Optional<ProjectFolder.Found> find(Study study, String name, Problems own) {
        return findAll(study, name, own).findFirst();
    }

    private Stream<ProjectFolder.Found> findAll(Study study, String name, Problems own) {
        return ProjectFolder.candidates(name, study.scenario()).stream()
                .flatMap(candidate -> project.others().entrySet().stream()
                        .filter(file -> file.getKey().equalsIgnoreCase(candidate)))
                .map(file -> new ProjectFolder.Found(InputFile.of(file.getValue(), own), file.getKey()));
    }

    private Structure structure(Document document, Problems own) {
        Structure structure =
                ParametersReader.read(document, new StructureBuilder(own, new Origins(Origins.Format.TRANUS)), own);
        if (!project.scenario().hasSectorsOf(structure)) {
            throw new BadInput(
                    document.file.place(),
                    "The sectors, or the transportable ones among them, are not those of the base year.",
                    "List the same sectors in the same order.");
        }
        return structure;
    }

    private Map<Integer, Costs> costs(InputFile file, String code) {
        Problems own = problems.apart();
        Map<Integer, Costs> costs =
                C1sReader.read(file, project.scenario(), workers, own).costs();
        NetworkFacts.refuseUncategorised(
                costs,
                project.scenario(),
                file.place(),
                () -> Optional.ofNullable(new NetworkFiles(project).of(code).get("F1E"))
                        .map(f1e -> InputFile.of(f1e, own)),
                own);
        own.stopOnErrors();
        return CostChecks.apply(project.scenario(), costs, (n, measure) -> file.place(), workers, own);
    }
}
