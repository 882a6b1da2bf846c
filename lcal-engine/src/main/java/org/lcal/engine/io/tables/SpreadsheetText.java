package org.lcal.engine.io.tables;

import java.util.regex.Pattern;

/** Keeps a name in a CSV file from being run as a formula, by the apostrophe that spreadsheets themselves use. */
public final class SpreadsheetText {
    private static final Pattern RISKY = Pattern.compile("'*[=+@-].*", Pattern.DOTALL);

    private SpreadsheetText() {}

    public static String guard(String text) {
        return RISKY.matcher(text.strip()).matches() ? "'" + text.strip() : text;
    }

    /** The inverse of {@link #guard}. */
    public static String unguard(String cell) {
        return cell.startsWith("'") && RISKY.matcher(cell).matches() ? cell.substring(1) : cell;
    }
}
