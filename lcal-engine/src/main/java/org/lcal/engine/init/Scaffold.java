package org.lcal.engine.init;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.build.Failure;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.source.ModelReader;
import org.lcal.engine.io.source.ModelWriter;
import org.lcal.engine.io.tranus.ProjectReader;
import org.lcal.engine.io.tranus.ProjectWriter;
import org.lcal.engine.io.tranus.ReadOptions;
import org.lcal.engine.io.tranus.ResultFiles;
import org.lcal.engine.io.tranus.Study;
import org.lcal.engine.io.tranus.TranusProject;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.stages.Layout;
import org.lcal.engine.stages.Log;
import org.lcal.engine.stages.Memory;

/** Writes a scenario project into a folder, from a Tranus project or from a small starter. Never overwrites a file. */
public final class Scaffold {
    private static final List<String> STARTER = List.of("model.yaml", "zones.csv", "observations.csv", "costs.csv");
    private static final String MODEL_HEADING = "# yaml-language-server: $schema=../../../schemas/model.schema.json\n";

    private final NewFiles files = new NewFiles();
    private final Layout layout;
    private final String pluginVersion;
    private final @Nullable Path from;
    private final @Nullable String scenario;
    private final Log log;

    /**
     * Nothing is read or written yet.
     *
     * @param from the Tranus folder to start from, if not the starter
     * @param scenario the code of the scenario to calibrate, if not the base scenario
     */
    public Scaffold(Path folder, String pluginVersion, @Nullable Path from, @Nullable String scenario, Log log) {
        Path project = folder.toAbsolutePath().normalize();
        layout = new Layout(project, project.resolve("target"));
        this.pluginVersion = pluginVersion;
        this.from = from;
        this.scenario = scenario;
        this.log = log;
    }

    /** Writes the project, or fails and leaves none. */
    public void create(@Nullable String format, Optional<CiFile> ci) throws IOException {
        String chosen = Objects.requireNonNullElse(format, from == null ? "model" : "tranus")
                .toLowerCase(Locale.ROOT);
        if (!List.of("tranus", "model").contains(chosen)) {
            throw new Failure("lcal.format is " + Problems.quote(chosen) + ". Choose tranus or model.");
        }
        for (String name : List.of("pom.xml", Layout.TRANUS, Layout.MODEL)) {
            if (Files.exists(layout.source(name), NOFOLLOW_LINKS)) {
                throw new Failure(
                        "This folder already has " + name + ", and init never overwrites. Run it in an empty folder.");
            }
        }
        try (files) {
            writeAll(chosen.equals("model"), ci);
            files.keep();
        }
    }

    private void writeAll(boolean asModel, Optional<CiFile> ci) throws IOException {
        files.claim(layout.source(asModel ? Layout.MODEL : Layout.TRANUS));

        boolean landOnly = from == null
                ? starter(asModel)
                : adopt(layout.project().resolve(from).normalize(), asModel);
        String name = String.valueOf(layout.project().getFileName())
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9]+", "-")
                .replaceAll("^-|-$", "");
        String settings = (scenario == null || asModel ? "" : "\nscenario: '" + scenario + "'\n")
                + (landOnly ? "\n# The project has no transport costs yet.\ncalibrate: {landOnly: true}\n" : "");
        write(Layout.SETTINGS, Templates.read("init/calibration.yaml").replace("@SETTINGS@\n", settings));
        write(".mvn/jvm.config", Templates.read("init/jvm.config"));
        write(".gitignore", Templates.read("init/gitignore"));
        write(".gitattributes", Templates.read("init/gitattributes"));
        for (String schema : asModel ? List.of("calibration", "model") : List.of("calibration")) {
            write("schemas/" + schema + ".schema.json", Templates.read("schemas/" + schema + ".schema.json"));
        }
        if (ci.isPresent()) {
            write(ci.get().name(), ci.get().text());
        }
        write(
                "pom.xml",
                Templates.read("init/pom.xml")
                        .replace("@NAME@", name.isEmpty() ? "scenario" : name)
                        .replace("@VERSION@", pluginVersion));
        log.info("Wrote pom.xml, " + Layout.SETTINGS + " and " + (asModel ? Layout.MODEL : Layout.TRANUS) + " in "
                + layout.project());
        ci.flatMap(CiFile::advice).ifPresent(log::warn);
        log.info("Next: mvn verify. It calibrates, and says where the report is.");
    }

    /** Returns whether only land can be calibrated. */
    private boolean adopt(Path source, boolean asModel) throws IOException {
        Problems problems = new Problems(source);
        Study study = ProjectReader.readStudy(source, scenario, problems);
        boolean landOnly = !ProjectReader.hasCostFiles(source, study, problems);
        List<String> results = Folders.list(source).keySet().stream()
                .filter(name -> ResultFiles.isTransportResult(study, name))
                .toList();
        if (asModel) {
            try (Workers workers = new Workers(0)) {
                TranusProject project = ProjectReader.read(
                        source, new ReadOptions(scenario, !landOnly, workers, Memory::require), problems);
                problems.warnings().forEach(warning -> log.warn(warning.toString()));
                Folders.replace(layout.source(Layout.MODEL), draft -> ModelWriter.write(project, draft, MODEL_HEADING));
            }
        } else {
            Map<String, Path> originals = Folders.list(source);
            originals.keySet().removeAll(results);
            Folders.replace(layout.source(Layout.TRANUS), draft -> {
                for (Map.Entry<String, Path> file : originals.entrySet()) {
                    Folders.copy(file.getValue(), draft.resolve(file.getKey()));
                }
            });
        }
        if (!results.isEmpty()) {
            log.info("Not copied, since Tranus makes them again from the other files: " + Problems.listed(results)
                    + ".");
        }
        if (landOnly) {
            log.warn("The project has no transport costs (C1S or MTX), so " + Layout.SETTINGS
                    + " calibrates land and floorspace alone.");
        }
        return landOnly;
    }

    private boolean starter(boolean asModel) throws IOException {
        Path model = files.claim(layout.source(Layout.MODEL));
        Folders.replace(model, draft -> {
            for (String name : STARTER) {
                Files.writeString(
                        Folders.createParent(draft.resolve(name)),
                        (name.endsWith(".yaml") ? MODEL_HEADING : "") + Templates.read("init/model/" + name));
            }
        });
        if (!asModel) {
            TranusProject project = ModelReader.read(model, ReadOptions.base(Workers.SERIAL), new Problems(model));
            Folders.replace(
                    layout.source(Layout.TRANUS),
                    draft -> new ProjectWriter(project, LocalDateTime.of(2000, 1, 1, 0, 0))
                            .writeInputs(draft, project.scenario()));
            Folders.delete(model);
        }
        return false;
    }

    private void write(String name, String text) throws IOException {
        if (Files.exists(layout.source(name), NOFOLLOW_LINKS)) {
            log.warn("Kept the " + name + " that was there.");
        } else {
            Files.writeString(
                    Folders.createParent(files.claim(layout.source(name))), text, StandardOpenOption.CREATE_NEW);
        }
    }
}
