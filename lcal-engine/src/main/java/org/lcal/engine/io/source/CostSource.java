package org.lcal.engine.io.source;

import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.lcal.engine.io.builders.CostsBuilder;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.yaml.Mapping;
import org.lcal.engine.io.yaml.Value;

/**
 * Where one matrix of costs or of observed flows comes from.
 *
 * @param place of the entry that names it
 * @param matrix the name of the matrix in an OMX file, or of the column in a long CSV table
 * @param lookup the name of the zone ids in an OMX file
 * @param transpose whether the file has a row a producing zone
 */
public record CostSource(
        Place place,
        String file,
        Optional<String> matrix,
        Optional<String> lookup,
        String consuming,
        String producing,
        boolean transpose) {
    /** The sources of the two measures, as far as one {@code costs} entry gives them. */
    record Pair(Map<CostsBuilder.Measure, CostSource> sources) {
        /** A file name alone stands for a file that holds both measures. */
        static Pair read(Value costs) {
            Map<CostsBuilder.Measure, CostSource> sources = new EnumMap<>(CostsBuilder.Measure.class);
            Mapping byMeasure = costs.isMapping() ? costs.mapping() : null;
            for (CostsBuilder.Measure measure : CostsBuilder.Measure.values()) {
                Value own = byMeasure == null ? costs : byMeasure.get(measure.key());
                if (own.isPresent()) {
                    CostSource.read(own).ifPresent(source -> sources.put(measure, source));
                }
            }
            return new Pair(sources);
        }
    }

    public static Optional<CostSource> read(Value value) {
        Mapping source = value.mappingOr("file");
        Optional<String> file = source.get("file").required().text();
        source.atMostOneOf("matrix", "column");
        Optional<String> matrix =
                source.get("matrix").text().or(() -> source.get("column").text());
        Optional<String> lookup = source.get("lookup").text();
        String consuming = source.get("consuming").text().orElse("consuming");
        String producing = source.get("producing").text().orElse("producing");
        boolean transpose = source.get("transpose").flag().orElse(false);
        return file.map(name -> new CostSource(value.place(), name, matrix, lookup, consuming, producing, transpose));
    }

    String extension() {
        return file.substring(file.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    }

    /** The same source wherever model.yaml names it. */
    CostSource unplaced() {
        return new CostSource(new Place("", 0), file, matrix, lookup, consuming, producing, transpose);
    }

    /** Sets the entry that the file has in a row and a column. */
    void set(CostsBuilder.Matrix target, Place at, int row, int column, double value) {
        target.set(at, transpose ? column : row, transpose ? row : column, value);
    }
}
