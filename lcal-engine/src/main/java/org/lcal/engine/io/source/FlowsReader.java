package org.lcal.engine.io.source;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.lcal.engine.estimation.location.ObservedFlows;
import org.lcal.engine.io.builders.CostsBuilder;
import org.lcal.engine.io.names.Directory;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.problems.Range;
import org.lcal.engine.io.tables.CsvTable;
import org.lcal.engine.io.tables.PairTable;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.io.tranus.L2sReader;
import org.lcal.engine.io.tranus.MtxReader;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.numerics.Vectors;

/**
 * Reads one sector's observed flows, from any layout that costs can have. A pair that is left out has no flow, and one
 * that is repeated has the sum.
 */
public final class FlowsReader {
    private static final List<String> USUAL_COLUMNS = List.of("flow", "flows", "trips", "count", "weight", "value");

    /** Flows whose rows fit the production so many times better than their columns do are the wrong way round. */
    private static final double TURNED = 2;

    /** A share of flows that is more than a few stray respondents. */
    private static final double NOTABLE = 0.01;

    private final InputFile file;
    private final CostSource source;
    private final Scenario scenario;
    private final int sector;
    private final int zones;
    private final float[] flows;

    private FlowsReader(InputFile file, CostSource source, Scenario scenario, int sector) {
        this.file = file;
        this.source = source;
        this.scenario = scenario;
        this.sector = sector;
        zones = scenario.zoneCount();
        flows = new float[zones * zones];
    }

    /** Stops at the first problem. */
    public static ObservedFlows read(InputFile file, CostSource source, Scenario scenario, int sector) {
        FlowsReader reader = new FlowsReader(file, source, scenario, sector);
        file.read(() -> true);
        switch (source.extension()) {
            case "csv", "tsv", "txt" -> reader.table();
            case "omx" -> OmxCosts.read(file, source, USUAL_COLUMNS.get(0), 0, scenario, reader::add);
            case "mtx" ->
                reader.addAll(Optional.ofNullable(MtxReader.read(
                                        file, scenario, CostsBuilder.Measure.DISUTILITY, new CostsBuilder(scenario))
                                .get(sector))
                        .map(CostsBuilder.Matrix::given)
                        .orElse(new float[0]));
            case "l2s" -> reader.addAll(L2sReader.read(file, scenario, sector));
            default ->
                throw new BadInput(
                        source.place(),
                        "The kind of " + Problems.quote(source.file()) + " is unknown.",
                        "Give a .csv, .omx, .MTX or .L2S file.");
        }
        return reader.checked();
    }

    private void table() {
        PairTable pairs = new PairTable(
                file, new Directory(scenario.zoning().zones(), "zone"), "Give the flow, or leave the pair out.");
        List<String> ends = List.of(source.consuming(), source.producing());
        if (!CsvTable.hasColumns(file, ends)) {
            pairs.readSquare(this::add, zones);
            return;
        }
        List<String> present = USUAL_COLUMNS.stream()
                .filter(name -> CsvTable.hasColumns(file, List.of(source.consuming(), source.producing(), name)))
                .toList();
        List<String> columns = Stream.concat(
                        ends.stream(),
                        source
                                .matrix()
                                .or(() -> present.stream().findFirst().filter(only -> present.size() == 1))
                                .stream())
                .toList();
        CsvTable table = CsvTable.open(file, columns, List.of("sector"));
        if (columns.size() == ends.size() && !table.otherColumns().isEmpty()) {
            throw new BadInput(
                    source.place(),
                    "It is not clear which column of " + source.file() + " has the flows: "
                            + Problems.listed(table.otherColumns().stream()
                                    .map(Problems::quote)
                                    .toList()) + ".",
                    "Name it with the key column. In a table with the two zones alone, each row counts as one trip.");
        }
        Directory sectors = new Directory(scenario.sectorLabels(), "sector");
        pairs.readLong(
                table,
                columns,
                row -> table.has("sector") && row.index("sector", sectors) != sector
                        ? (place, from, to, value) -> {}
                        : this::add);
    }

    private void addAll(float[] values) {
        for (int k = 0; k < values.length; k++) {
            add(file.place(), k / zones, k % zones, Float.isNaN(values[k]) ? 0 : values[k]);
        }
    }

    private void add(Place place, int row, int column, double value) {
        flows[source.transpose() ? column * zones + row : row * zones + column] +=
                (float) Range.NOT_NEGATIVE.require(value, place, "The flow");
    }

    private ObservedFlows checked() {
        double[][] totals = new double[2][zones];
        for (int k = 0; k < flows.length; k++) {
            totals[0][k / zones] += flows[k];
            totals[1][k % zones] += flows[k];
        }
        ObservedFlows observed = new ObservedFlows(scenario, sector, flows);
        if (!(observed.total() > 0 && Double.isFinite(observed.total()))) {
            throw new BadInput(
                    file.place(),
                    "The file has no flows that " + scenario.describe(sector) + " can have.",
                    "Give flows from the zones that consume the sector to those that produce it, or remove the entry.");
        }
        if (observed.impossibleShare() > NOTABLE) {
            file.problems()
                    .warn(
                            file.place(),
                            Numbers.percent(observed.impossibleShare()) + " of the flows of "
                                    + scenario.describe(sector)
                                    + " have no path, or go to a zone that does not produce it. They are left out.",
                            "Check the zones and the direction of the table.");
        }
        if (distance(totals[1]) > TURNED * distance(totals[0]) + NOTABLE) {
            file.problems()
                    .warn(
                            file.place(),
                            "The flows look turned round: their totals by consuming zone are more like the production of "
                                    + scenario.describe(sector) + " than their totals by producing zone are.",
                            "For commuting, the workplace consumes and the home produces. If the table has it the other way, change its key transpose.");
        }
        return observed;
    }

    /** How far the shares of some totals are from those of the observed production, from 0 to 2. */
    private double distance(double[] totals) {
        double[] own = scenario.zoning().onHosts(z -> totals[z]);
        double[] production =
                scenario.zoning().onHosts(z -> scenario.cell(sector, z).observed());
        return Vectors.sum(Arrays.stream(Vectors.plus(
                        Vectors.scaled(own, 1 / Vectors.sum(own)), -1 / Vectors.sum(production), production))
                .map(Math::abs)
                .toArray());
    }
}
