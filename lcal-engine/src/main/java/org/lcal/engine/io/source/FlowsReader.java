package org.lcal.engine.io.source;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.lcal.engine.estimation.location.FlowTable;
import org.lcal.engine.estimation.location.ObservedFlows;
import org.lcal.engine.io.builders.CostsBuilder;
import org.lcal.engine.io.names.ZoneNames;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.io.tranus.L2sReader;
import org.lcal.engine.io.tranus.MtxReader;
import org.lcal.engine.model.Scenario;

/** Reads one sector's observed flows, from any layout that costs can have. */
public final class FlowsReader {
    static final String CONSUMING = "The consuming zone (for commuting, the workplace)";
    static final String PRODUCING = "the producing zone (the home)";

    private final InputFile file;
    private final FlowSource source;
    private final Scenario scenario;
    private final int sector;

    /** As the file has them. */
    private final ZoneNames zones;

    private final FlowCounts counts;
    private final String layout;

    private FlowsReader(
            InputFile file,
            FlowSource source,
            Scenario scenario,
            int sector,
            ZoneNames areas,
            Optional<FlowRecoding> recoding) {
        this.file = file;
        this.source = source;
        this.scenario = scenario;
        this.sector = sector;
        zones = recoding.map(own -> own.zones).orElse(areas);
        counts = new FlowCounts(source, areas.count(), recoding);
        layout = count();
    }

    /** Stops at the first problem. */
    public static ObservedFlows read(
            Function<String, InputFile> files, FlowSource source, Scenario scenario, int sector) {
        Counted counted = counted(files, source, scenario, sector);
        return new ObservedFlows(scenario, sector, counted.table(), counted.account());
    }

    /** A table on the model's zones or districts, and sentences on how it was read. */
    record Counted(FlowTable table, List<String> account) {}

    static Counted counted(Function<String, InputFile> files, FlowSource source, Scenario scenario, int sector) {
        InputFile file = files.apply(source.file());
        DistrictsTable areas = source.districts()
                .map(own -> DistrictsTable.read(files.apply(own.file()), own, scenario.zoning()))
                .orElseGet(() -> DistrictsTable.ofZones(scenario.zoning()));
        String noun = areas.districts().noun();
        ZoneNames names = new ZoneNames(areas.labels(), noun, file.problems());
        FlowsReader reader;
        String recoded = "";
        if (source.lookup().isEmpty()) {
            reader = new FlowsReader(file, source, scenario, sector, names, Optional.empty());
        } else {
            ZoneLookup lookup =
                    new ZoneLookup(source.lookup(), step -> files.apply(step.file()), names::knows, file.problems());
            FlowRecoding recoding = new FlowRecoding(lookup, names, noun, Set.of(), file);
            reader = new FlowsReader(file, source, scenario, sector, names, Optional.of(recoding));
            Set<String> superseded = recoding.superseded();
            if (!superseded.isEmpty()) {
                recoding = new FlowRecoding(lookup, names, noun, superseded, file);
                reader = new FlowsReader(file, source, scenario, sector, names, Optional.of(recoding));
            }
            reader.counts.forgetFlowsWithinSplitZones();
            recoding.warnOfWithheld(source.limit(), file.problems());
            recoded = recoding.account(reader.counts.total());
        }
        FlowTable table = new FlowTable(scenario, sector, areas.districts(), reader.counts.flows);
        String gaps = new FlowGaps(file, source, scenario, sector, names, reader.zones, table).settle(reader.counts);
        return new Counted(
                table,
                List.of(
                        "The flows of " + scenario.describe(sector) + " were read from "
                                + file.place().file() + " as " + reader.layout + recoded,
                        gaps));
    }

    /** Returns what the file was read as. */
    private String count() {
        file.read(() -> true);
        CostSource keys = source.table();
        return switch (keys.extension()) {
            case "csv", "tsv", "txt" -> new CsvFlows(file, source, zones, counts).read(scenario, sector);
            case "omx" -> {
                String name = OmxCosts.read(
                        file,
                        keys,
                        CsvFlows.USUAL_COLUMNS.get(0),
                        counts.takesMarks() ? Double.NaN : 0,
                        zones,
                        counts::add);
                yield matrix("the matrix " + Problems.quote(name), source);
            }
            case "mtx" ->
                tranus(Optional.ofNullable(MtxReader.read(
                                        file, scenario, CostsBuilder.Measure.DISUTILITY, new CostsBuilder(scenario))
                                .get(sector))
                        .map(CostsBuilder.Matrix::given)
                        .orElse(new float[0]));
            case "l2s" -> tranus(L2sReader.read(file, scenario, sector));
            default ->
                throw new BadInput(
                        keys.place(),
                        "The kind of " + Problems.quote(keys.file()) + " is unknown.",
                        "Give a .csv, .omx, .MTX or .L2S file.");
        };
    }

    private String tranus(float[] values) {
        if (source.districts().isPresent()) {
            throw new BadInput(
                    source.table().place(),
                    "Tranus's own files have flows between zones, and not between districts.",
                    "Remove the key districts.");
        }
        if (!source.lookup().isEmpty()) {
            throw new BadInput(
                    source.table().place(),
                    "Tranus's own files are read on the model's zones.",
                    "Remove the key lookup, or give the flows as a table.");
        }
        for (int k = 0; k < values.length; k++) {
            counts.add(file.place(), k / zones.count(), k % zones.count(), Float.isNaN(values[k]) ? 0 : values[k]);
        }
        return matrix("a matrix of Tranus", source);
    }

    /** Says how a matrix was read, and refuses the keys that only a long table can have. */
    static String matrix(String kind, FlowSource source) {
        if (!source.select().isEmpty()) {
            throw new BadInput(
                    source.table().place(),
                    source.file() + " is read as " + kind + ", which has no columns to select rows by.",
                    "Remove the key select, or give a long table.");
        }
        boolean turned = source.table().transpose();
        return kind + ". " + CONSUMING + " is the " + (turned ? "column" : "row") + ", and " + PRODUCING + " the "
                + (turned ? "row" : "column") + ".";
    }
}
