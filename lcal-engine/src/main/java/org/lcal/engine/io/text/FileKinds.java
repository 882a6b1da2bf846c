package org.lcal.engine.io.text;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.lcal.engine.io.packed.Content;
import org.lcal.engine.io.problems.BadInput;

/** Recognises files that are not what their name or their place says, by their first bytes. */
final class FileKinds {
    /** Enough to reach the type that an OpenDocument file states in its first entry. */
    private static final int HEAD = 80;

    private static final String AS_XLSX = "Save it as an .xlsx workbook without a password, or as CSV UTF-8.";
    private static final List<Kind> KINDS = List.of(
            new Kind(
                    "version https://git-lfs",
                    "a Git LFS pointer, not the file itself",
                    "Install Git LFS and run 'git lfs pull'."),
            new Kind("PK\u0003\u0004.{26}mimetypeapplication/vnd\\.oasis", "a LibreOffice workbook", AS_XLSX),
            new Kind(
                    "PK\u0003\u0004",
                    "an Excel workbook or a zip archive",
                    "Give it the ending .xlsx or .zip if it is a table or has outlines, and else unpack it.",
                    Set.of("zip", "xlsx", "xlsm")),
            new Kind("\u00D0\u00CF\u0011\u00E0\u00A1", "an old Excel workbook, or one with a password", AS_XLSX),
            new Kind(
                    "\u001F\u008B\u0008[\u0000\u0008]",
                    "compressed with gzip",
                    "Unpack it or, if it is a table or has outlines, add .gz to its name.",
                    Set.of("gz")),
            new Kind(
                    "SQLite format 3\u0000",
                    "a GeoPackage or another database",
                    "Give a GeoPackage the ending .gpkg. Save any other table as CSV.",
                    Set.of("gpkg")),
            new Kind(
                    "\u0003.[\u0001-\u000C][\u0001-\u001F].{8}\u0000\u0000.{18}\\p{Alpha}.{10}[CNFDL]",
                    "a dBase file", "Give it the ending .dbf, or save it as CSV.", Set.of("dbf")),
            new Kind("PAR1\u0015", "a Parquet file", "Save it as CSV."),
            new Kind("\\{\\\\rtf", "a word processor's document", "Save it as plain text."));

    /** @param endings those under which such a file is read */
    private record Kind(Pattern start, String what, String remedy, Set<String> endings) {
        Kind(String start, String what, String remedy, Set<String> endings) {
            this(Pattern.compile(start, Pattern.DOTALL), what, remedy, endings);
        }

        Kind(String start, String what, String remedy) {
            this(start, what, remedy, Set.of());
        }
    }

    private FileKinds() {}

    /** Returns the file unless it is of a kind that is not read under its name. */
    static Content checked(Content file) throws IOException {
        String start = new String(file.head(HEAD), StandardCharsets.ISO_8859_1);
        for (Kind kind : KINDS) {
            if (kind.start().matcher(start).lookingAt()
                    && !kind.endings().contains(file.name().extension())) {
                throw new BadInput(file.place(), "This is " + kind.what() + ".", kind.remedy());
            }
        }
        return file;
    }
}
