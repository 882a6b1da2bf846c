package org.lcal.engine.pipeline;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.io.tranus.Handover;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.report.blocks.Block;
import org.lcal.engine.report.blocks.Chapter;
import org.lcal.engine.report.chapters.SelfTestChapter;
import org.lcal.engine.report.data.ResultTables;
import org.lcal.engine.report.summaries.LogTable;
import org.lcal.engine.report.summaries.SelfTestSummary;
import org.lcal.engine.synthesis.NoiseStudy;
import org.lcal.engine.synthesis.SelfTest;
import org.lcal.engine.synthesis.SynthesisOptions;
import org.lcal.engine.synthesis.Twin;

/** Makes the synthetic twin, calibrates it, and writes it as a Tranus project. */
final class SynthesisStage extends OptionalStage<SynthesisStage.Result> {
    private static final String NO_TWIN =
            "There is no twin to test the solver on: the model has no equilibrium at the twin's shadow prices.";

    private final CalibrationStage calibration;

    /** The test is absent if there is no twin. */
    record Result(@Nullable SelfTest test, List<Label> sectors, List<Label> zones) implements Serializable {}

    SynthesisStage(Run run, CalibrationStage calibration) {
        super(run, "synthesize", Result.class);
        this.calibration = calibration;
    }

    @Override
    String fingerprint() throws IOException {
        return Digests.of(calibration.fingerprint(), run.settings.synthesize());
    }

    @Override
    List<Path> outputs() {
        return List.of(run.layout.output("synthetic"));
    }

    @Override
    Result compute() throws IOException {
        Scenario given = calibration.scenario();
        SynthesisOptions options = run.settings.synthesize();
        Twin twin = SelfTest.twin(run.solvable(given), options, run.workers).orElse(null);
        if (twin == null) {
            return new Result(null, given.sectorLabels(), given.zoning().zones());
        }
        // In land-only mode the transportable sectors were never part of the twin, and are written as given.
        Scenario inputs = given.withCells((n, z) ->
                (twin.scenario().isTransportable(n) == given.isTransportable(n) ? twin.scenario() : given).cell(n, z));
        Handover later = run.handover(inputs, calibration.ties());
        SelfTest test = SelfTest.run(twin, options, run.workers, run::progress, solution -> {
            try {
                run.writeProject(run.layout.output("synthetic/tranus"), inputs, later, solution);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        NoiseStudy noise = test.noise();
        if (noise != null && noise.failed() < noise.draws()) {
            Folders.writeText(
                    run.layout.output("synthetic/intervals.csv"), ResultTables.intervals(test, noise, twin.scenario()));
        }
        return new Result(test, given.sectorLabels(), given.zoning().zones());
    }

    @Override
    void log(Result result) {
        SelfTest test = result.test();
        if (test == null) {
            run.log.warn(NO_TWIN);
            return;
        }
        if (test.recovery().recovered()) {
            run.log.info(SelfTestSummary.of(test, result.sectors(), result.zones()) + run.timing(name));
        }
        SelfTestSummary.ambiguity(test, result.sectors(), result.zones()).ifPresent(run.log::warn);
        NoiseStudy noise = test.noise();
        if (noise != null) {
            run.log.info("Fitted " + (noise.draws() - noise.failed()) + " of " + noise.draws()
                    + " noisy copies; the report has the intervals.");
        }
        if (!test.starts().isEmpty()) {
            run.log.info("Starts that lead back to the truth, of "
                    + test.starts().get(0).starts() + " within each share of the largest price:");
            LogTable.lines(SelfTestSummary.starts(test.starts())).forEach(run.log::info);
        }
    }

    /** Why the self-test fails, if it does and is not skipped. */
    Optional<String> failure() throws IOException {
        return result().flatMap(result -> Optional.ofNullable(result.test())
                .filter(test -> !test.recovery().recovered())
                .map(test -> SelfTestSummary.of(test, result.sectors(), result.zones())
                        + " Make the demand for that sector respond to its price, or lower synthesize.spread."));
    }

    @Override
    Chapter chapter(Result result) throws IOException {
        SelfTest test = result.test();
        return SelfTestChapter.of(
                test == null
                        ? List.of(new Block.Text(NO_TWIN))
                        : SelfTestChapter.blocks(test, calibration.result().baseYear()));
    }
}
