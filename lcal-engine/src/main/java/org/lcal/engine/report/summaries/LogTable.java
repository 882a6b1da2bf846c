package org.lcal.engine.report.summaries;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lcal.engine.report.blocks.Block;

/** Lays out a table for the build log, in ASCII punctuation that every console shows. */
public final class LogTable {
    private static final int WIDEST = 36;

    private LogTable() {}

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
