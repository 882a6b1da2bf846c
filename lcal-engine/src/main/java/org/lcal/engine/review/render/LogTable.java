package org.lcal.engine.review.render;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lcal.engine.review.Outcome;
import org.lcal.engine.review.SectorSummary;

/** Lays out a table for the build log, in ASCII punctuation that every console shows. */
public final class LogTable {
    private static final int WIDEST = 36;

    private LogTable() {}

    /** A line for each sector: its fit, its largest ratio and where that is. */
    public static List<String> of(Outcome outcome) {
        return lines(Block.Table.of(
                SectorSummary.of(outcome),
                s -> List.of(
                        Show.name(outcome.sectors().get(s.sector())),
                        Show.error(s.fitError()),
                        Show.ratio(s.worst().ratio()),
                        Show.name(outcome.zones().get(s.worst().zone()))),
                "Sector",
                "#Fit error",
                "#Largest |h|/p",
                "In zone"));
    }

    public static List<String> lines(Block.Table table) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(IntStream.range(0, table.columns().size())
                .mapToObj(table::heading)
                .toList());
        table.rows()
                .forEach(row -> rows.add(row.stream()
                        .map(cell -> cell.length() > WIDEST ? cell.substring(0, WIDEST - 3) + "..." : cell)
                        .toList()));
        int[] widths = new int[table.columns().size()];
        rows.forEach(row ->
                Arrays.setAll(widths, k -> Math.max(widths[k], row.get(k).length())));
        return rows.stream()
                .map(row -> IntStream.range(0, widths.length)
                        .mapToObj(k -> {
                            String padding = " ".repeat(widths[k] - row.get(k).length());
                            return table.isNumeric(k) ? padding + row.get(k) : row.get(k) + padding;
                        })
                        .collect(Collectors.joining("   ", "  ", ""))
                        .stripTrailing())
                .toList();
    }
}
