package org.lcal.engine.io.source;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.lcal.engine.io.builders.CostsBuilder.Measure;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.io.tables.CsvTable;
import org.lcal.engine.io.tables.SpreadsheetText;
import org.lcal.engine.io.tranus.ProjectWriter;
import org.lcal.engine.io.tranus.ResultFiles;
import org.lcal.engine.io.tranus.Study;
import org.lcal.engine.io.tranus.TranusProject;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.Iteration;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Zoning;
import org.lcal.engine.numerics.Numbers;

/** Writes a project as a model source from which the same scenario is read again. */
public final class ModelWriter {
    /** Above this many zones, costs stay binary: as text nobody would review them, and they would read slowly. */
    private static final int MOST_ZONES_AS_TEXT = 300;

    private final TranusProject project;
    private final Scenario scenario;
    private final Path folder;
    private final ScenariosWriter scenarios;
    private final Map<String, IntFunction<float[]>> matrices = new LinkedHashMap<>();

    private ModelWriter(TranusProject project, Path folder) {
        this.project = project;
        this.folder = folder;
        scenario = project.scenario();
        scenarios = new ScenariosWriter(project);
    }

    /** The heading goes at the top of model.yaml, and so should be comments. */
    public static void write(TranusProject project, Path folder, String heading) throws IOException {
        ModelWriter writer = new ModelWriter(project, folder);
        Files.writeString(
                Folders.createParent(folder.resolve(ModelFolder.MODEL)),
                heading + writer.model().text());
        writer.tables();
        for (Map.Entry<String, List<List<String>>> table :
                writer.scenarios.tables().entrySet()) {
            writer.csv(
                    table.getKey(),
                    table.getValue().get(0),
                    table.getValue().subList(1, table.getValue().size()));
        }
        // It records the level of the shadow prices, and the parameters that later scenarios in extra/ were made for.
        if (project.earlierResults().isPresent()
                && (!project.later().isEmpty()
                        || Arrays.stream(project.scenario().transportable())
                                .anyMatch(project.scenario()::levelMovesFlows))) {
            Folders.copy(
                    project.earlierResults().get().path(),
                    folder.resolve(project.study().code() + project.study().scenario() + ".L1S"));
        }
        // A later scenario's own costs come with the flows that they were made for.
        Set<Path> ownCosts = project.later().stream()
                .filter(later -> later.costFile().isPresent())
                .flatMap(later ->
                        Stream.of(later.costFile(), project.file(later.entry().code(), "L2S")))
                .flatMap(Optional::stream)
                .collect(Collectors.toSet());
        for (Map.Entry<String, Path> other : project.others().entrySet()) {
            if (!ProjectWriter.wouldWrite(project.study(), other.getKey())
                    && !writer.scenarios.hasConverted(other.getKey())
                    && (ownCosts.contains(other.getValue())
                            || !(ResultFiles.isOutdated(project.study(), other.getKey())
                                    || ResultFiles.isLaterCosts(project.study(), other.getKey())))) {
                Folders.copy(other.getValue(), folder.resolve(ModelFolder.EXTRA + other.getKey()));
            }
        }
    }

    private YamlTree model() throws IOException {
        Study study = project.study();
        Iteration iteration = scenario.structure().iteration();
        YamlTree model = new YamlTree()
                .put("format", ModelFolder.FORMAT)
                .put("study", new YamlTree().put("code", study.code()).put("name", study.name()))
                .put("scenarios", scenarios.scenarios())
                .putUnless(
                        "scenario", study.scenario(), study.scenarios().get(0).code())
                .put(
                        "iteration",
                        new YamlTree()
                                .put("limit", iteration.limit())
                                .put("convergence", iteration.convergence())
                                .put("smoothing", iteration.smoothing()));
        boolean binary = scenario.zoneCount() > MOST_ZONES_AS_TEXT;
        if (binary && scenario.hasCosts()) {
            model.put("costs", "costs.C1S");
            new ProjectWriter(project, LocalDateTime.of(2000, 1, 1, 0, 0)).writeCosts(folder.resolve("costs.C1S"));
        }
        SectorsWriter sectors = new SectorsWriter(scenario);
        List<YamlTree> list = new ArrayList<>();
        for (int n = 0; n < scenario.sectorCount(); n++) {
            list.add(sectors.sector(n));
            if (!binary && scenario.isTransportable(n) && scenario.hasCosts()) {
                list.get(n)
                        .put(
                                "costs",
                                new YamlTree()
                                        .put("disutility", matrix(n, Measure.DISUTILITY))
                                        .put("money", matrix(n, Measure.MONEY)));
            }
        }
        return model.put("sectors", list);
    }

