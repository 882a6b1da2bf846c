package org.lcal.engine.io.source;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lcal.engine.io.builders.CostsBuilder;
import org.lcal.engine.io.packed.FileName;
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
        boolean transpose)
        implements MatrixSource {
    private static final List<String> USUAL_ENDS = List.of("consuming", "producing");

    /** The sources of the two measures, as far as one {@code costs} entry gives them. */
    record Pair(Map<CostsBuilder.Measure, MatrixSource> sources) {
        /** A file name alone stands for a file that holds both measures. Outlines serve a measure that has no file. */
        static Pair read(Value costs) {
            Map<CostsBuilder.Measure, MatrixSource> sources = new EnumMap<>(CostsBuilder.Measure.class);
            Mapping byMeasure = costs.isMapping() ? costs.mapping() : null;
            Optional<OutlineCosts> outlines = Optional.ofNullable(byMeasure)
                    .filter(keys -> keys.has(OutlineCosts.KEY))
                    .map(keys -> OutlineCosts.read(keys.get(OutlineCosts.KEY).mapping()));
            for (CostsBuilder.Measure measure : CostsBuilder.Measure.values()) {
                Value own = byMeasure == null ? costs : byMeasure.get(measure.key());
                if (!own.isPresent()) {
                    outlines.ifPresent(entry -> sources.put(measure, entry));
                } else if (outlines.filter(entry -> entry.rates().containsKey(measure)
                                || entry.fixed().containsKey(measure))
                        .isPresent()) {
                    own.refuse(
                            "cannot be combined with " + OutlineCosts.rateKey(measure) + " or "
                                    + OutlineCosts.fixedKey(measure),
                            "Keep one of them.");
                } else {
                    CostSource.read(own.place(), own.mappingOr("file"))
                            .ifPresent(source -> sources.put(measure, source));
                }
            }
            return new Pair(sources);
        }

        Optional<OutlineCosts> outlines() {
            return sources.values().stream()
                    .filter(OutlineCosts.class::isInstance)
                    .map(OutlineCosts.class::cast)
                    .findFirst();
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

    /** The ending of the file as it is read, which is csv for a table in a workbook or an archive. */
    String extension() {
        FileName name = FileName.of(file);
        return name.holdsTable() ? "csv" : name.extension();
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
