package org.lcal.engine.pipeline;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.lcal.engine.calibration.CalibrationOptions;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.report.HtmlReport;
import org.lcal.engine.report.Markdown;
import org.lcal.engine.report.blocks.Block;
import org.lcal.engine.report.blocks.Chapter;
import org.lcal.engine.report.chapters.CalibrationChapters;
import org.lcal.engine.report.chapters.DiffBlocks;
import org.lcal.engine.report.chapters.VerdictChapters;
import org.lcal.engine.review.BaseYear;
import org.lcal.engine.review.Diff;
import org.lcal.engine.review.Lock;
import org.lcal.engine.review.Verdict;

/** Writes report.html and diff.md. */
final class ReportStage {
    private final Run run;
    private final Validation validation;
    private final CalibrationStage calibration;
    private final Review review;
    private final List<OptionalStage<?>> others;

    ReportStage(
            Run run,
            Validation validation,
            CalibrationStage calibration,
            Review review,
            List<OptionalStage<?>> others) {
        this.run = run;
        this.validation = validation;
        this.calibration = calibration;
        this.review = review;
        this.others = others;
    }

    String fingerprint() throws IOException {
        List<String> ran = new ArrayList<>();
        for (OptionalStage<?> stage : others) {
            ran.add(stage.result().isPresent() ? stage.fingerprint() : "");
        }
        return Digests.of(review.fingerprint(), validation.checksums(), ran, run.options.name);
    }

    /** Makes sure that the report is current, and returns it. */
    Path write() throws IOException {
        Verdict verdict = review.verdict();
        String fingerprint = fingerprint();
        run.cache.get(
                new Cache.Entry<>("report", String.class, fingerprint, List.of(run.layout.report(), run.layout.diff())),
                () -> {
                    Files.deleteIfExists(run.layout.junit());
                    Validation.Result input = validation.result();
                    BaseYear baseYear = calibration.result().baseYear();
                    Optional<Lock> baseline = review.baselineLock();
                    List<Block> changes = baseline.isEmpty()
                            ? List.of(
                                    new Block.Text(
                                            "There is no baseline to compare with yet. Run mvn lcal:accept and commit calibration.lock."))
                            : DiffBlocks.of(
                                    Diff.between(baseline.get(), review.lock(baseline)),
                                    review.baseline().name());
                    List<Chapter> chapters = new ArrayList<>(VerdictChapters.of(
                            baseYear, verdict, calibration.result().biases(), input.warnings(), cautions()));

                    chapters.addAll(CalibrationChapters.of(review.results(), run.maps()));
                    for (OptionalStage<?> stage : others) {
                        stage.chapter().ifPresent(chapters::add);
                    }
                    chapters.add(new Chapter("changes", "Changes since the baseline", changes));
                    chapters.add(provenance());
                    Folders.writeText(
                            run.layout.diff(),
                            Markdown.diff(
                                    input.studyName() + ", scenario "
                                            + input.study().scenario(),
                                    baseYear,
                                    verdict,
                                    changes));
                    Folders.writeText(
                            run.layout.report(),
                            HtmlReport.render(input.studyName(), input.description(), baseYear, verdict, chapters));
                    return "";
                });
        run.verdictFiles.wrote(verdict, run.layout.report(), run.layout.diff());
        return run.layout.report();
    }

    private Chapter provenance() throws IOException {
        CalibrationOptions solver = run.settings.calibrate().options();
        List<List<String>> facts = new ArrayList<>(List.of(
                List.of("Project", run.options.name),
                List.of("LCAL for Maven", EngineVersion.name()),
                List.of("Date in outputs", run.options.timestamp.toString()),
                List.of("Method", solver.method().key() + ", tolerance " + Numbers.amount(solver.tolerance()))));
        Optional.ofNullable(run.options.maxRatio)
                .ifPresent(limit -> facts.add(List.of("lcal.maxRatio", Numbers.amount(limit))));
        List<Block> blocks = new ArrayList<>(List.of(
                new Block.Table(List.of("Item", "Value"), facts),
                Block.Table.of(
                        List.copyOf(validation.checksums().entrySet()),
                        file -> List.of(file.getKey(), file.getValue()),
                        "Input",
                        "SHA-256")));
        blocks.add(
                run.sources.settingsText.isBlank()
                        ? new Block.Text("All settings are the defaults.")
                        : new Block.Code(run.sources.settingsText.strip()));
        return new Chapter("provenance", "Provenance", blocks);
    }

    /** Whether a watch has left some chapters for later. */
    boolean isPartial() throws IOException {
        for (OptionalStage<?> stage : others) {
            if (stage.isPending()) {
                return true;
            }
        }
        return false;
    }

    private List<String> cautions() throws IOException {
        return Stream.concat(
                        calibration.result().cautions().stream(),
                        isPartial()
                                ? Stream.of(
                                        "This is a watch's first look at an edit. The self-test and the pruning may not be in it yet.")
                                : Stream.empty())
                .toList();
    }
}
