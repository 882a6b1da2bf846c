package org.lcal.engine.io.source;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.exceptions.HdfFilterException;
import io.jhdf.exceptions.UnsupportedHdfException;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.lcal.engine.io.names.Codes;
import org.lcal.engine.io.names.Directory;
import org.lcal.engine.io.names.Strangers;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.tables.PairTable;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Numbers;

/** Reads one matrix of an OMX file: HDF5 with matrices under /data and zone ids under /lookup. */
record OmxCosts(InputFile file, CostSource source, Scenario scenario) {
    private static final Pattern FILTER = Pattern.compile("name='([^']*)'");
    private static final int STRANGER = -1;

    /**
     * Hands on each value between zones of the scenario.
     *
     * @param usual the name of the matrix to take from several
     * @param absent the value for a pair that the file marks as having none
     */
    static void read(
            InputFile file,
            CostSource source,
            String usual,
            double absent,
            Scenario scenario,
            PairTable.Entries entries) {
        OmxCosts reader = new OmxCosts(file, source, scenario);
        file.read(() -> {
            try (HdfFile omx = new HdfFile(file.path())) {
                reader.read(omx, usual, absent, entries);
                return true;
            } catch (BadInput e) {
                throw e;
            } catch (RuntimeException e) {
                throw reader.unreadable(e);
            }
        });
    }

    /**
     * The HDF5 library meets a damaged file with all kinds of exception, and a sound one that it cannot read with two.
     */
    private BadInput unreadable(RuntimeException failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            Matcher filter = FILTER.matcher(String.valueOf(cause.getMessage()));
            if (cause instanceof HdfFilterException && filter.find()) {
                return new BadInput(
                        file.place(),
                        "The matrix is compressed with " + Problems.quote(filter.group(1))
                                + ", which cannot be read here.",
                        "Export it with zlib (gzip), OMX's standard compression.");
            }
            if (cause instanceof UnsupportedHdfException) {
                return new BadInput(
                        file.place(),
                        "The file uses a version or a feature of the HDF5 format that is not supported: "
                                + Problems.quote(
                                        String.valueOf(cause.getMessage()).replace("detected. Detected version = ", ""))
                                + ".",
                        "Export it in the format of HDF5 1.10 or earlier, which is the default of h5py and PyTables; in h5py, leave out libver='latest'.");
            }
        }
        return new BadInput(
                file.place(),
                "This is no OMX file with numeric matrices, or it is cut off or damaged.",
                "Export it again.");
    }

    private void read(HdfFile omx, String usual, double absent, PairTable.Entries entries) {
        Dataset matrix = choose(datasets(omx, "data"), source.matrix(), usual, "matrix");
        int[] shape = matrix.getDimensions();
        if (shape.length != 2 || shape[0] != shape[1]) {
            throw new BadInput(
                    file.place(),
                    "The matrix " + Problems.quote(matrix.getName()) + " has the shape " + Arrays.toString(shape) + ".",
                    "Use a square matrix.");
        }
        int[] zones = zones(omx, shape[0]);
        OmxValues values = new OmxValues(matrix);
        int marked = 0;
        for (int i = 0; i < zones.length; i++) {
            for (int j = 0; j < zones.length && zones[i] != STRANGER; j++) {
                if (zones[j] != STRANGER) {
                    double value = values.at(i, j);
                    marked += Double.isNaN(value) ? 1 : 0;
                    entries.add(file.place(), zones[i], zones[j], Double.isNaN(value) ? absent : value);
                }
            }
        }
        if (marked > 0) {
            file.problems()
                    .warn(
                            file.place(),
                            "The matrix " + Problems.quote(matrix.getName()) + " marks " + marked
                                    + " of its pairs as having no value. They are read as " + Numbers.amount(absent)
                                    + (absent > 0 ? ", no path." : "."),
                            "Write that value out if it is meant.");
        }
    }

    /** The zone of each row. */
    private int[] zones(HdfFile omx, int size) {
        SortedMap<String, Dataset> lookups = datasets(omx, "lookup");
        Directory directory = new Directory(scenario.zoning().zones(), "zone");
        if (lookups.isEmpty() && source.lookup().isEmpty()) {
            int[] zones = IntStream.rangeClosed(1, size)
                    .map(id -> directory.withCode(Integer.toString(id)).orElse(STRANGER))
                    .toArray();
            if (Arrays.stream(zones).anyMatch(z -> z == STRANGER)) {
                throw new BadInput(
                        file.place(),
                        "The file has no lookup, so its rows count as zones 1 to " + size + ", and the scenario's "
                                + scenario.zoneCount() + " zones have other ids.",
                        "Export it with a lookup (a mapping) that holds the zones' ids.");
            }
            return zones;
        }
        Dataset lookup = choose(lookups, source.lookup(), "zone", "lookup");
        Object values = Arrays.equals(lookup.getDimensions(), new int[] {size}) ? lookup.getData() : new int[0];
        List<String> codes = IntStream.range(0, Array.getLength(values))
                .mapToObj(k -> Array.get(values, k))
                .map(code -> code instanceof Float || code instanceof Double
                        ? Numbers.exact(((Number) code).doubleValue())
                        : String.valueOf(code))
                .toList();
        if (codes.stream().map(Codes::key).distinct().count() != size
                || codes.stream().noneMatch(directory::knows)) {
            throw new BadInput(
                    file.place(),
                    "The lookup " + Problems.quote(lookup.getName()) + " is not one zone id for each row.",
                    "Name another with the key lookup.");
        }
        Strangers strangers = new Strangers();
        codes.stream().filter(code -> !directory.knows(code)).forEach(code -> strangers.add(code, file.place()));
        strangers.warn(file.problems());
        return codes.stream()
                .mapToInt(code -> directory.knows(code) ? directory.find(code, file.place()) : STRANGER)
                .toArray();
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
    private Dataset choose(SortedMap<String, Dataset> all, Optional<String> named, String usual, String key) {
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
