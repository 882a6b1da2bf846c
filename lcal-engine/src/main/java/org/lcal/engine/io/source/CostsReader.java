package org.lcal.engine.io.source;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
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
    private final Set<String> failures = new HashSet<>();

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
        Map<Integer, Map<Measure, OutlineCosts>> assumed = new TreeMap<>();
        for (int n : scenario.transportable()) {
            for (Measure measure : Measure.values()) {
                MatrixSource source = source(general, own.getOrDefault(n, general), n, measure);
                if (source instanceof CostSource file) {
                    use(List.of(file.unplaced(), measure), () -> matrices(file, measure, n), source, n, measure);
                } else if (source instanceof OutlineCosts entry && entry.rates().containsKey(measure)) {
                    use(List.of(entry, measure), () -> derived(entry, measure), source, n, measure);
                    assumed.computeIfAbsent(n, key -> new EnumMap<>(Measure.class))
                            .put(measure, entry);
                } else if (isLater()) {
                    builder.use(n, measure, builder.wholeMatrix(measure.of(scenario.costs(n)), model));
                } else {
                    problems.error(
                            source == null ? model : source.place(),
                            "There is no " + CostsBuilder.describe(scenario, n, measure) + ".",
                            source == null
                                    ? "Add costs." + measure.key()
                                            + " for the sector or for all, derive the costs with costs.fromOutlines, or set calibrate.landOnly: true."
                                    : "Add " + OutlineCosts.rateKey(measure) + " under fromOutlines.");
                }
            }
        }
        if (isLater() && assumed.isEmpty() && general.outlines().isPresent()) {
            problems.error(
                    general.outlines().get().place(),
                    "The base year's costs are not derived from outlines, so this changes nothing.",
                    "Add disutilityPerKm or moneyPerKm, or change the base year's costs with scaleCosts.");
        }
        if (problems.errorCount() > before) {
            return Map.of();
        }
        folder.assumedCosts().note(assumed, scenario, Optional.of(model).filter(place -> isLater()));
        return builder.build(measure -> model, workers, problems);
    }

    /** Whether these costs replace those of a base year. */
    private boolean isLater() {
        return !scenario.costs().isEmpty();
    }

    private @Nullable MatrixSource source(CostSource.Pair general, CostSource.Pair own, int sector, Measure measure) {
        MatrixSource forAll = general.sources().get(measure);
        MatrixSource source = own.sources().getOrDefault(measure, forAll);
        if (!(source instanceof OutlineCosts entry)) {
            return source;
        }
        OutlineCosts whole = isLater()
                ? folder.assumedCosts().inLaterScenario(entry, sector, measure)
                : entry.over(general.outlines().orElse(entry));
        return whole.rates().containsKey(measure) || forAll == null || forAll instanceof OutlineCosts ? whole : forAll;
    }

    /** A source that fails for both measures or for several sectors is reported once. */
    private void use(
            List<Object> key,
            Supplier<Map<Integer, Matrix>> reading,
            MatrixSource source,
            int sector,
            Measure measure) {
        read.computeIfAbsent(key, absent -> {
                    try {
                        return Optional.of(reading.get());
                    } catch (BadInput e) {
                        if (failures.add(String.valueOf(e.getMessage()))) {
                            problems.note(e);
                        }
                        return Optional.empty();
                    }
                })
                .ifPresent(matrices -> {
                    Matrix matrix = matrices.getOrDefault(sector, matrices.get(ANY_SECTOR));
                    if (matrix == null) {
                        problems.note(CostsBuilder.lacking(source.place(), scenario, sector));
                    } else {
                        builder.use(sector, measure, matrix);
                    }
                });
    }

    private Map<Integer, Matrix> derived(OutlineCosts entry, Measure measure) {
        return Map.of(
                ANY_SECTOR,
                builder.wholeMatrix(folder.assumedCosts().matrix(entry, measure, scenario.zoning()), entry.place()));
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
                        "Give a .csv, .xlsx, .omx, .MTX or .C1S file.");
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
