package org.lcal.engine.io.source;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcal.engine.estimation.start.StartValues;
import org.lcal.engine.io.builders.CellsBuilder;
import org.lcal.engine.io.builders.Origins;
import org.lcal.engine.io.builders.StructureBuilder;
import org.lcal.engine.io.builders.ZoningBuilder;
import org.lcal.engine.io.names.Reference;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.problems.Range;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.io.tranus.LaterScenario;
import org.lcal.engine.io.tranus.ProjectWriter;
import org.lcal.engine.io.tranus.ReadOptions;
import org.lcal.engine.io.tranus.Study;
import org.lcal.engine.io.tranus.StudyBuilder;
import org.lcal.engine.io.tranus.TranusProject;
import org.lcal.engine.io.yaml.Mapping;
import org.lcal.engine.io.yaml.Value;
import org.lcal.engine.io.yaml.YamlFile;
import org.lcal.engine.model.Iteration;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Structure;
import org.lcal.engine.model.Zoning;

/** Reads a model source, collecting every problem that it can before it fails. */
public final class ModelReader {
    private final ModelFolder folder;
    private final Problems problems;
    private final Optional<OtherYear> otherYear;
    private final StructureBuilder structure;
    private final PublishedTables published;
    private final List<ScenarioEntry> stated = new ArrayList<>();
    private final Origins origins = new Origins(Origins.Format.MODEL);

    /** What model.yaml says besides the sectors. */
    private record Head(Optional<Study> study, CostSource.Pair costs, Map<Integer, CostSource.Pair> costsBySector) {
        boolean hasCosts() {
            return Stream.concat(Stream.of(costs), costsBySector.values().stream())
                    .anyMatch(pair -> !pair.sources().isEmpty());
        }
    }

    /** A later observed year of the model, and the base year as it was read. */
    private record OtherYear(Reference year, Scenario base) {}

    private ModelReader(Path path, Optional<OtherYear> otherYear, Problems problems) {
        this.otherYear = otherYear;
        this.problems = problems;
        folder = new ModelFolder(path, problems, origins);
        structure = new StructureBuilder(problems, origins);
        published = new PublishedTables(problems);
    }

    /** Whether a folder holds a model source rather than a Tranus project. */
    public static boolean isModel(Path folder, Problems problems) {
        return new ModelFolder(folder, problems).find(ModelFolder.MODEL).isPresent();
    }

    public static TranusProject read(Path path, ReadOptions options, Problems problems) {
        return new ModelReader(path, Optional.empty(), problems).read(options);
    }

    /** The model with another year's values, on the base year's zones and without its later scenarios. */
    public static TranusProject readYear(
            Path path, Reference year, Scenario base, ReadOptions options, Problems problems) {
        TranusProject project;
        try {
            project = new ModelReader(path, Optional.of(new OtherYear(year, base)), problems).read(options);
        } catch (BadInput e) {
            throw e.prefixed("In the year " + Problems.quote(year.text()) + ": ");
        }
        Scenario later = project.scenario();
        if (base.hasSectorsOf(later.structure())
                && IntStream.range(0, base.sectorCount())
                        .allMatch(n -> IntStream.range(0, base.zoneCount())
                                .allMatch(z -> base.cell(n, z).equals(later.cell(n, z))))) {
            throw new BadInput(
                    year.place(),
                    "The year " + Problems.quote(year.text())
                            + " has the same observations as the base year, so it tests nothing.",
                    "In " + ModelFolder.MODEL
                            + ", write {year} in the headings, selected values or file names that differ by year.");
        }
        return project;
    }

