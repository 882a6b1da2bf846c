package org.lcal.engine.stages;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lcal.engine.build.Context;
import org.lcal.engine.build.Stage;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.io.files.Zips;

/** Packs the results for Maven to install and deploy. */
final class PackageGoal implements Task {
    static final Stage<Boolean> FULL_ZIP = Stage.stored("zip-full", context -> {
        context.useOutputsOf(CalibrateGoal.STAGE);
        context.useOutputsOf(ForecastGoal.CENTRAL);
        return zip(context, Optional.of(CalibrateGoal.FOLDER), "full", !prunedIsMain(context));
    });

    static final Stage<Boolean> PRUNED_ZIP = Stage.stored("zip-pruned", context -> {
        context.useOutputsOf(CalibrateGoal.STAGE);
        context.useOutputsOf(PruneGoal.STAGE);
        return zip(context, PruneGoal.pruned(context).map(pruned -> PruneGoal.FOLDER), "pruned", prunedIsMain(context));
    });

    static final Stage<Boolean> LOCK = Stage.stored("lock", context -> {
        context.useOutputsOf(CalibrateGoal.STAGE);
        context.useOutputsOf(ForecastGoal.CENTRAL);
        Folders.writeText(
                Layout.claim(context, Layout.LOCK), Locks.toAccept(context).text());
        return true;
    });

    private static boolean prunedIsMain(Context context) {
        return context.get(SettingsFile.PRUNE).mainArtifact()
                && PruneGoal.pruned(context).isPresent();
    }

    /** The main artifact goes without its classifier. */
    private static boolean zip(Context context, Optional<String> folder, String classifier, boolean main)
            throws IOException {
        Path attached = context.output(zipFile(context, classifier));
        if (folder.isPresent()) {
            Folders.replace(
                    main ? context.output(zipFile(context, "")) : attached,
                    draft -> Zips.write(Layout.of(context).output(folder.get()), draft, Options.date(context)));
        }
        return true;
    }

    private static Path zipFile(Context context, String classifier) {
        return context.buildFolder()
                .resolve(context.get(Options.NAME) + (classifier.isEmpty() ? "" : "-" + classifier) + ".zip");
    }

    /** The files to publish by their classifiers. The main one comes first, and has none. */
    static Map<String, Path> artifacts(Context context) {
        Map<String, Path> artifacts = new LinkedHashMap<>(Map.of("", zipFile(context, "")));
        if (PruneGoal.pruned(context).isPresent()) {
            String other = prunedIsMain(context) ? "full" : "pruned";
            artifacts.put(other, zipFile(context, other));
        }
        if (!Options.skips(context, Goal.REPORT)) {
            artifacts.put("report", Layout.of(context).report());
        }
        artifacts.put("calibration", Layout.of(context).output(Layout.LOCK));
        return artifacts;
    }

    @Override
    public List<Stage<?>> stages(Context context) {
        List<Stage<?>> stages = new ArrayList<>(List.of(ForecastGoal.STAGE, FULL_ZIP, PRUNED_ZIP, LOCK));
        stages.addAll(Options.skips(context, Goal.REPORT) ? List.of() : new ReportGoal().stages(context));
        return stages;
    }

    @Override
    public void tell(Context context, Console console) {
        List<String> files = artifacts(context).values().stream()
                .map(Layout.of(context)::shown)
                .toList();
        console.info("Packaged " + files.get(0) + "; attached: " + String.join(", ", files.subList(1, files.size())));
    }
}
