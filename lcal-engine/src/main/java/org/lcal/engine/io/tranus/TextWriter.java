package org.lcal.engine.io.tranus;

import java.util.List;
import org.lcal.engine.numerics.Numbers;

/** Writes a Tranus text file from scratch, with exactly as many headings as Tranus skips. */
final class TextWriter {
    private static final String LINE_END = "\r\n";
    private static final String RULE = "*" + "-".repeat(73) + " /" + LINE_END;
    private static final int COLUMN = 11;

    private TextWriter() {}

    static String write(TextKind kind, Study study, TextRows rows) {
        StringBuilder text = new StringBuilder(kind.title).append(LINE_END);
        if (kind != TextKind.CTL) {
            text.append("Study:")
                    .append(study.code())
                    .append(' ')
                    .append(study.name())
                    .append(LINE_END);
        }
        text.append(RULE);
        for (Section section : Section.of(kind)) {
            if (section == Section.SUBSTITUTIONS && rows.isOldStyle()) {
                continue;
            }
            int last = section.headings.size() - 1;
            section.headings
                    .subList(0, last)
                    .forEach(heading -> text.append(heading).append(LINE_END));
            text.append(aligned(List.of(section.headings.get(last).split(" ", -1))))
                    .append(LINE_END);
            for (List<Object> row : rows.of(section)) {
                if (!TextRows.isDefault(section, row)) {
                    text.append(line(section, row)).append(LINE_END);
                }
            }
            text.append(RULE);
        }
        if (kind == TextKind.CTL) {
            List.of("3.0 MODEL", "3.1 Transport uses the logit", "    1", "3.2 Land use uses the logit", "    1")
                    .forEach(line -> text.append(line).append(LINE_END));
            text.append(RULE);
        }
        return text.toString();
    }

    static String line(Section section, List<Object> row) {
        return aligned(row.stream().map(TextWriter::value).toList()) + (section.width == 0 ? " /" : "");
    }

    private static String aligned(List<String> values) {
        StringBuilder line = new StringBuilder();
        for (String value : values) {
            line.append(" ".repeat(Math.max(0, COLUMN - value.length()) + 1)).append(value);
        }
        return line.toString();
    }

    static String value(Object value) {
        if (value instanceof String name) {
            return "'" + (name.isEmpty() ? " " : name.replace("'", "''")) + "'";
        }
        return value instanceof Double number ? Numbers.plain(number) : value.toString();
    }
}
