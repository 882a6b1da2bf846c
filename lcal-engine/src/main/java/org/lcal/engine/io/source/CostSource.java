package org.lcal.engine.io.source;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.lcal.engine.io.builders.CostsBuilder;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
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
    private static final List<String> USUAL_ENDS = List.of("consuming", "producing");

    /** The sources of the two measures, as far as one {@code costs} entry gives them. */
    record Pair(Map<CostsBuilder.Measure, CostSource> sources) {
        /** A file name alone stands for a file that holds both measures. */
        static Pair read(Value costs) {
            Map<CostsBuilder.Measure, CostSource> sources = new EnumMap<>(CostsBuilder.Measure.class);
            Mapping byMeasure = costs.isMapping() ? costs.mapping() : null;
            for (CostsBuilder.Measure measure : CostsBuilder.Measure.values()) {
                Value own = byMeasure == null ? costs : byMeasure.get(measure.key());
                if (own.isPresent()) {
                    CostSource.read(own.place(), own.mappingOr("file"))
                            .ifPresent(source -> sources.put(measure, source));
                }
            }
            return new Pair(sources);
        }
    }

    static Optional<CostSource> read(Place place, Mapping source) {
        Optional<String> file = source.get("file").required().text();
        source.atMostOneOf("matrix", "column");
        Optional<String> matrix =
                source.get("matrix").text().or(() -> source.get("column").text());
        Optional<String> lookup = source.get("lookup").text();
        String consuming = source.get("consuming").text().orElse(USUAL_ENDS.get(0));
        String producing = source.get("producing").text().orElse(USUAL_ENDS.get(1));
        boolean transpose = source.get("transpose").flag().orElse(false);
        return file.map(name -> new CostSource(place, name, matrix, lookup, consuming, producing, transpose));
    }

    /** The columns of the two zones in a long table. */
    List<String> ends() {
        return List.of(consuming, producing);
    }

    boolean namesEnds() {
        return !ends().equals(USUAL_ENDS);
    }

    /** For a table that has turned out to be square. */
    void warnOfColumnKeys(Problems problems) {
        if (namesEnds() || matrix.isPresent()) {
            problems.warn(
                    place,
                    file
                            + " has zones as its headings and was read as a square table, so the keys consuming, producing and column are not used.",
                    "Remove them. If each row is a producing zone, set transpose: true.");
        }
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
