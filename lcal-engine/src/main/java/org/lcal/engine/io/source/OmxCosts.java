package org.lcal.engine.io.source;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.lcal.engine.io.builders.CostsBuilder;
import org.lcal.engine.io.builders.CostsBuilder.Matrix;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.model.Scenario;

/** Reads one matrix of an OMX file: HDF5 with matrices under /data and zone ids under /lookup. */
final class OmxCosts {
    private OmxCosts() {}

    static Matrix read(
            InputFile file,
            CostSource source,
            CostsBuilder.Measure measure,
            Scenario scenario,
            CostsBuilder builder,
            Matrix target) {
        return file.read(() -> {
            try (HdfFile omx = new HdfFile(file.path())) {
                Dataset matrix = choose(datasets(omx, "data"), source.matrix(), measure.key(), "matrix", source);
                int[] shape = matrix.getDimensions();
                if (shape.length != 2 || shape[0] != shape[1] || shape[0] > scenario.zoneCount()) {
                    throw new BadInput(
                            file.place(),
                            "The matrix " + Problems.quote(matrix.getName()) + " has the shape "
                                    + Arrays.toString(shape) + ", but the scenario has " + scenario.zoneCount()
                                    + " zones.",
                            "Use a square matrix made for the same zones.");
                }
                int[] zones = Arrays.stream(ids(omx, source, shape[0], file.place()))
                        .map(id -> builder.zone(file.place(), id))
                        .toArray();
                Object rows = matrix.getData();
                for (int i = 0; i < zones.length; i++) {
                    Object row = Array.get(rows, i);
                    for (int j = 0; j < zones.length; j++) {
                        source.set(target, file.place(), zones[i], zones[j], Array.getDouble(row, j));
                    }
                }
                return target;
            } catch (BadInput e) {
                throw e;
            } catch (RuntimeException e) {
                // The HDF5 library meets a damaged file with all kinds of exception.
                throw new BadInput(
                        file.place(),
                        "This is no OMX file with numeric matrices, or it is cut off or damaged.",
                        "Export it again.");
            }
        });
    }

    /** Without a lookup, OMX numbers the zones from 1. */
    private static int[] ids(HdfFile omx, CostSource source, int size, Place place) {
        SortedMap<String, Dataset> lookups = datasets(omx, "lookup");
        if (lookups.isEmpty() && source.lookup().isEmpty()) {
            return IntStream.rangeClosed(1, size).toArray();
        }
        Dataset lookup = choose(lookups, source.lookup(), "zone", "lookup", source);
        Object values = Arrays.equals(lookup.getDimensions(), new int[] {size}) ? lookup.getData() : new int[0];
        int[] ids = IntStream.range(0, Array.getLength(values))
                .mapToObj(k -> String.valueOf(Array.get(values, k)).strip().replaceFirst("\\.0$", ""))
                .filter(text -> text.matches("\\d{1,9}"))
                .mapToInt(Integer::parseInt)
                .toArray();
        if (ids.length != size) {
            throw new BadInput(
                    place,
                    "The lookup " + Problems.quote(lookup.getName()) + " is not one zone id for each row.",
                    "Name another with the key lookup.");
        }
        return ids;
    }

    private static SortedMap<String, Dataset> datasets(HdfFile omx, String name) {
        SortedMap<String, Dataset> datasets = new TreeMap<>();
        if (omx.getChild(name) instanceof Group group) {
            group.getChildren().forEach((key, child) -> {
                if (child instanceof Dataset dataset) {
                    datasets.put(key, dataset);
                }
            });
        }
        return datasets;
    }

    /** The one that is named, else the only one, else the one with the usual name. */
    private static Dataset choose(
            SortedMap<String, Dataset> all, Optional<String> named, String usual, String key, CostSource source) {
        Dataset chosen = all.get(named.orElse(all.size() == 1 ? all.firstKey() : usual));
        if (chosen == null) {
            throw new BadInput(
                    source.place(),
                    source.file()
                            + (named.isPresent()
                                    ? " has no " + key + " " + Problems.quote(named.get())
                                    : " has no single " + key)
                            + ".",
                    "Set " + key + " to one of " + all.keySet() + ".");
        }
        return chosen;
    }
}
