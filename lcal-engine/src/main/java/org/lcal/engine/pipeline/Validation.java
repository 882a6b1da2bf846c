package org.lcal.engine.pipeline;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.calibration.CalibrationOptions;
import org.lcal.engine.calibration.Calibrator;
import org.lcal.engine.calibration.Method;
import org.lcal.engine.diagnosis.Facts;
import org.lcal.engine.diagnosis.Finding;
import org.lcal.engine.diagnosis.Precheck;
import org.lcal.engine.io.builders.Origins;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problem;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.tranus.Study;
import org.lcal.engine.io.tranus.TranusProject;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.review.Gate;
import org.lcal.engine.solver.Targets;
import org.lcal.engine.stages.Layout;
import org.lcal.engine.wording.DisplayText;
import org.lcal.engine.wording.FindingWords;
import org.lcal.engine.wording.Remark;

/** Reads all input and reports every problem with it, and what can be foreseen of the calibration. */
final class Validation {
    private static final int TRANUS_ZONES = 1100;
    private static final int TRANUS_SECTORS = 64;
    private static final int SHOWN = 15;

    private final Run run;
    private @Nullable Result result;
    private boolean hasRun;

    /** What is known of a scenario that could be read. */
    record Result(String studyName, Study study, String description, List<Problem> warnings, List<Remark> foreseen)
            implements Serializable {
        int laterScenarios() {
            return study.later().size();
        }
    }

    Validation(Run run) {
        this.run = run;
    }

    /** Every file that the build reads, with its checksum. */
    SortedMap<String, String> checksums() throws IOException {
        return run.sources.checksums(paths());
    }

    /** The files and folders that the build reads. */
    List<Path> paths() {
        List<Path> paths = new ArrayList<>(List.of(run.sources.folder(), run.layout.source(Layout.SETTINGS)));
        run.sources.map().ifPresent(map -> paths.add(map.path()));
        run.sources.secondYear().ifPresent(paths::add);
        paths.addAll(run.sources.tablePaths());
        return paths;
    }

    Result result() throws IOException {
        if (result == null) {
            List<Problem> early = run.sources.problems().warnings();
            if (!Files.exists(run.layout.cache().resolve("validate")) || run.watched != null) {
                // The input will have to be read, so its checksums are taken meanwhile.
                List<Path> folder = List.of(run.sources.folder());
                Folders.inParallel(run.workers, List.of(run.sources::project, () -> run.sources.checksums(folder)));
            }
            result = run.stage(
                    new Cache.Entry<>(
                            "validate",
                            Result.class,
                            Digests.of(
                                    run.fingerprint(),
                                    checksums(),
                                    run.sources.checksums(List.of(run.layout.source(Layout.LOCK))),
                                    early),
                            List.of()),
                    this::read);
        }
        return result;
    }

    private Result read() {
        TranusProject project = run.sources.project();
        Scenario scenario = run.solvable(run.given());
        Problems problems = run.sources.problems();
        Place settings = new Place(Layout.SETTINGS, 0);
        Gate.of(run.settings.gate(), scenario, problems);
        problems.run(run.sources::outlines);

        if (!Precheck.hasAnythingToFit(scenario)) {
            problems.error(
                    project.origins().place(Origins.Input.OBSERVATIONS, Origins.ANY, Origins.ANY),
                    "There is nothing to calibrate: no sector that another one consumes has any observed production.",
                    "Give the base year's production of each sector in each zone.");
        }
        for (String refusal : new Calibrator(run.settings.calibrate().options(), run.workers).refusals(scenario)) {
            problems.error(
                    settings, "The joint method cannot solve " + refusal + ".", "Set calibrate.method to newton.");
        }
        if (run.settings.synthesize().starts() > 0
                && run.settings.synthesize().methods().contains(Method.JOINT)) {
            new Calibrator(CalibrationOptions.DEFAULT.withMethod(Method.JOINT), run.workers)
                    .refusals(scenario)
                    .forEach(refusal -> problems.error(
                            settings,
                            "The joint method cannot solve " + refusal + ".",
                            "Remove it from synthesize.starts.methods."));
        }
        run.settings.prune().resolve(scenario, problems);
        run.sources.readTables();
        run.excuses();
        run.settings
                .estimate()
                .location()
                .filter(location -> scenario.transportable().length == 0)
                .ifPresentOrElse(
                        location -> problems.error(
                                location.place(),
                                "There is no location to estimate, since "
                                        + (run.settings.calibrate().landOnly()
                                                ? "only land is calibrated."
                                                : "no sector is transportable."),
                                "Remove estimate.location."),
                        run::locationData);
        run.settings.forecast().exponents(project.scenario(), problems);
        run.settings.search().resolve(project.scenario(), problems);
        problems.stopOnErrors();
        if (run.secondYear().filter(year -> year.scored(scenario).isEmpty()).isPresent()) {
            throw new BadInput(
                    problems.place(run.sources.secondYear().orElseThrow()),
                    "The second year has no observed production to test the model against.",
                    "Add its observations.");
        }
        if (scenario.zoneCount() > TRANUS_ZONES || scenario.sectorCount() > TRANUS_SECTORS) {
            problems.warn(
                    problems.place(run.sources.folder()),
                    "Tranus holds at most " + TRANUS_ZONES + " zones and " + TRANUS_SECTORS
                            + " sectors, so it cannot open the output for " + scenario.zoneCount() + " zones and "
                            + scenario.sectorCount() + " sectors.",
                    "Merge some, or use a Tranus built with larger limits.");
        }
        Study study = project.study();
        return new Result(
                study.name().isEmpty() ? study.code() : study.name(),
                study,
                describe(study, scenario),
                problems.warnings(),
                foresee(run.balancing().applyTo(scenario)));
    }

    /**
     * Land and floorspace that are out of reach are no concern where they are excused, or where estimation will move their
     * demand curves.
     */
    private List<Remark> foresee(Scenario scenario) {
        Set<Integer> excused = run.excusedZones();
        boolean moves = run.settings.estimate().housing().isPresent() && !run.skips("estimate");
        return new FindingWords(scenario, run.sources.project().origins())
                .grouped(Precheck.of(Targets.observed(scenario)).stream()
                        .filter(finding -> !(finding.facts() instanceof Facts.Imbalance imbalance
                                && finding.zone() != Finding.ALL
                                && ((moves && !imbalance.fixed()) || excused.contains(finding.zone()))))
                        .toList());
    }

    private String describe(Study study, Scenario scenario) {
        long local = IntStream.range(0, scenario.sectorCount())
                .filter(scenario::isLocal)
                .count();
        String name = study.scenarios().get(study.current()).name();
        return "Scenario " + study.scenario() + (name.isEmpty() ? "" : " (" + name + ")") + ": "
                + DisplayText.count(scenario.zoneCount(), "zone") + ", "
                + DisplayText.count(scenario.sectorCount(), "sector") + " (" + scenario.transportable().length
                + " transportable, " + local + " local)"
                + (run.settings.calibrate().landOnly() ? ", land only" : "");
    }

    /** Whether this build's log has the warnings. */
    boolean hasRun() {
        return hasRun;
    }

    void run() throws IOException {
        hasRun = true;
        Result input = result();
        run.log.info(input.studyName() + ". " + input.description() + ".");
        List<String> warnings = Stream.concat(input.warnings().stream(), input.foreseen().stream())
                .map(Object::toString)
                .toList();
        run.warnOnce(warnings, SHOWN);
        if (input.foreseen().stream().anyMatch(Remark::isError)) {
            run.log.warn("The model probably cannot fit these data. The build goes on to the best fit and the report.");
        }
    }
}
