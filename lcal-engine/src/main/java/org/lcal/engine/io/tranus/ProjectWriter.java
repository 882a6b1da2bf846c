package org.lcal.engine.io.tranus;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Sector;
import org.lcal.engine.numerics.Workers;

/** Writes a complete Tranus project: the modeller's files with any changed values, the costs, and results. */
public final class ProjectWriter {
    /**
     * Tranus holds prices still in its first 20 iterations and then pulls shadow prices towards 0. Counting these as
     * done lets {@code lcal -A} go on from our results without disturbing them.
     */
    private static final int WARM_UP = 20;

    private final TranusProject project;
    private final Stamp stamp;

    public ProjectWriter(TranusProject project, LocalDateTime date) {
        this.project = project;
        stamp = project.stamp(date);
    }

    /**
     * Writes the input files into a new folder.
     *
     * @param scenario the project's scenario, or one with other values but the same zones, sectors and costs
     */
    public void writeInputs(Path folder, Scenario scenario) throws IOException {
        for (Map.Entry<String, Path> other : project.others().entrySet()) {
            Folders.copy(other.getValue(), folder.resolve(other.getKey()));
        }
        for (TextKind kind : TextKind.values()) {
            writeText(folder, kind, scenario);
        }
        if (!project.hasUsableCosts() && project.scenario().hasCosts()) {
            writeCosts(folder.resolve(project.study().scenarioFile("C1S")));
        }
    }

    public void writeCosts(Path file) throws IOException {
        MatrixWriter.writeCosts(file, project.scenario(), stamp);
    }

    /** Whether a file, by its relative name, is one that we write or would hide one from Tranus. */
    public static boolean wouldWrite(Study study, String name) {
        String stem = study.code() + study.scenario();
        Stream<String> inputs = Stream.concat(
                Arrays.stream(TextKind.values()).map(kind -> kind.fileName(study)), Stream.of(stem + ".C1S"));
        return isResult(study, name) || isAny(inputs, study, name);
    }

    /** The same for results alone. */
    static boolean isResult(Study study, String name) {
        String stem = study.code() + study.scenario();
        return isAny(Stream.of(stem + ".L1S", stem + ".L2S", indicators(study)), study, name);
    }

    private static boolean isAny(Stream<String> files, Study study, String name) {
        return files.flatMap(file -> ProjectFolder.candidates(file, study.scenario()).stream())
                .anyMatch(name::equalsIgnoreCase);
    }

    private void writeText(Path folder, TextKind kind, Scenario scenario) throws IOException {
        Study study = project.study();
        TextRows rows = new TextRows(study, scenario);
        TranusProject.Source source = project.source(kind).orElse(null);
        String name = source != null
                ? source.name()
                : (kind == TextKind.L1E ? study.scenario() + "/W_" : "W_") + kind.fileName(study);
        Path file = Folders.createParent(folder.resolve(name));
        if (source == null) {
            Files.write(file, TextWriter.write(kind, study, rows).getBytes(project.charset(kind)));
            return;
        }
        Document document = source.document();
        String original = document.text.content();
        String text = isSame(kind, scenario)
                ? original
                : TextPatch.apply(document, new TextRows(study, project.scenario()), rows)
                        .orElseGet(() -> TextWriter.write(kind, study, rows));
        // Tranus reads neither UTF-16 nor lines that end in a bare carriage return.
        String readable = text.indexOf('\n') < 0 ? text.replace("\r", "\r\n") : text;
        if (readable.equals(original) && document.charset().equals(document.text.charset())) {
            Folders.copy(document.file.path(), file);
        } else {
            Files.write(file, readable.getBytes(document.charset()));
        }
    }

    private boolean isSame(TextKind kind, Scenario scenario) {
        return kind != TextKind.L0E
                ? kind != TextKind.L1E
                        || scenario.structure().equals(project.scenario().structure())
                : scenario.hasSameCells(project.scenario());
    }

    /** Writes the L1S file, the table that QTRANUS maps and, unless there are no flows, the L2S file. */
    public void writeResults(Path folder, Equilibrium equilibrium, int rounds, Workers workers) throws IOException {
        Results results = Results.of(equilibrium, WARM_UP + rounds);
        Scenario scenario = equilibrium.scenario();
        Study study = project.study();
        Folders.inParallel(
                workers,
                List.of(
                        () -> writeL1s(folder.resolve(study.scenarioFile("L1S")), scenario, results),
                        () -> writeIndicators(folder, scenario, results),
                        () -> {
                            if (scenario.structure().sectors().stream().noneMatch(Sector::hasDispersion)
                                    || scenario.transportable().length > 0) {
                                MatrixWriter.writeFlows(folder.resolve(study.scenarioFile("L2S")), equilibrium, stamp);
                            }
                        }));
    }

    void writeL1s(Path file, Scenario scenario, Results results) throws IOException {
        L1sWriter.write(file, scenario, results, stamp);
    }

    void writeIndicators(Path folder, Scenario scenario, Results results) throws IOException {
        Study study = project.study();
        IndicatorsWriter.write(
                folder.resolve(study.scenario()).resolve(indicators(study)), scenario, results, study.scenario());
    }

    private static String indicators(Study study) {
        return "location_indicators_" + study.scenario() + ".csv";
    }
}
