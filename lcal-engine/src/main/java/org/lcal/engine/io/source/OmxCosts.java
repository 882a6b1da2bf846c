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
import org.lcal.engine.io.names.ZoneNames;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.numerics.Numbers;

/** Reads one matrix of an OMX file: HDF5 with matrices under /data and zone ids under /lookup. */
record OmxCosts(InputFile file, CostSource source, ZoneNames names) {
    private static final Pattern FILTER = Pattern.compile("name='([^']*)'");

    /** Takes one number, with what {@link ZoneNames#find} makes of its row and its column. */
    interface Entries {
        void add(Place place, int row, int column, double value);
    }

    /**
     * Hands on each value, and returns the name of the matrix.
     *
     * @param usual the name of the matrix to take from several
     * @param absent the value for a pair that the file marks as having none, which gets a warning unless it is NaN
     */
    static String read(
            InputFile file, CostSource source, String usual, double absent, ZoneNames names, Entries entries) {
        OmxCosts reader = new OmxCosts(file, source, names);
        return file.read(() -> {
            try (HdfFile omx = new HdfFile(file.path())) {
                return reader.read(omx, usual, absent, entries);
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

    private String read(HdfFile omx, String usual, double absent, Entries entries) {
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
            for (int j = 0; j < zones.length; j++) {
                double value = values.at(i, j);
                marked += Double.isNaN(value) && zones[i] >= 0 && zones[j] >= 0 ? 1 : 0;
                entries.add(file.place(), zones[i], zones[j], Double.isNaN(value) ? absent : value);
            }
        }
        if (marked > 0 && !Double.isNaN(absent)) {
            file.problems()
                    .warn(
                            file.place(),
                            "The matrix " + Problems.quote(matrix.getName()) + " marks " + marked
                                    + " of its pairs as having no value. They are read as " + Numbers.amount(absent)
                                    + (absent > 0 ? ", no path." : "."),
                            "Write that value out if it is meant.");
        }
        return matrix.getName();
    }

    /** The zone of each row. */
    private int[] zones(HdfFile omx, int size) {
        SortedMap<String, Dataset> lookups = datasets(omx, "lookup");
        if (lookups.isEmpty() && source.lookup().isEmpty()) {
            int[] zones = IntStream.rangeClosed(1, size)
                    .map(id -> names.directory().withCode(Integer.toString(id)).orElse(ZoneNames.STRANGER))
                    .toArray();
            if (Arrays.stream(zones).anyMatch(z -> z == ZoneNames.STRANGER)) {
                throw new BadInput(
                        file.place(),
                        "The file has no lookup, so its rows count as zones 1 to " + size + ", and the scenario's "
                                + names.count() + " zones have other ids.",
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
                || codes.stream().noneMatch(names::knows)) {
            throw new BadInput(
                    file.place(),
                    "The lookup " + Problems.quote(lookup.getName()) + " is not one zone id for each row.",
                    "Name another with the key lookup.");
        }
        return codes.stream()
                .mapToInt(code -> code.isEmpty() ? ZoneNames.STRANGER : names.find(code, file.place()))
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
