package org.lcal.engine.stages;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.build.Context;
import org.lcal.engine.build.Stage;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.report.blocks.Block;
import org.lcal.engine.report.blocks.Chapter;
import org.lcal.engine.report.chapters.SelfTestChapter;
import org.lcal.engine.report.data.ResultTables;
import org.lcal.engine.report.summaries.SelfTestSummary;
import org.lcal.engine.stages.OptionalTask.Maybe;
import org.lcal.engine.synthesis.NoiseStudy;
import org.lcal.engine.synthesis.SelfTest;
import org.lcal.engine.synthesis.SynthesisOptions;
import org.lcal.engine.synthesis.Twin;

/** Makes the synthetic twin, calibrates it, and writes it as a Tranus project. */
final class SynthesizeGoal extends OptionalTask<SynthesizeGoal.Result> {
    static final String FOLDER = "synthetic/tranus";
    static final Stage<Maybe<Result>> STAGE = stage(Goal.SYNTHESIZE, "synthetic", SynthesizeGoal::test);

    private static final String NO_TWIN =
            "There is no twin to test the solver on: the model has no equilibrium at the twin's shadow prices.";

    /** The test is absent if there is no twin. */
    record Result(@Nullable SelfTest test, List<Label> sectors, List<Label> zones) implements Serializable {}

    SynthesizeGoal() {
        super(STAGE);
    }

    private static Maybe<Result> test(Context context) throws IOException {
        Models.Model model = context.get(Models.FINAL);
        Scenario given = model.written();
        SynthesisOptions options = context.get(SettingsFile.SYNTHESIZE);
        Twin twin = SelfTest.twin(model.solvable(), options, context.workers()).orElse(null);
        return Maybe.of(new Result(
                twin == null ? null : test(twin, given, options, context),
                given.sectorLabels(),
                given.zoning().zones()));
    }

    private static SelfTest test(Twin twin, Scenario given, SynthesisOptions options, Context context)
            throws IOException {
        // In land-only mode the transportable sectors were never part of the twin, and are written as given.
        Scenario inputs = given.withCells((n, z) ->
                (twin.scenario().isTransportable(n) == given.isTransportable(n) ? twin.scenario() : given).cell(n, z));
        Path folder = Layout.of(context).output("synthetic");
        SelfTest test = SelfTest.run(twin, options, context.workers(), context::progress, solution -> {
            try {
                context.get(TranusFiles.STAGE).write(Layout.of(context).output(FOLDER), inputs, solution);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        NoiseStudy noise = test.noise();
        if (noise != null && noise.failed() < noise.draws()) {
            Folders.writeText(folder.resolve("intervals.csv"), ResultTables.intervals(test, noise, twin.scenario()));
        }
        return test;
    }

    @Override
    public void tell(Context context, Console console) throws IOException {
        super.tell(context, console);
        Optional<String> failure = failure(context);
        // Data that cannot fit are the greater trouble: the build goes on, and check then names both.
        if (failure.isPresent()
                && !console.isWatched()
                && context.get(CalibrateGoal.STAGE).baseYear().converged()) {
            console.fail(
                    "The self-test has failed:",
                    Stream.concat(failure.stream(), ReportGoal.where(context).stream())
                            .toList());
        }
    }

    @Override
    void log(Result result, Context context, Console console) {
        SelfTest test = result.test();
        if (test == null) {
            console.warn(NO_TWIN);
            return;
        }
        if (test.recovery().recovered()) {
            console.info(SelfTestSummary.of(test, result.sectors(), result.zones()) + console.timing(STAGE));
        }
        SelfTestSummary.ambiguity(test, result.sectors(), result.zones()).ifPresent(console::warn);
        NoiseStudy noise = test.noise();
        if (noise != null) {
            console.info("Fitted " + (noise.draws() - noise.failed()) + " of " + noise.draws()
                    + " noisy copies; the report has the intervals.");
        }
        if (!test.starts().isEmpty()) {
            console.info("Starts that lead back to the truth, of "
                    + test.starts().get(0).starts() + " within each share of the largest price:");
            console.table(SelfTestSummary.starts(test.starts()));
        }
    }

    /** Why the self-test fails, if it does and is not skipped. */
    static Optional<String> failure(Context context) {
        return context.get(STAGE)
                .optional()
                .flatMap(
                        result -> Optional.ofNullable(result.test())
                                .filter(test -> !test.recovery().recovered())
                                .map(
                                        test -> SelfTestSummary.of(test, result.sectors(), result.zones())
                                                + " Make the demand for that sector respond to its price, or lower synthesize.spread."));
    }

    @Override
    Chapter chapter(Result result, Context context) {
        SelfTest test = result.test();
        return SelfTestChapter.of(
                test == null
                        ? List.of(new Block.Text(NO_TWIN))
                        : SelfTestChapter.blocks(
                                test, context.get(CalibrateGoal.STAGE).baseYear()));
    }
}
