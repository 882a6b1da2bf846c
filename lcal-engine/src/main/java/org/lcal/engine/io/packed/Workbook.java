package org.lcal.engine.io.packed;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.io.problems.BadInput;

/** Reads one sheet of an .xlsx workbook, row by row. A cell gives its stored value, not its rounded display. */
public final class Workbook {
    /** A number format that shows a year, which is what quoted text, brackets and escapes do not hide. */
    private static final Pattern DATE =
            Pattern.compile("(?i)(?:\"[^\"]*+\"|\\[[^\\]]*+]|[\\\\_*].|[^y\"\\[\\\\_*])*+y.*", Pattern.DOTALL);

    /** The serial number of the last day of the year 9999. */
    private static final int LAST_DAY = 2_958_465;

    private final Map<String, Boolean> dateFormats = new HashMap<>();

    private final boolean lacksResults;

    private Workbook(boolean lacksResults) {
        this.lacksResults = lacksResults;
    }

    public static void read(Content file, Rows rows) throws IOException {
        WorkbookSurvey survey = WorkbookSurvey.of(file);
        try (ReadableWorkbook book = new ReadableWorkbook(
                new ByteArrayInputStream(file.whole()), new ReadingOptions(survey.hasFormats(), true))) {
            Workbook reader = new Workbook(survey.lacksResults());
            try (Stream<Row> stream = reader.choose(book, file).openStream()) {
                int last = 0;
                for (Iterator<Row> each = stream.iterator(); each.hasNext(); ) {
                    Row row = each.next();
                    last = Math.max(last + 1, row.getRowNum());
                    rows.add(last, row.stream().map(reader::value).toList());
                }
            }
        } catch (BadInput e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw unreadable(file);
        }
    }

    static BadInput unreadable(Content file) {
        return new BadInput(
                file.place(),
                "The file is damaged, or is not an .xlsx workbook of the usual kind.",
                "Open it in Excel or LibreOffice, and save it as an Excel workbook or as CSV UTF-8.");
    }

    /** Hidden and empty sheets are not what a modeller means, unless they are named. */
    private Sheet choose(ReadableWorkbook book, Content file) throws IOException {
        List<Sheet> sheets = book.getSheets().toList();
        List<String> names = sheets.stream().map(Sheet::getName).toList();
        List<String> likely = new ArrayList<>();
        for (Sheet sheet : sheets) {
            if (file.name().part().isEmpty() && sheet.getVisibility() == SheetVisibility.VISIBLE) {
                try (Stream<Row> rows = sheet.openStream()) {
                    if (rows.anyMatch(row -> row.stream().anyMatch(cell -> value(cell) != null))) {
                        likely.add(sheet.getName());
                    }
                }
            }
        }
        return sheets.get(names.indexOf(file.choose("sheet", file.name().part(), names, likely)));
    }

    private @Nullable Object value(@Nullable Cell cell) {
        if (cell == null) {
            return null;
        }
        if (cell.getValue() instanceof BigDecimal number) {
            double value = number.doubleValue();
            String format = cell.getDataFormatString();
            return format != null && value >= 1 && value <= LAST_DAY && isDate(format)
                    ? cell.asDate().toLocalDate()
                    : (Object) value;
        }
        if (cell.getValue() instanceof Boolean flag) {
            return flag;
        }
        String text = cell.getRawValue();
        // A program that wrote a formula and no result must not leave an empty cell, which could pass for 0.
        if (cell.getFormula() != null && cell.getValue() == null && lacksResults) {
            return "=" + cell.getFormula();
        }
        return text == null || text.isBlank() ? null : text.replace("_x000D_", "");
    }

    private boolean isDate(String format) {
        return dateFormats.computeIfAbsent(format, key -> DATE.matcher(key).matches());
    }
}
