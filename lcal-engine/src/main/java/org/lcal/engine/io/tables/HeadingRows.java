package org.lcal.engine.io.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.lcal.engine.io.text.InputFile;

/**
 * Where a published table's headings are: the header, and next to it any rows of codes, labels, units or years.
 *
 * @param lastLine the number of the line on which the last of them starts
 */
record HeadingRows(CsvFile csv, Headings headings, int lastLine) {
    /** On either side of the header. Offices use up to four heading rows in all. */
    private static final int MOST_FURTHER_ROWS = 3;

    /** The rows that show what the data look like. */
    private static final int SAMPLE = 30;

    /** A row of units may count in thousands. */
    private static final Pattern MULTIPLE = Pattern.compile("1[0 ,.]{2,12}");

    /**
     * The header is the line with the most of some names, and of those the widest. Names that are numbers could be data,
     * so they are not among these; without any, it is the first line as wide as the table.
     *
     * @param names by their {@link HeadingKey#rough} keys
     */
    static Optional<HeadingRows> find(InputFile file, Set<String> names, Predicate<String> isMark) {
        return CsvFile.open(file, cells -> isTitle(cells) ? 0 : score(cells, names))
                .filter(csv -> !isData(csv, names))
                .or(() -> CsvFile.byWidth(file, HeadingRows::isTitle))
                .or(() -> CsvFile.open(file, cells -> score(cells, names)))
                .map(csv -> around(csv, isMark));
    }

    private static int score(List<String> cells, Set<String> names) {
        long found = cells.stream()
                .map(HeadingKey::rough)
                .distinct()
                .filter(names::contains)
                .count();
        return found == 0 ? 0 : (int) (Math.min(found, Short.MAX_VALUE) << Short.SIZE) + Math.min(cells.size(), 0xFFFF);
    }

    /** In a long table the names are values: they stand beside figures, and under a line that is as wide. */
    private static boolean isData(CsvFile csv, Set<String> names) {
        List<String> cells = csv.header.cells();
        int[] named = IntStream.range(0, cells.size())
                .filter(k -> names.contains(HeadingKey.rough(cells.get(k))))
                .toArray();
        return cells.stream().anyMatch(Figures::isFigure)
                && csv.firstRow(line -> line.cell(named[0]).equals(cells.get(named[0]))
                                && !line.cells().equals(cells))
                        .isPresent();
    }

    private static HeadingRows around(CsvFile csv, Predicate<String> isMark) {
        List<CsvFile.Line> rows = new ArrayList<>(List.of(csv.header));
        List<CsvFile.Line> titles = csv.titles();
        for (int k = titles.size() - 1;
                k >= 0 && rows.size() <= MOST_FURTHER_ROWS && isAbove(titles.get(k), rows.get(0));
                k--) {
            rows.add(0, titles.get(k));
        }
        int main = rows.size() - 1;
        List<CsvFile.Line> sample = new ArrayList<>();
        csv.firstRow(line -> sample.add(line) && sample.size() == SAMPLE);
        for (int k = 0;
                k < Math.min(sample.size(), MOST_FURTHER_ROWS)
                        && isBelow(sample.get(k), csv.header, sample.subList(k + 1, sample.size()), isMark);
                k++) {
            rows.add(sample.get(k));
        }
        return new HeadingRows(
                csv,
                new Headings(rows.stream().map(CsvFile.Line::cells).toList(), main),
                rows.get(rows.size() - 1).place().line());
    }

    /** A title has one cell, or is a label and its value, as in "Date:,2021". */
    private static boolean isTitle(List<String> cells) {
        return cells.size() == 1 || (cells.size() == 2 && cells.get(0).endsWith(":"));
    }

    private static boolean isAbove(CsvFile.Line line, CsvFile.Line next) {
        return line.place().line() + 1 == next.place().line()
                && !isTitle(line.cells())
                && 2 * line.cells().size() > next.cells().size()
                && line.cells().size() <= next.cells().size();
    }

    /** Such a row has words or years where the rows under it have figures, and starts with no code like theirs. */
    private static boolean isBelow(
            CsvFile.Line line, CsvFile.Line header, List<CsvFile.Line> data, Predicate<String> isMark) {
        String usual = Figures.usual(data.stream()
                .filter(row -> row.cells().stream().skip(1).anyMatch(Figures::isFigure))
                .map(row -> Figures.shape(ZoneCell.of(row.cell(0)).code())));
        boolean coded = usual.contains("9");
        if (coded && Figures.shape(ZoneCell.of(line.cell(0)).code()).contains("9")) {
            return false;
        }
        List<String> cells = IntStream.range(1, line.cells().size())
                .filter(k -> data.stream().anyMatch(row -> Figures.isFigure(row.cell(k))))
                .mapToObj(line::cell)
                .filter(cell -> !cell.isEmpty())
                .toList();
        List<String> figures = cells.stream().filter(Figures::isFigure).toList();
        boolean noZone = coded || (line.cell(0).isEmpty() && !usual.isEmpty());
        if (cells.stream().anyMatch(cell -> !Figures.isFigure(cell) && !isMark.test(cell))) {
            return figures.isEmpty()
                    || (noZone
                            && figures.stream()
                                    .allMatch(cell -> Figures.isYear(cell)
                                            || MULTIPLE.matcher(cell).matches()));
        }
        boolean headerIsShort = header.cells().size() < line.cells().size()
                || header.cells().stream()
                                .skip(1)
                                .filter(cell -> !cell.isEmpty())
                                .distinct()
                                .count()
                        < header.cells().size() - 1;
        return !cells.isEmpty()
                && cells.stream().allMatch(Figures::isYear)
                && (line.cell(0).isEmpty() ? noZone : headerIsShort && cells.size() > 1);
    }
}
