package org.lcal.engine.io.source;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.DatasetCreationOptions;
import io.jhdf.api.Group;
import io.jhdf.api.WritableGroup;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcal.engine.io.builders.CostsBuilder.Measure;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.tables.CsvTable;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Zoning;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.numerics.Workers;

/**
 * The files that are exchanged with a transport model, as CSV or as OMX. They have all zones but those with sub-zones,
 * and a row of a matrix is a consuming zone.
 */
public record MatrixFiles(Scenario scenario, boolean omx) {
    private static final String FLOW = "flow";
    private static final List<String> ENDS = List.of("consuming", "producing");
    private static final String LOOKUP = "zone";

    /** The function gives a sector's flows. */
    public void writeFlows(Path file, IntFunction<float[]> flows) throws IOException {
        write(file, List.of(FLOW), n -> List.of(flows.apply(n)));
    }

    /** The scenario's own costs, in the form in which costs are read. */
    public void writeCosts(Path file) throws IOException {
        write(
                file,
                Stream.of(Measure.values()).map(Measure::key).toList(),
                n -> Stream.of(Measure.values())
                        .map(measure -> measure.of(scenario.costs(n)))
                        .toList());
    }

    private void write(Path file, List<String> names, IntFunction<List<float[]>> values) throws IOException {
        int[] zones = scenario.zonesWhere(z -> !scenario.zoning().isParent(z)).toArray();
        Folders.replace(file, draft -> {
            if (omx) {
                writeOmx(draft, zones, names, values);
            } else {
                writeCsv(draft, zones, names, values);
            }
        });
    }

    /** Ids and codes need no quotes. */
    private void writeCsv(Path file, int[] zones, List<String> names, IntFunction<List<float[]>> values)
            throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("sector,consuming,producing," + String.join(",", names) + "\n");
            for (int n : scenario.transportable()) {
                List<float[]> matrices = values.apply(n);
                for (int i : zones) {
                    String start = scenario.sector(n).label().id() + ","
                            + scenario.zoning().label(i).code() + ",";
                    for (int j : zones) {
                        out.append(start).append(scenario.zoning().label(j).code());
                        for (float[] matrix : matrices) {
                            out.append(',')
                                    .append(CsvTable.unambiguous(Numbers.plain(matrix[i * scenario.zoneCount() + j])));
                        }
                        out.append('\n');
                    }
                }
            }
        }
    }

    /** In chunks, since OMX's own library lists no other matrices. */
    private void writeOmx(Path file, int[] zones, List<String> names, IntFunction<List<float[]>> values) {
        DatasetCreationOptions chunks = DatasetCreationOptions.builder()
                .chunkDimensions(zones.length, zones.length)
                .build();
        try (WritableHdfFile out = HdfFile.write(file)) {
            out.putAttribute("OMX_VERSION", "0.2");
            out.putAttribute("SHAPE", new int[] {zones.length, zones.length});
            WritableGroup data = out.putGroup("data");
            for (int n : scenario.transportable()) {
                List<float[]> matrices = values.apply(n);
                for (int k = 0; k < names.size(); k++) {
                    float[][] rows = new float[zones.length][zones.length];
                    for (int i = 0; i < zones.length; i++) {
                        for (int j = 0; j < zones.length; j++) {
                            rows[i][j] = matrices.get(k)[zones[i] * scenario.zoneCount() + zones[j]];
                        }
                    }
                    data.putDataset(ofSector(names.get(k), n), rows, chunks);
                }
            }
            out.putGroup("lookup")
                    .putDataset(
                            LOOKUP,
                            IntStream.of(zones)
                                    .map(z -> scenario.zoning().label(z).id())
                                    .toArray());
        }
    }

    private String ofSector(String name, int sector) {
        return name + "_" + scenario.sector(sector).label().id();
    }

    /** As {@code costs} in model.yaml reads them. In an OMX file, a sector's own matrix wins over the one for all. */
    public Map<Integer, Costs> readCosts(Path file, Workers workers, Problems problems) {
        Set<String> matrices = omx ? matricesOf(file) : Set.of();
        Map<Integer, CostSource.Pair> sources = new HashMap<>();
        for (int n : scenario.transportable()) {
            Map<Measure, MatrixSource> own = new EnumMap<>(Measure.class);
            for (Measure measure : Measure.values()) {
                String matrix =
                        matrices.contains(ofSector(measure.key(), n)) ? ofSector(measure.key(), n) : measure.key();
                if (!matrices.isEmpty() && !matrices.contains(matrix)) {
                    throw new BadInput(
                            problems.place(file),
                            "There is neither a matrix " + ofSector(matrix, n) + " nor a matrix " + matrix + ".",
                            "Write one of the two. The file has " + Problems.listed(List.copyOf(matrices)) + ".");
                }
                own.put(
                        measure,
                        new CostSource(
                                problems.place(file),
                                String.valueOf(file.getFileName()),
                                Optional.of(matrix),
                                Optional.empty(),
                                ENDS.get(0),
                                ENDS.get(1),
                                false));
            }
            sources.put(n, new CostSource.Pair(own));
        }
        if (!omx && !CsvTable.hasColumns(InputFile.of(file, problems), ENDS)) {
            throw new BadInput(
                    problems.place(file).at(1),
                    "The table lacks the columns consuming and producing.",
                    "Write a row for each pair of zones, with the columns consuming, producing, disutility and money, and sector if the sectors' costs differ.");
        }
        return new CostsReader(
                        new ModelFolder(Objects.requireNonNull(file.getParent()), problems),
                        omx ? numbered() : scenario,
                        workers,
                        problems)
                .read(new CostSource.Pair(Map.of()), sources, problems.place(file));
    }

    /** An OMX file comes back as it went out, with the zones' numbers. Those may be the codes of other zones. */
    private Scenario numbered() {
        Zoning zoning = scenario.zoning();
        List<Label> zones = zoning.zones().stream()
                .map(zone -> new Label(zone.id(), zone.name()))
                .toList();
        return new Scenario(
                new Zoning(zones, zoning.firstLevel(), zoning.internal(), zoning.nests()),
                scenario.structure(),
                scenario::cell,
                Map.of());
    }

    /** None if the file is damaged, which its reader will say. */
    private static Set<String> matricesOf(Path file) {
        try (HdfFile in = new HdfFile(file)) {
            return in.getChild("data") instanceof Group data
                    ? new TreeSet<>(data.getChildren().keySet())
                    : Set.of();
        } catch (RuntimeException e) {
            return Set.of();
        }
    }
}
