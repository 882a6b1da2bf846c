package org.lcal.engine.io.text;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.io.layers.Layers;
import org.lcal.engine.io.packed.Content;
import org.lcal.engine.io.packed.FileName;
import org.lcal.engine.io.packed.Rows;
import org.lcal.engine.io.packed.Sizes;
import org.lcal.engine.io.packed.Workbook;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;

/** Writes a sheet or a table of attributes as CSV, with each row on the line of its number. */
final class TableText implements Rows {
    /** The endings of the files in an archive that could be its table, also those that are then refused. */
    static final Set<String> SOURCES = Set.of(
            "csv", "tsv", "txt", "xlsx", "xlsm", "xls", "ods", "parquet", "dbf", "gpkg", "geojson", "topojson", "json");

    private static final Pattern BREAKS = Pattern.compile("[\\p{Cc}\uFEFF]");

    private final Place place;
    private final Problems problems;
    private final List<Line> lines = new ArrayList<>();
    private long size;
    private boolean warned;

    /** @param indent the number of empty cells before the text */
    private record Line(int number, int indent, String text) {}

    private TableText(Place place, Problems problems) {
        this.place = place;
        this.problems = problems;
    }

    static Content of(Content file, Place place, Layers.Decoder decoder, Problems problems) throws IOException {
        TableText table = new TableText(place, problems);
        if (FileName.WORKBOOKS.contains(file.name().extension())) {
            Workbook.read(file, table);
        } else {
            Layers.attributes(file, decoder, table, problems);
        }
        return file.replacedBy(table.bytes());
    }

    @Override
    public void add(int number, List<? extends @Nullable Object> cells) {
        int first = 0;
        int end = cells.size();
        while (first < end && cells.get(first) == null) {
            first++;
        }
        while (first < end && cells.get(end - 1) == null) {
            end--;
        }
        if (first == end) {
            return;
        }
        StringJoiner line = new StringJoiner(",");
        for (Object cell : cells.subList(first, end)) {
            line.add(cell == null ? "" : cell instanceof Number value ? number(value) : text(cell.toString(), number));
            if (size + first + line.length() > Sizes.TABLE) {
                throw Sizes.exceeded(place, "As text, the table is larger than", Sizes.TABLE);
            }
        }
        size += first + line.length() + 1;
        lines.add(new Line(number, first, line.toString()));
    }

    /** Written so that nobody can take its point for a thousands separator. */
    private static String number(Number number) {
        String text = Layers.text(number);
        return Decimals.TWO_FACED.matcher(text).matches() ? text + "0" : text;
    }

    /** The numbers around it have a decimal point whatever the author's language, so they say nothing of this text. */
    private String text(String text, int row) {
        if (!warned
                && text.indexOf('.') > 0
                && Decimals.TWO_FACED.matcher(text.strip()).matches()) {
            warned = true;
            problems.warn(
                    place.at(row),
                    Problems.quote(text)
                            + " is stored as text, so its point could be the decimal mark or group thousands.",
                    "If the model uses such cells as numbers, store them as numbers.");
        }
        return '"' + BREAKS.matcher(text).replaceAll(" ").replace("\"", "\"\"") + '"';
    }

    /** Without the empty columns to the left of the table. */
    private byte[] bytes() {
        int margin = lines.stream().mapToInt(Line::indent).min().orElse(0);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        int number = 1;
        for (Line line : lines) {
            out.writeBytes(("\n".repeat(line.number() - number) + ",".repeat(line.indent() - margin))
                    .getBytes(StandardCharsets.UTF_8));
            out.writeBytes(line.text().getBytes(StandardCharsets.UTF_8));
            number = line.number();
        }
        out.write('\n');
        return out.toByteArray();
    }
}
