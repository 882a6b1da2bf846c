package org.lcal.engine.io.tables;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lcal.engine.io.problems.Place;

/** The rows of a published table that have one text in the column of the zones. It may be a total or a footnote. */
final class Area {
    enum Kind {
        ZONE,
        TOTAL,
        NOTE
    }

    final String text;
    final List<CsvFile.Line> lines = new ArrayList<>();

    /** Its cells in the columns that the model uses, by sector and column. */
    final Map<List<?>, String> cells = new LinkedHashMap<>();

    /** Whether an empty line stands before it. */
    final boolean apart;

    Kind kind = Kind.ZONE;

    /** Whether its figures were seen to be the sums of others. */
    boolean adds;

    private final CsvFile.Line met;

    Area(String text, CsvFile.Line met, boolean apart) {
        this.text = text;
        this.met = met;
        this.apart = apart;
    }

    /** In a long table, a zone may have only rows that the model does not use. */
    CsvFile.Line first() {
        return lines.isEmpty() ? met : lines.get(0);
    }

    Place place() {
        return first().place();
    }

    boolean hasFigures() {
        return cells.values().stream().anyMatch(Figures::isFigure);
    }
}
