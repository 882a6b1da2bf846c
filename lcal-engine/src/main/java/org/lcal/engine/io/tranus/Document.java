package org.lcal.engine.io.tranus;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.InputFile;

/** A Tranus text file as the modeller saved it, cut into the rows of its sections. */
public final class Document {
    private static final Pattern DATA = Pattern.compile("\\s*\\d+[\\s,]+['\"\\d].*");
    private static final Pattern SUBSTITUTION_HEADING = Pattern.compile("\\s*2\\.30*([\\s,/].*)?");

    final TextKind kind;
    final InputFile file;
    final InputFile.Text text;

    private final Map<Section, List<Row>> rows = new EnumMap<>(Section.class);
    private final Map<Section, Integer> ends = new EnumMap<>(Section.class);
    private final String rest;

    /** Notes bad rows and goes on; fails if the sections themselves cannot be found. */
    Document(TextKind kind, InputFile file, Problems problems) {
        this.kind = kind;
        this.file = file;
        text = file.text();
        file.warnOfCodePage(text.charset(), true);
        ListScanner scanner = new ListScanner(text.content(), file.place());
        for (Section section : Section.of(kind)) {
            if (section != Section.SUBSTITUTIONS
                    || SUBSTITUTION_HEADING.matcher(scanner.line()).matches()) {
                read(section, scanner, problems);
            }
        }
        rest = text.content().substring(scanner.offset());
    }

    private void read(Section section, ListScanner scanner, Problems problems) {
        for (int k = 0; k < section.skipped(); k++) {
            boolean heading = k >= section.skipped() - section.headings.size();
            if (heading && (scanner.atRule() || DATA.matcher(scanner.line()).matches())) {
                throw new BadInput(
                        scanner.place(),
                        "Tranus would skip this line as a heading of section " + section.number + ".",
                        "Put exactly " + section.skipped() + " lines between the "
                                + (section.isFirst() ? "start of the file" : "previous line of dashes")
                                + " and the section's first row.");
            }
            scanner.nextLine();
        }
        List<Row> found = new ArrayList<>();
        while (scanner.atRow()) {
            problems.attempt(() -> scanner.row(section))
                    .filter(row -> row.size() > 0)
                    .ifPresent(found::add);
            scanner.takeSurplus().ifPresent(problems::suspect);
        }
        if (scanner.atEnd()) {
            throw new BadInput(
                    scanner.place(),
                    "The file ends before section " + section.number + " is closed by a line of dashes.",
                    "If it was cut off, restore it; otherwise end each section with a line such as *---------- /.");
        }
        rows.put(section, found);
        ends.put(section, scanner.offset());
        scanner.nextLine();
    }

    boolean has(Section section) {
        return rows.containsKey(section);
    }

    List<Row> rows(Section section) {
        return rows.getOrDefault(section, List.of());
    }

    /** Reads each row of a section, noting the problems of each. */
    void each(Section section, Problems problems, Consumer<Row> reader) {
        for (Row row : rows(section)) {
            problems.run(() -> reader.accept(row));
        }
    }

    /** The same for a section in which Tranus fills a short row with the values of the row above. */
    void eachInFull(Section section, Problems problems, Consumer<Row> reader) {
        boolean[] filled = new boolean[section.width];
        each(section, problems, row -> {
            reader.accept(row);
            for (int k = section.key.size(); k < filled.length; k++) {
                if (!row.has(k) && filled[k]) {
                    problems.warn(
                            row.place(),
                            "The row leaves out " + section.column(k)
                                    + ". It is read as 0, but Tranus would repeat the value of the row above.",
                            "Write the value out.");
                }
                filled[k] = row.has(k) && row.number(k) != 0;
            }
        });
    }

    /** The only row of a section. */
    Row single(Section section) {
        List<Row> all = rows(section);
        if (all.size() != 1) {
            throw new BadInput(
                    all.isEmpty() ? file.place() : all.get(0).place(),
                    "Section " + section.number + " has " + all.size() + " rows.",
                    "Give it exactly one, after exactly " + section.skipped() + " lines of headings.");
        }
        return all.get(0);
    }

    /** Where the rule that closes a section starts in the text. */
    int end(Section section) {
        return Objects.requireNonNull(ends.get(section));
    }

    /** The text after the last section. */
    String rest() {
        return rest;
    }

    /** The encoding in which Tranus gets the file and its names: the file's own, unless that is UTF-16. */
    Charset charset() {
        return text.charset().name().startsWith("UTF-16") ? StandardCharsets.UTF_8 : text.charset();
    }
}
