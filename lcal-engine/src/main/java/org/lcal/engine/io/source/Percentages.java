package org.lcal.engine.io.source;

import java.util.List;
import java.util.regex.Pattern;
import org.lcal.engine.io.problems.Problem;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.tables.Column;
import org.lcal.engine.io.tables.Formula;
import org.lcal.engine.io.tables.Term;

/** Notices a vacancy that is taken as it stands from a column of percentages, where 0.8 would pass for 80%. */
final class Percentages {
    private static final Pattern HEADING = Pattern.compile("(?i)%|per ?cent|(?<!\\p{L})pct(?!\\p{L})");

    /** Arithmetic beside a column shows that the modeller has thought of its unit. */
    private static final Pattern SCALED = Pattern.compile("[\\])]\\s*+[*/]|\\*\\s*+[\\[(]");

    private Percentages() {}

    /** It is no error, since a workbook holds fractions in the cells that it shows as percentages. */
    static void check(List<Term> terms, Formula vacancy, Problems problems) {
        if (terms.stream().noneMatch(term -> SCALED.matcher(term.text()).find())) {
            vacancy.columns().stream()
                    .map(Column::heading)
                    .filter(heading -> HEADING.matcher(heading).find())
                    .findFirst()
                    .ifPresent(heading -> problems.suspect(new Problem(
                            vacancy.place(),
                            "A vacancy is a share, so 0.8 in the column " + Problems.quote(heading)
                                    + " is read as 80%.",
                            "If the column has percentages, write \"[" + heading
                                    + "] / 100\". If it has shares, write \"[" + heading + "] * 1\".")));
        }
    }
}
