package org.lcal.engine.io.tables;

import java.io.BufferedReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.text.InputFile;

/** The lines of a CSV file as cells, from its header on. Finds the encoding, the delimiter and the header itself. */
final class CsvFile {

    private static final int MOST_TITLE_LINES = 30;

    final InputFile file;
    final Dialect dialect;
    final Line header;

    private final Charset charset;

    /** The cells of one row, without surrounding blanks and without the empty ones at its end. */
    record Line(Place place, List<String> cells) {
        String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }
    }

    private CsvFile(InputFile file, Charset charset, char delimiter, Line header) {
        this.file = file;
        this.charset = charset;
        this.header = header;
        dialect = new Dialect(
                delimiter,
                test -> scan(
                        file,
                        charset,
                        delimiter,
                        line -> line.place().line() <= header.place().line() || test.test(line.cells())),
                file.problems());
    }

    /** Takes as the header the first line, under any delimiter, with the highest score; nothing if none scores. */
    static Optional<CsvFile> open(InputFile file, ToIntFunction<List<String>> score) {
        Charset charset = file.read(file::charset);
        file.warnOfCodePage(charset, false);
        CsvFile best = null;
        int bestScore = 0;
        List<BadInput> unreadable = new ArrayList<>();
        for (char delimiter : Dialect.DELIMITERS) {
            for (Line line : sample(file, charset, delimiter, unreadable)) {
                int own = score.applyAsInt(line.cells());
                if (own > bestScore) {
                    bestScore = own;
                    best = new CsvFile(file, charset, delimiter, line);
                }
            }
        }
        // Quoted cells look broken under every delimiter but the file's own.
        if (best == null && unreadable.size() == Dialect.DELIMITERS.size()) {
            throw unreadable.get(0);
        }
        return Optional.ofNullable(best);
    }

    /**
     * Takes the delimiter that gives the most cells, and as the header the first line that is as wide as most; nothing
     * if no line has two cells.
     */
    static Optional<CsvFile> byWidth(InputFile file, Predicate<List<String>> isTitle) {
        Charset charset = file.read(file::charset);
        Optional<CsvFile> best = Optional.empty();
        int most = 0;
        for (char delimiter : Dialect.DELIMITERS) {
            List<Line> sample = sample(file, charset, delimiter, new ArrayList<>());
            int[] widths = sample.stream()
                    .mapToInt(line -> line.cells().size())
                    .filter(width -> width > 1)
                    .sorted()
                    .toArray();
            int cells = Arrays.stream(widths).sum();
            if (cells > most) {
                most = cells;
                best = sample.stream()
                        .filter(line -> line.cells().size() >= widths[widths.length / 2] && !isTitle.test(line.cells()))
                        .findFirst()
                        .map(line -> new CsvFile(file, charset, delimiter, line));
            }
        }
        return best;
    }

    /** The lines that may be the header, as far as they can be read. */
    private static List<Line> sample(InputFile file, Charset charset, char delimiter, List<BadInput> failures) {
        List<Line> sample = new ArrayList<>();
        try {
            scan(file, charset, delimiter, line -> sample.add(line) && sample.size() < MOST_TITLE_LINES);
        } catch (BadInput e) {
            failures.add(e);
        }
        return sample;
    }

    /** Takes as the header the line with the most of some headings, given by their {@link CsvTable#key}. */
    static Optional<CsvFile> withHeadings(InputFile file, Set<String> keys) {
        return open(file, cells -> (int) cells.stream()
                .flatMap(cell -> Stream.of(CsvTable.key(cell), CsvTable.keyWithoutCurrency(cell)))
                .distinct()
                .filter(keys::contains)
                .count());
    }

    void requireFitting(Line line) {
        if (line.cells().size() > header.cells().size()) {
            throw new BadInput(
                    line.place(),
                    "The row has " + line.cells().size() + " cells, but the header has "
                            + header.cells().size() + ".",
                    "Quote any cell that has '" + dialect.delimiter() + "' in it, and write decimal points.");
        }
    }

    /** Hands on each line below the header that is not empty. */
    void forEach(Consumer<Line> reader) {
        scan(file, charset, dialect.delimiter(), line -> {
            if (line.place().line() > header.place().line()) {
                reader.accept(line);
            }
            return true;
        });
    }

    /** The first such line that meets a test. */
    Optional<Line> firstRow(Predicate<Line> test) {
        List<Line> met = new ArrayList<>();
        scan(
                file,
                charset,
                dialect.delimiter(),
                line -> !(line.place().line() > header.place().line() && test.test(line) && met.add(line)));
        return met.stream().findFirst();
    }

    /** The lines above the header that are not empty. */
    List<Line> titles() {
        List<Line> titles = new ArrayList<>();
        scan(
                file,
                charset,
                dialect.delimiter(),
                line -> line.place().line() < header.place().line() && titles.add(line));
        return titles;
    }

    private static void scan(InputFile file, Charset charset, char delimiter, Predicate<Line> goOn) {
        file.read(() -> {
            int next = 1;
            try (BufferedReader in = file.open(charset);
                    CSVParser parser = CSVParser.parse(in, Dialect.format(delimiter))) {
                for (CSVRecord record : parser) {
                    Line line = new Line(file.place().at(next), cells(record, charset));
                    next = (int) parser.getCurrentLineNumber() + 1;
                    if (!line.cells().isEmpty() && !goOn.test(line)) {
                        break;
                    }
                }
            } catch (UncheckedIOException e) {
                throw new BadInput(
                        file.place().at(next),
                        "A quoted cell is not closed, or text follows its closing quote.",
                        "Close the quote, and double any quote inside the cell.");
            }
            return next;
        });
    }

    private static List<String> cells(CSVRecord record, Charset charset) {
        List<String> cells = new ArrayList<>(record.size());
        for (String cell : record.values()) {
            // In another code page, the byte of a no-break space can be half of a character.
            cells.add((InputFile.looksForeign(cell, charset) ? cell : cell.replace('\u00A0', ' '))
                    .replace((char) 0x1A, ' ')
                    .strip());
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }
}
