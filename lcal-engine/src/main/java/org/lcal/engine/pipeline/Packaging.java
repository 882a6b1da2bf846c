package org.lcal.engine.pipeline;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.io.files.Zips;
import org.lcal.engine.stages.Layout;

/** Packs the results for Maven to install and deploy. */
final class Packaging {
    private final Run run;
    private final CalibrationStage calibration;
    private final Review review;
    private final ReportStage report;

    private final PruningStage pruning;
    private final ForecastStage forecast;

    Packaging(
            Run run,
            CalibrationStage calibration,
            PruningStage pruning,
            Review review,
            ReportStage report,
            ForecastStage forecast) {
        this.forecast = forecast;
        this.run = run;
        this.calibration = calibration;
        this.pruning = pruning;
        this.review = review;
        this.report = report;
    }

    /** The main artifact comes first. */
    List<Artifact> run() throws IOException {
        calibration.result();
        forecast.result();
        List<Artifact> artifacts = new ArrayList<>();
        boolean pruned = pruning.pruned().isPresent();
        boolean prunedIsMain = pruned && run.settings.prune().mainArtifact();
        List<Folders.Task> zips = new ArrayList<>();
        artifacts.add(zip(calibration.folder(), prunedIsMain ? "full" : "", forecast.fingerprint(), zips));
        if (pruned) {
            artifacts.add(
                    prunedIsMain ? 0 : 1,
                    zip(pruning.folder(), prunedIsMain ? "" : "pruned", pruning.fingerprint(), zips));
        }
        Folders.inParallel(run.workers, zips);
        if (!run.skips("report")) {
            artifacts.add(new Artifact(report.write(), "html", "report"));
        }
        Path lock = run.layout.output(Layout.LOCK);
        run.cache.get(new Cache.Entry<>("lock", String.class, review.fingerprint(), List.of(lock)), () -> {
            Folders.writeText(lock, review.lockToAccept().text());
            return "";
        });
        artifacts.add(new Artifact(lock, "lock", "calibration"));
        run.log.info("Packaged " + run.shown(artifacts.get(0).file()) + "; attached: "
                + artifacts.stream()
                        .skip(1)
                        .map(artifact -> run.shown(artifact.file()))
                        .collect(Collectors.joining(", ")));
        return artifacts;
    }

    /** Adds the work of writing it to a list. */
    private Artifact zip(Path folder, String classifier, String contents, List<Folders.Task> tasks) {
        Path file =
                run.layout.build().resolve(run.options.name + (classifier.isEmpty() ? "" : "-" + classifier) + ".zip");
        tasks.add(() -> run.cache.get(
                new Cache.Entry<>(
                        "zip-" + classifier, String.class, Digests.of(contents, run.shown(folder)), List.of(file)),
                () -> {
                    Folders.replace(file, draft -> Zips.write(folder, draft, run.date()));
                    return "";
                }));
        return new Artifact(file, "zip", classifier);
    }
}