    private TranusProject read(ReadOptions options) {
        folder.assumedCosts().fallBackOn(options.map());
        InputFile model = folder.require(ModelFolder.MODEL);
        TablesReader tables = new TablesReader(folder, problems);
        ZoningBuilder zones = new ZoningBuilder();
        Optional<InputFile> zonesFile = folder.findTable(ModelFolder.ZONES);
        Optional<ZonesTable> table = zonesFile.map(file -> new ZonesTable(file, problems));
        Optional<Zoning> zoning = table.flatMap(rows -> problems.attempt(() -> rows.read(zones)));
        boolean nested = zoning.filter(read -> !read.nests().isEmpty()).isPresent();
        Optional<Head> head = problems.attempt(() -> YamlFile.read(model, problems, top -> head(top, nested)));
        if (zonesFile.isEmpty() && published.file().isEmpty() && head.isPresent()) {
            problems.run(() -> folder.require(ModelFolder.ZONES));
        }
        problems.stopOnErrors();
        published.open(folder);
        InputFile zonesSource =
                zonesFile.orElseGet(() -> folder.require(published.file().orElseThrow(), model.place()));
        Zoning all = zoning.orElseGet(() -> publishedZones(zones, zonesSource.place()));
        Study study = head.orElseThrow().study().orElseThrow();
        if (options.scenario() != null && !study.scenario().equalsIgnoreCase(options.scenario())) {
            problems.error(
                    model.place(),
                    "The model describes scenario " + study.scenario() + ", not " + Problems.quote(options.scenario())
                            + ".",
                    "Remove scenario from calibration.yaml.");
        }
        Structure sectors = structure.build(model.place());
        CellsBuilder cells = new CellsBuilder(problems, structure.ids(), zones.ids(), all, origins);
        origins.file(folder.place(published.file().orElse(ModelFolder.OBSERVATIONS)), Origins.Input.OBSERVATIONS);
        origins.file(folder.place(ModelFolder.TRADE), Origins.Input.EXPORTS, Origins.Input.IMPORTS);
        origins.file(folder.place(ModelFolder.RESTRICTIONS), Origins.Input.RESTRICTIONS);
        tables.cells(cells, structure.ids(), zones.ids(), published);
        Scenario scenario = cells.build(sectors);
        structure.checkAgainst(scenario);
        options.sized().accept(scenario);
        if (options.withCosts(head.get().hasCosts())) {
            CostsReader costs = new CostsReader(folder, scenario, options.workers(), problems);
            scenario =
                    scenario.withCosts(costs.read(head.get().costs(), head.get().costsBySector(), model.place()));
            if (costs.goByPosition() && table.filter(ZonesTable::isOrdered).isEmpty()) {
                RowOrder.check(
                        zonesSource.place(),
                        scenario,
                        origins,
                        options.acceptedOrder().apply(scenario.zoning()),
                        problems);
            }
        }
        SortedMap<String, Path> extras = folder.extras();
        extras.forEach((name, file) -> {
            if (ProjectWriter.wouldWrite(study, name)) {
                problems.error(
                        problems.place(file),
                        "The build writes this file from the model.",
                        "Remove it from " + ModelFolder.EXTRA + ".");
            }
        });
        problems.stopOnErrors();
        Structure started = StartValues.of(scenario, origins.leftOut().keySet(), Map.of(), options.workers())
                .structure();
        TranusProject project = new TranusProject(study, scenario.withStructure(started), origins, extras)
                .keepingBytes(zonesSource.foreignCodePage(), model.foreignCodePage());
        if (otherYear.isPresent()) {
            return project;
        }
        List<LaterScenario> later = new ScenariosReader(folder, project, options, problems).read(stated);
        problems.stopOnErrors();
        return project.having(later, folder.results(study));
    }

    /** In the order of their codes, so that the order of the rows does not matter. Another year has the base year's. */
    private Zoning publishedZones(ZoningBuilder zones, Place table) {
        otherYear
                .map(other -> other.base().zoning().zones().stream()
                        .map(zone -> Map.entry(table, zone))
                        .toList())
                .orElseGet(published::zones)
                .stream()
                .sorted(Comparator.comparing(zone -> zone.getValue().code()))
                .forEach(zone -> problems.run(() -> zones.addFirstLevel(zone.getKey(), zone.getValue())));
        problems.stopOnErrors();
        return zones.build(table);
    }

    private Head head(Mapping top, boolean nested) {
        top.get("format")
                .required()
                .whole(1, Integer.MAX_VALUE)
                .filter(format -> format > ModelFolder.FORMAT)
                .ifPresent(format -> {
                    throw new BadInput(
                            top.get("format").place(),
                            "The model has format " + format + ", and this plugin reads format " + ModelFolder.FORMAT
                                    + ".",
                            "Use a newer plugin.");
                });
        ModelYears years = new ModelYears(top, otherYear.map(OtherYear::year));
        Optional<Study> study = study(top);
        published.list(top.get("tables"));
        Mapping iteration = top.get("iteration").mapping();
        structure.setIteration(
                iteration.place(),
                new Iteration(
                        iteration.get("limit").whole(1, 999_999_999).orElse(Iteration.USUAL.limit()),
                        iteration.get("convergence").number(Range.NOT_NEGATIVE).orElse(Iteration.USUAL.convergence()),
                        iteration.get("smoothing").number(Range.NOT_NEGATIVE).orElse(Iteration.USUAL.smoothing())));
        Head head = new Head(
                study,
                CostSource.Pair.read(top.get("costs")),
                SectorsReader.read(top.get("sectors"), structure, nested, published, problems));
        years.refuseUnused();
        return head;
    }

    private Optional<Study> study(Mapping top) {
        Mapping study = top.get("study").required().mapping();
        StudyBuilder builder = new StudyBuilder();
        Optional<String> code = study.get("code").required().text();
        String name = study.get("name").text().orElse("");
        for (Value item : top.get("scenarios").required().list()) {
            Mapping scenario = item.mapping();
            Optional<String> own = scenario.get("code").required().text();
            String ownName = scenario.get("name").text().orElse("");
            String previous = scenario.get("previous").text().orElse("");
            ScenarioEntry entry = ScenarioEntry.read(own.orElse(""), scenario);
            stated.add(entry);
            own.ifPresent(text -> problems.run(() -> builder.add(
                    item.place(),
                    text,
                    ownName,
                    entry.variantOf()
                            .map(other -> problems.attempt(
                                            () -> builder.previousOfVariant(other.place(), other.text(), previous))
                                    .orElse(""))
                            .orElse(previous))));
        }
        Value described = top.get("scenario");
        Optional<String> wanted = described.text();
        return code.flatMap(text -> problems.attempt(
                () -> builder.build(study.place(), text, name).choose(wanted.orElse(null), described.place())));
    }
}
