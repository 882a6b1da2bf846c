package org.lcal.engine.io.tables;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.lcal.engine.io.names.Reference;
import org.lcal.engine.io.problems.Place;

/**
 * How model.yaml says to read a published table.
 *
 * @param zone the column of the zones' codes, if not the first
 * @param name that of their names, if they do not stand beside the codes
 * @param where for some columns, the values of the rows to read
 * @param columnsFrom in a long table, the columns whose values are the headings
 * @param value in a long table, the column of the numbers
 */
public record TableKeys(
        Place place,
        String file,
        Optional<String> zone,
        Optional<String> name,
        Affix affix,
        Map<Reference, List<String>> where,
        List<String> columnsFrom,
        Optional<String> value,
        Gaps.Keys gaps,
        Notation notation) {

    /** A cell without its flags and thousands separators, unless it is a mark as it stands. */
    String plain(String cell) {
        return gaps.isDeclared(cell) ? cell : notation.plain(cell);
    }

    /** Whether a cell is a mark or a number, and so no heading. */
    boolean isValue(String cell) {
        return gaps.isMark(cell) || Figures.isFigure(plain(cell));
    }

    boolean isLong() {
        return !columnsFrom.isEmpty();
    }

    /** The columns that these keys name. */
    Stream<String> columns() {
        return Stream.of(
                        zone.stream(),
                        name.stream(),
                        where.keySet().stream().map(Reference::text),
                        columnsFrom.stream(),
                        value.stream())
                .flatMap(names -> names);
    }
}
