package org.lcal.engine.io.text;

import java.util.Optional;
import java.util.regex.Pattern;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problem;
import org.lcal.engine.io.problems.Problems;

/** Text that is not Unicode does not say which code page it is in. We read it as Windows-1252, and say so. */
final class CodePage {
    /**
     * What other scripts look like in Windows-1252 and Western words do not: three signs beyond ASCII in a row, a
     * control character, or a symbol next to a letter.
     */
    private static final Pattern FOREIGN = Pattern.compile(
            "[^\\x00-\\x7F]{3}|[\\x80-\\x9F]|[^\\x00-\\x7F\\p{L}\u00A0\u2019\u00B0\u00B2\u00B4\u2013\u2014\u201C\u201D\u00AB\u00BB]\\p{L}|\\p{L}[\u00B3\u00B9\u00BE\u00BF]");

    private static final Pattern WORD = Pattern.compile("[^\\s,;'\"]{0,20}[^\\x00-\\x7F\u00A0][^\\s,;'\"]{0,20}");

    private CodePage() {}

    static boolean looksForeign(String line) {
        return FOREIGN.matcher(line).find();
    }

    /** A warning with the first word that shows the guess, unless no word does. */
    static Optional<Problem> caution(String line, Place place) {
        return WORD.matcher(line)
                .results()
                .findFirst()
                .map(word -> new Problem(
                        place,
                        looksForeign(line)
                                ? "This file is not UTF-8, and its code page does not seem to be Western either: its names are garbled, as in "
                                        + Problems.quote(word.group()) + "."
                                : "This file is not UTF-8, so it was read as Windows-1252, which gives "
                                        + Problems.quote(word.group()) + ".",
                        "Save it as UTF-8; Excel calls that CSV UTF-8."));
    }
}
