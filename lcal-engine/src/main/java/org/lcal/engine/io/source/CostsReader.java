package org.lcal.engine.io.source;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.lcal.engine.io.builders.CostsBuilder;
import org.lcal.engine.io.builders.CostsBuilder.Matrix;
import org.lcal.engine.io.builders.CostsBuilder.Measure;
import org.lcal.engine.io.names.ZoneNames;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.io.tranus.C1sReader;
import org.lcal.engine.io.tranus.MtxReader;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Workers;

/** Reads the costs that model.yaml names. A file is read once, and sectors with the same source share a matrix. */
final class CostsReader {
    /** The key under which a file without sectors serves every sector. */
    static final int ANY_SECTOR = -1;

    private final ModelFolder folder;
    private final Scenario scenario;
    private final Workers workers;
    private final Problems problems;
    private final CostsBuilder builder;
    private final Map<List<Object>, Optional<Map<Integer, Matrix>>> read = new HashMap<>();
    private final Map<String, Map<Integer, Costs>> binaries = new HashMap<>();

    CostsReader(ModelFolder folder, Scenario scenario, Workers workers, Problems problems) {
        this.problems = problems;
        this.folder = folder;
        this.scenario = scenario;
        this.workers = workers;
        builder = new CostsBuilder(scenario);
    }

    /** A sector's own sources win over the general ones. Where none is named, the scenario's costs stay. */
    Map<Integer, Costs> read(CostSource.Pair general, Map<Integer, CostSource.Pair> own, Place model) {
        int before = problems.errorCount();
        own.forEach((n, pair) -> pair.sources().values().stream()
                .limit(1)
                .forEach(source -> problems.run(() -> CostsBuilder.transportable(
                        scenario, source.place(), scenario.sector(n).label().id()))));
        for (int n : scenario.transportable()) {
            for (Measure measure : Measure.values()) {
                CostSource source = own.getOrDefault(n, general)
                        .sources()
                        .getOrDefault(measure, general.sources().get(measure));
                if (source == null && scenario.costs().containsKey(n)) {
                    builder.use(n, measure, builder.wholeMatrix(measure.of(scenario.costs(n)), model));
                    continue;
                }
                if (source == null) {
                    problems.error(
                            model,
                            "There is no " + CostsBuilder.describe(scenario, n, measure) + ".",
                            "Add costs." + measure.key()
                                    + " for the sector or for all, or set calibrate.landOnly: true.");
                    continue;
                }
                read.computeIfAbsent(
                                List.of(source.unplaced(), measure),
                                key -> problems.attempt(() -> matrices(source, measure, n)))
                        .ifPresent(matrices -> {
                            Matrix matrix = matrices.getOrDefault(n, matrices.get(ANY_SECTOR));
                            if (matrix == null) {
                                problems.note(CostsBuilder.lacking(source.place(), scenario, n));
                            } else {
                                builder.use(n, measure, matrix);
                            }
                        });
            }
        }
        return problems.errorCount() > before ? Map.of() : builder.build(measure -> model, workers, problems);
    }

    /** By sector. The first sector to use the source names the matrix in messages. */
    private Map<Integer, Matrix> matrices(CostSource source, Measure measure, int firstUser) {
        InputFile file = folder.require(source.file(), source.place());
        IntFunction<Matrix> fresh = n -> builder.newMatrix(file.place(), n == ANY_SECTOR ? firstUser : n, measure);
        file.read(() -> true);
        boolean tranus = List.of("mtx", "c1s").contains(source.extension());
        if (tranus
                && (source.transpose()
                        || source.matrix().isPresent()
                        || source.lookup().isPresent())) {
            throw new BadInput(source.place(), "Tranus's own cost files take no options.", "Give the file name alone.");
        }
        ZoneNames zones = new ZoneNames(scenario.zoning().zones(), "zone", file.problems());
        Map<Integer, Matrix> matrices = switch (source.extension()) {
            case "csv", "tsv", "txt" -> CsvCosts.read(file, source, measure, scenario, zones, fresh);
            case "omx" -> {
                Matrix matrix = fresh.apply(ANY_SECTOR);
                OmxCosts.read(file, source, measure.key(), Costs.NO_PATH, zones, (place, row, column, value) -> {
                    if (row >= 0 && column >= 0) {
                        source.set(matrix, place, row, column, value);
                    }
                });
                yield Map.of(ANY_SECTOR, matrix);
            }
            case "mtx" -> MtxReader.read(file, scenario, measure, builder);
            case "c1s" -> binary(file, measure);
            default ->
                throw new BadInput(
                        source.place(),
                        "The kind of " + Problems.quote(source.file()) + " is unknown.",
                        "Give a .csv, .omx, .MTX or .C1S file.");
        };
        zones.strangers().warn(file.problems());
        return matrices;
    }

    /** The file may serve only some sectors, so those that it lacks are no problem here. */
    private Map<Integer, Matrix> binary(InputFile file, Measure measure) {
        Map<Integer, Matrix> matrices = new TreeMap<>();
        binaries.computeIfAbsent(file.place().file(), key -> C1sReader.readAvailable(file, scenario, workers))
                .forEach((n, costs) -> matrices.put(n, builder.wholeMatrix(measure.of(costs), file.place())));
        return matrices;
    }

    /** Whether any costs came from a file that names no zones. */
    boolean goByPosition() {
        return !binaries.isEmpty();
    }
}
