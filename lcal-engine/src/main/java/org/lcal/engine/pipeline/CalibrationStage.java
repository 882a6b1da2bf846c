package org.lcal.engine.pipeline;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.lcal.engine.calibration.Calibration;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.settings.CalibrateSettings;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.io.tranus.L1sReader;
import org.lcal.engine.io.tranus.ProjectFolder;
import org.lcal.engine.io.tranus.Results;
import org.lcal.engine.io.tranus.Study;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.PricesAndQuantities;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.report.blocks.Block;
import org.lcal.engine.report.data.DataFiles;
import org.lcal.engine.report.summaries.CalibrationSummary;
import org.lcal.engine.report.summaries.LogTable;
import org.lcal.engine.review.Inputs;
import org.lcal.engine.review.Outcome;
import org.lcal.engine.wording.DisplayText;
import org.lcal.engine.wording.Remark;

/** Calibrates, and writes the Tranus project, shadow-prices.csv and summary.json. */
final class CalibrationStage {
    private static final String NAME = "calibrate";
    private static final int SHOWN = 10;

    private final Run run;
    private final Validation validation;
    private final TuningStage tuning;

    record Result(Outcome outcome, Inputs inputs, PricesAndQuantities state) implements Serializable {}

    CalibrationStage(Run run, Validation validation, TuningStage tuning) {
        this.tuning = tuning;
        this.run = run;
        this.validation = validation;
    }

    /** The scenario with the parameters that are calibrated. */
    Scenario scenario() throws IOException {
        return tuning.scenario();
    }

    String fingerprint() throws IOException {
        return tuning.fingerprint();
    }

    Path folder() {
        return run.layout.output("tranus");
    }

    Result result() throws IOException {
        String code = validation.result().scenarioCode();
        Path prices = run.layout.output("shadow-prices.csv");
        Path numbers = run.layout.output("zone-numbers.csv");
        Cache.Entry<Result> entry = new Cache.Entry<>(
                NAME, Result.class, fingerprint(), List.of(folder(), prices, numbers, run.layout.summary()));
        if (run.skips(NAME)) {
            return run.cache
                    .find(entry)
                    .orElseThrow(
                            () -> new BuildFailure(
                                    "There is no calibration of the present inputs, and lcal.calibrate.skip forbids making one. Run without it."));
        }
        return run.stage(entry, () -> {
            Scenario given = scenario();
            Scenario scenario = run.solvable(given);
            Calibration calibration =
                    run.calibrations.take(scenario, run.settings.calibrate().options(), start(scenario));
            Outcome outcome = run.outcome(calibration);
            if (outcome.zones().stream().anyMatch(Label::hasOwnCode)) {
                Folders.writeText(numbers, DataFiles.zoneNumbers(outcome.zones()));
            }
            Folders.inParallel(
                    run.workers,
                    List.of(
                            () -> run.writeProject(folder(), given, calibration.solution()),
                            () -> Folders.writeText(prices, DataFiles.shadowPrices(outcome)),
                            () -> Folders.writeText(run.layout.summary(), DataFiles.summary(outcome, code))));
            return new Result(
                    outcome, Inputs.of(scenario, run.workers), PricesAndQuantities.of(calibration.equilibrium()));
        });
    }

    private Optional<Grid> start(Scenario scenario) {
        if (run.settings.calibrate().start() == CalibrateSettings.Start.ZERO) {
            return Optional.empty();
        }
        Study study = run.sources.project().study();
        InputFile l1s = new ProjectFolder(run.sources.folder(), run.sources.problems())
                .find(study.code() + study.scenario() + ".L1S", study.scenario())
                .orElseThrow(() -> new BadInput(
                        new Place(Layout.SETTINGS, 0),
                        "calibrate.start is l1s, but the scenario has no L1S file.",
                        "Remove the setting."))
                .file();
        return Optional.of(L1sReader.read(l1s, scenario).grid(Results.Field.SHADOW_PRICE));
    }

    void run() throws IOException {
        Outcome outcome = result().outcome();
        LogTable.lines(CalibrationSummary.bySector(outcome)).forEach(run.log::info);
        List<String> notes = outcome.remarks().stream().map(Remark::toString).toList();
        Block.Items.capped(notes, SHOWN).items().forEach(run.log::warn);
        String how = DisplayText.count(outcome.rounds().size(), "round") + " of the "
                + outcome.method().key() + " method" + run.timing(NAME);
        if (outcome.converged()) {
            run.log.info("Converged in " + how + ". Tranus files: " + run.shown(folder()));
        } else {
            run.log.warn("Not converged after " + how + ". The best fit is in " + run.shown(folder())
                    + "; check will fail.");
        }
    }
}