    /** Writes the matrix unless an equal one is there, and returns its file name. */
    private String matrix(int sector, Measure measure) throws IOException {
        Costs costs = scenario.costs(sector);
        IntFunction<float[]> rows = measure == Measure.MONEY ? costs::money : costs::disutility;
        for (Map.Entry<String, IntFunction<float[]>> written : matrices.entrySet()) {
            if (zones().allMatch(
                            i -> Arrays.equals(rows.apply(i), written.getValue().apply(i)))) {
                return written.getKey();
            }
        }
        String name =
                "costs/" + measure.key() + "-" + scenario.sector(sector).label().id() + ".csv";
        matrices.put(name, rows);
        csv(
                name,
                row("consuming", zones().mapToObj(this::zoneId)),
                zones().mapToObj(i -> row(
                                zoneId(i),
                                zones().mapToObj(j -> CsvTable.unambiguous(Numbers.plain(rows.apply(i)[j])))))
                        .toList());
        return name;
    }

    private void tables() throws IOException {
        Zoning zoning = scenario.zoning();
        Map<Integer, String> parents = new HashMap<>();
        zoning.nests()
                .forEach(nest ->
                        IntStream.range(nest.from(), nest.to()).forEach(z -> parents.put(z, zoneId(nest.parent()))));
        csv(
                ModelFolder.ZONES,
                ZonesTable.COLUMNS,
                zones().mapToObj(z -> List.of(
                                zoneId(z),
                                SpreadsheetText.guard(zoning.label(z).name()),
                                parents.getOrDefault(z, ""),
                                zoning.isExternal(z) ? "yes" : "",
                                Integer.toString(z + 1)))
                        .toList());
        cells(
                ModelFolder.OBSERVATIONS,
                TablesReader.OBSERVATION_COLUMNS,
                Cell.EMPTY,
                c -> List.of(
                        c.exogenousProduction(),
                        c.observed(),
                        c.exogenousDemand(),
                        c.startPrice(),
                        c.valueAdded(),
                        c.weight()));
        cells(
                ModelFolder.TRADE,
                TablesReader.TRADE_COLUMNS,
                Cell.NO_TRADE,
                c -> List.of(c.exogenousDemand(), c.minimum(), c.maximum(), c.valueAdded(), c.weight()));
        cells(
                ModelFolder.RESTRICTIONS,
                TablesReader.RESTRICTION_COLUMNS,
                Cell.EMPTY,
                c -> List.of(c.minimum(), c.maximum()));
    }

    /** A row for each cell that differs from the usual one, which also says whether the table is of external zones. */
    private void cells(String name, List<String> columns, Cell usual, Function<Cell, List<Double>> values)
            throws IOException {
        List<List<String>> rows = new ArrayList<>();
        for (int n = 0; n < scenario.sectorCount(); n++) {
            for (int z = 0; z < scenario.zoneCount(); z++) {
                List<Double> own = values.apply(scenario.cell(n, z));
                if (scenario.zoning().isExternal(z) == usual.equals(Cell.NO_TRADE)
                        && !own.equals(values.apply(usual))) {
                    rows.add(row(
                            Integer.toString(scenario.sector(n).label().id()),
                            Stream.concat(
                                    Stream.of(zoneId(z)),
                                    own.stream().map(Numbers::plain).map(CsvTable::unambiguous))));
                }
            }
        }
        if (!rows.isEmpty() || name.equals(ModelFolder.OBSERVATIONS)) {
            csv(
                    name,
                    Stream.concat(TablesReader.CELL.stream(), columns.stream()).toList(),
                    rows);
        }
    }

    private void csv(String name, List<String> header, List<List<String>> rows) throws IOException {
        CSVFormat format = CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();
        try (CSVPrinter out =
                new CSVPrinter(Files.newBufferedWriter(Folders.createParent(folder.resolve(name))), format)) {
            out.printRecord(header);
            out.printRecords(rows);
        }
    }

    private IntStream zones() {
        return IntStream.range(0, scenario.zoneCount());
    }

    private String zoneId(int zone) {
        return scenario.zoning().label(zone).code();
    }

    private static List<String> row(String first, Stream<String> others) {
        return Stream.concat(Stream.of(first), others).toList();
    }
}
