package org.lcal.engine.io.text;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;

/** Recognises files that are not what their name or their place says, by their first bytes. */
final class FileKinds {
    static final int HEAD = 32;

    private static final String AS_CSV = "Save it as CSV UTF-8, one file for each sheet.";
    private static final List<Kind> KINDS = List.of(
            new Kind(
                    "version https://git-lfs",
                    "a Git LFS pointer, not the file itself",
                    "Install Git LFS and run 'git lfs pull'."),
            new Kind("PK\u0003\u0004", "an Excel or LibreOffice workbook, or another zip archive", AS_CSV),
            new Kind("\u00D0\u00CF\u0011\u00E0\u00A1", "an Excel workbook", AS_CSV),
            new Kind("\u001F\u008B\u0008\u0000", "compressed with gzip", "Unpack it."),
            new Kind("\u001F\u008B\u0008\u0008", "compressed with gzip", "Unpack it."),
            new Kind("PAR1\u0015", "a Parquet file", "Save it as CSV."),
            new Kind("{\\rtf", "a word processor's document", "Save it as plain text."));

    private record Kind(String start, String what, String remedy) {}

    private FileKinds() {}

    static void refuseOthers(byte[] head, Place place) {
        String start = new String(head, StandardCharsets.ISO_8859_1);
        for (Kind kind : KINDS) {
            if (start.startsWith(kind.start())) {
                throw new BadInput(place, "This is " + kind.what() + ".", kind.remedy());
            }
        }
    }
}
