package org.lcal.engine.io.source;

import java.util.List;
import java.util.Optional;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.yaml.Mapping;
import org.lcal.engine.io.yaml.Value;

/**
 * One table of a {@link ZoneLookup}, as the modeller has described it.
 *
 * @param from the column of the codes that the data have
 * @param to the column of the codes that they become
 * @param name the column of the names that go with the latter
 * @param share a column of fractions, percentages or counts
 * @param weight a column that is known to hold counts
 * @param sumsRepeats whether the amounts of rows with the same two codes are added up even if they are equal
 * @param chained whether a code that the table gives is looked up in it again
 * @param ownRow what the data's own row for a zone means, beside the rows of zones that have gone into it
 */
public record LookupStep(
        Place place,
        String file,
        String from,
        String to,
        Optional<String> name,
        Optional<String> share,
        Optional<String> weight,
        Optional<Boolean> sumsRepeats,
        boolean chained,
        Optional<OwnRow> ownRow) {
    /** What a zone's own row counts. */
    public enum OwnRow {
        PART,
        WHOLE
    }

    /** The value of a key {@code lookup}: one table, or a list of them in their order. It is empty without the key. */
    public static List<LookupStep> read(Value lookup) {
        return lookup.list().stream().flatMap(item -> one(item).stream()).toList();
    }

    static Optional<LookupStep> one(Value item) {
        Mapping keys = item.mappingOr("file");
        Optional<String> file = keys.get("file").required().text();
        String from = keys.get("from").text().orElse("from");
        String to = keys.get("to").text().orElse("to");
        Optional<String> name = keys.get("name").text();
        keys.atMostOneOf("share", "weight");
        Optional<String> share = keys.get("share").text();
        Optional<String> weight = keys.get("weight").text();
        Optional<Boolean> sumsRepeats = keys.get("sumRepeats").flag();
        boolean chained = keys.get("chained").flag().orElse(false);
        Optional<OwnRow> ownRow = keys.get("ownRow").choice(OwnRow.class);
        return file.map(
                own -> new LookupStep(item.place(), own, from, to, name, share, weight, sumsRepeats, chained, ownRow));
    }

    /** The column that divides a split zone. */
    Optional<String> divider() {
        return share.or(() -> weight);
    }
}
