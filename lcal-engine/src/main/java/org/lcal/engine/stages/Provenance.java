package org.lcal.engine.stages;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.lcal.engine.build.Context;
import org.lcal.engine.build.Stage;
import org.lcal.engine.calibration.CalibrationOptions;
import org.lcal.engine.io.files.Checksums;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.report.blocks.Block;
import org.lcal.engine.report.blocks.Chapter;
import org.lcal.engine.review.Observed;

/** The report's last chapter: what the build was made from. */
final class Provenance {
    /** The SHA-256 of every input, by its name in messages. */
    static final Stage<TreeMap<String, String>> CHECKSUMS = Stage.stored("checksums", Provenance::checksums);

    private Provenance() {}

    @SuppressWarnings("NonApiType") // A stored result needs a type that is serialisable.
    private static TreeMap<String, String> checksums(Context context) throws IOException {
        Problems problems = Reading.problems(context);
        List<Path> paths = new ArrayList<>(
                List.of(Sources.folder(context, problems), Layout.of(context).source(Layout.SETTINGS)));
        List<InputFile> named = new ArrayList<>(MapOutlines.files(context, problems));
        Stream.concat(
                        Stream.of(Sources.project(context)),
                        context.get(Sources.LATER_YEARS).value().stream().map(Sources.LaterSource::project))
                .flatMap(project -> project.origins().sharedFiles().stream())
                .forEach(file -> named.add(InputFile.of(file, problems)));
        paths.add(TransportSources.folder(context));
        for (Observed year : Observed.values()) {
            Sources.folder(year, context).ifPresent(paths::add);
        }
        named.addAll(Sources.tables(context, problems).values());
        context.get(SettingsFile.ESTIMATE)
                .location()
                .ifPresent(location -> location.flows()
                        .values()
                        .forEach(source ->
                                source.files().forEach(name -> named.add(Sources.file(name, context, problems)))));
        named.forEach(file -> paths.addAll(file.paths()));
        TreeMap<String, String> checksums = new TreeMap<>();
        for (Path path : paths) {
            for (Path file : context.isFolder(path)
                    ? context.list(path).values()
                    : context.exists(path) ? List.of(path) : List.<Path>of()) {
                checksums.put(problems.place(file).file(), Checksums.sha256(context.open(file)));
            }
        }
        return checksums;
    }

    static Chapter chapter(Context context) {
        CalibrationOptions solver = context.get(SettingsFile.CALIBRATE).options();
        List<List<String>> facts = new ArrayList<>(List.of(
                List.of("Project", context.get(Options.NAME)),
                List.of("LCAL for Maven", EngineVersion.name()),
                List.of("Date in outputs", context.get(Options.TIMESTAMP).toString()),
                List.of("Method", solver.method().key() + ", tolerance " + Numbers.amount(solver.tolerance()))));
        context.get(Options.MAX_RATIO).ifPresent(limit -> facts.add(List.of("lcal.maxRatio", Numbers.amount(limit))));
        String settings = context.get(SettingsFile.TEXT).value();
        return new Chapter(
                "provenance",
                "Provenance",
                List.of(
                        new Block.Table(List.of("Item", "Value"), facts),
                        Block.Table.of(List.copyOf(context.get(CHECKSUMS).entrySet()))
                                .text("Input", Map.Entry::getKey)
                                .text("SHA-256", Map.Entry::getValue)
                                .table(),
                        settings.isBlank()
                                ? new Block.Text("All settings are the defaults.")
                                : new Block.Code(settings.strip())));
    }
}
