package org.lcal.engine.io.layers;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.io.packed.Content;
import org.lcal.engine.io.packed.Rows;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.numerics.Numbers;

/** Picks the reader for a file of features. */
public final class Layers {
    /** Up to here a double holds every whole number. */
    private static final double WHOLE = 0x1p53;

    /** Gives a file's text, however it was saved. */
    public interface Decoder {
        String text(Content file) throws IOException;
    }

    private Layers() {}

    /** A file with an unknown ending is taken for GeoJSON or TopoJSON. */
    public static Layer read(Content file, Decoder decoder, Problems problems) throws IOException {
        return switch (file.name().extension()) {
            case "shp" -> Shapefile.read(file, decoder, problems);
            case "gpkg" -> GeoPackage.read(file, true);
            case "dbf", "shx", "prj" ->
                throw new BadInput(file.place(), "This part of a shapefile has no outlines.", "Name the .shp file.");
            default -> JsonLayers.read(file, decoder.text(file));
        };
    }

    /** Hands on the names of the attributes as row 1, and then a row for each feature. */
    public static void attributes(Content file, Decoder decoder, Rows rows, Problems problems) throws IOException {
        Layer layer = switch (file.name().extension()) {
            case "shp" -> new Dbase(Shapefile.table(file), decoder, problems).withoutShapes();
            case "dbf" -> new Dbase(file, decoder, problems).withoutShapes();
            case "gpkg" -> GeoPackage.read(file, false);
            default -> read(file, decoder, problems);
        };
        // The features' own ids come last, since the first column is where zones are sought.
        boolean ids = layer.columns().stream().noneMatch("id"::equalsIgnoreCase)
                && layer.features().stream().anyMatch(feature -> feature.id() != null);
        rows.add(
                1,
                Stream.concat(layer.columns().stream(), Stream.of("id").filter(id -> ids))
                        .toList());
        int number = 1;
        for (Layer.Feature feature : layer.features()) {
            List<@Nullable Object> cells = new ArrayList<>(feature.values());
            if (ids) {
                cells.addAll(Collections.nCopies(layer.columns().size() - cells.size(), null));
                cells.add(feature.id());
            }
            rows.add(++number, cells);
        }
    }

    /** A value as text. A whole number keeps all its digits, since it may be a code. */
    public static String text(@Nullable Object value) {
        if (value instanceof Double number && Double.isFinite(number)) {
            return number == Math.rint(number) && Math.abs(number) < WHOLE
                    ? Long.toString(number.longValue())
                    : Numbers.plain(number);
        }
        return Objects.toString(value, "");
    }
}
