package org.lcal.engine.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.io.tranus.C1sReader;
import org.lcal.engine.io.tranus.L2sReader;
import org.lcal.engine.io.tranus.ProjectWriter;
import org.lcal.engine.io.tranus.Study;
import org.lcal.engine.io.tranus.TranusProject;
import org.lcal.engine.model.Costs;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.pipeline.NewProject;

/**
 * A made-up Tranus project with a network, the scenarios 20A, 25A with growth and 30A without, and the paths and
 * free-flow costs that Tranus found for 20A. Sectors 3 and 4 are transportable.
 */
public final class SixZones {
    public static final Path FOLDER = Path.of("src/test/resources/faults/transport");
    public static final String SOURCES = "src/main/tranus/";
    public static final String L1E = SOURCES + "20A/W_REG20A.L1E";
    public static final String DISPERSION = "0.001453";

    private SixZones() {}

    public static Project init(Path folder, String format) {
        Project project = new Project(folder);
        new NewProject(folder, "1", project)
                .from(FOLDER.toAbsolutePath())
                .format(format)
                .create();
        return project;
    }

    /** Of a scenario's C1S in a Tranus folder. */
    public static Map<Integer, Costs> costs(Path folder, String code) {
        return C1sReader.readAvailable(
                InputFile.of(folder.resolve(code + "/REG" + code + ".C1S"), new Problems(folder)),
                Cases.read(FOLDER).scenario(),
                Workers.SERIAL);
    }

    /** Writes a C1S with a date of its own, as Tranus does. */
    public static void writeCosts(Path folder, String code, Map<Integer, Costs> costs) throws IOException {
        TranusProject read = Cases.read(FOLDER);
        Path file = folder.resolve(code + "/REG" + code + ".C1S");
        Files.deleteIfExists(file);
        new ProjectWriter(Cases.project(read.study(), read.scenario().withCosts(costs)), Cases.DATE).writeCosts(file);
    }

    public static Map<Integer, Costs> times(Map<Integer, Costs> costs, double factor) {
        return costs.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, sector -> sector.getValue().times(factor)));
    }

    public static void copyOver(Path from, Path to) throws IOException {
        for (Map.Entry<String, Path> file : Folders.list(from).entrySet()) {
            Files.deleteIfExists(to.resolve(file.getKey()));
            Folders.copy(file.getValue(), to.resolve(file.getKey()));
        }
    }

    /** The mean disutility of the households' trips in a later scenario. */
    public static double householdTrip(Project project, String code) {
        Path folder = project.output("tranus");
        TranusProject written = Cases.read(folder);
        float[] flows = L2sReader.read(
                InputFile.of(folder.resolve(code + "/REG" + code + ".L2S"), new Problems(folder)),
                written.scenario(),
                3);
        Study study = written.study();
        float[] costs = costs(folder, study.scenarios().get(study.indexOf(code)).previous())
                .get(3)
                .allDisutility();
        return IntStream.range(0, flows.length)
                        .mapToDouble(k -> (double) flows[k] * costs[k])
                        .sum()
                / IntStream.range(0, flows.length).mapToDouble(k -> flows[k]).sum();
    }
}
