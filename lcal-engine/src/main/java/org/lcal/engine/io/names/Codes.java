package org.lcal.engine.io.names;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.MissingValue;
import org.lcal.engine.model.Label;

/** The codes by which modellers know zones, however a program has spelt them. */
public final class Codes {
    /** Letters, digits and a few signs: such a code needs no quoting in any output, and is no formula. */
    private static final Pattern USABLE = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{M}\\p{N}._/:+-]{0,39}");

    private static final Pattern NUMBER = Pattern.compile("\\+?\\d{1,40}([.,]\\d{0,20})?([eE][+-]?\\d{1,2})?");

    /** Whether 1.000 is one or a thousand cannot be told, so it is neither. */
    private static final Pattern GROUPED = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");

    private static final Pattern INVISIBLE = Pattern.compile("\\p{Cf}");
    private static final Pattern DIGITS = Pattern.compile("\\d+");

    /** The largest id of which Tranus's rows hold every digit. */
    private static final int LARGEST_ID = 1_000_000_000;

    /** Numbers for codes have nine digits, far from those that people choose. */
    private static final int FIRST_NUMBER = 100_000_000;

    /** No code, name or heading is this long, and the time to normalise a text can grow with its square. */
    private static final int LONGEST_NORMAL = 1000;

    /** The sign of a footnote: stars, daggers, raised digits or a note in brackets. */
    private static final Pattern FOOTNOTE = Pattern.compile(
            "(?i) ?(?:[*\u2020\u2021]{1,3}|[\u00B9\u00B2\u00B3\u2070\u2074-\u2079]{1,2}[)\u207E]?|\\[note \\d{1,2}])$");

    /** How files keep a spreadsheet from dropping leading zeros. */
    private static final Pattern AS_TEXT = Pattern.compile("=\"([^\"]++)\"|'(\\d++)");

    /** The US census writes the kind of area before its code, as in 1400000US06075010100. */
    static final Pattern CENSUS_PREFIX = Pattern.compile("\\d{3}[0-9A-Z]{2,4}US");

    private Codes() {}

    /** A cell without what is no part of its code: the sign of a footnote, or the guards in ="00100" and '00100. */
    public static String bare(String cell) {
        if (cell.isEmpty()
                || (Character.isLetterOrDigit(cell.charAt(0))
                        && Character.isLetterOrDigit(cell.charAt(cell.length() - 1)))) {
            return cell;
        }
        Matcher guarded = AS_TEXT.matcher(cell);
        if (guarded.matches()) {
            return guarded.group(guarded.start(1) >= 0 ? 1 : 2);
        }
        String rest = FOOTNOTE.matcher(cell).replaceFirst("");
        return rest.isEmpty() ? cell : rest;
    }

    /** Where a prefix of a code can end and a suffix begin: at its ends, beside signs, and between letters and digits. */
    public static List<Integer> cuts(String code) {
        Matcher census = CENSUS_PREFIX.matcher(code);
        int behindCensus = census.lookingAt() ? census.end() : 0;
        return IntStream.rangeClosed(0, code.length())
                .filter(k -> k == 0
                        || k == behindCensus
                        || k == code.length()
                        || !((Character.isDigit(code.charAt(k - 1)) && Character.isDigit(code.charAt(k)))
                                || (Character.isLetter(code.charAt(k - 1)) && Character.isLetter(code.charAt(k)))))
                .boxed()
                .toList();
    }

    /** Whether a text can be a zone's code. */
    public static boolean isUsable(String text) {
        String code = spelling(text);
        return USABLE.matcher(code).matches()
                && !MissingValue.is(code)
                && !GROUPED.matcher(code).matches();
    }

    /** Whether outputs spell a code otherwise, as they do 100 for {@code 100.0} and {@code 1E2}. */
    public static boolean isRespelt(String text) {
        return !spelling(text).equals(normal(bare(text)));
    }

    private static String spelling(String text) {
        String key = key(text);
        String plain = normal(bare(text));
        return DIGITS.matcher(key).matches() && !DIGITS.matcher(plain).matches() ? key : plain;
    }

    /** Text without the differences that nobody sees: Unicode forms, invisible characters and blanks around it. */
    public static String normal(String text) {
        return text.length() > LONGEST_NORMAL || text.chars().allMatch(c -> c < 0x80)
                ? text.strip()
                : INVISIBLE
                        .matcher(Normalizer.normalize(text, Normalizer.Form.NFKC))
                        .replaceAll("")
                        .strip();
    }

    /** What all spellings of a code share: 100000 for {@code 0100000}, {@code 100000.0} and {@code 1e+05}. */
    public static String key(String text) {
        String plain = normal(bare(text));
        return NUMBER.matcher(plain).matches() && !GROUPED.matcher(plain).matches()
                ? new BigDecimal(plain.replace(',', '.')).stripTrailingZeros().toPlainString()
                : plain.toUpperCase(Locale.ROOT);
    }

    /** The id that a text spells, if it is one that Tranus can take. */
    public static OptionalInt id(String text) {
        String key = key(text);
        long id = key.length() <= 10 && DIGITS.matcher(key).matches() ? Long.parseLong(key) : 0;
        return id > 0 && id <= LARGEST_ID ? OptionalInt.of((int) id) : OptionalInt.empty();
    }

    /**
     * A zone under its own code. Its number depends on that code alone, and so not on the other zones or their order.
     */
    public static Label zone(Place place, String text, String name) {
        String key = key(text);
        String code = spelling(text);
        if (MissingValue.is(code)) {
            throw new BadInput(
                    place,
                    "The zone is " + Problems.quote(text) + ", which is no code because it marks a missing value.",
                    "Give the row its zone's code. If this is the code, give the zone another in every file, such as NA_ for NA.");
        }
        if (!isUsable(text)) {
            throw new BadInput(
                    place,
                    "The zone is " + (code.isEmpty() ? "empty" : Problems.quote(text) + ", which is no code") + ".",
                    "Give up to 40 letters and digits without blanks or thousands separators, such as 00100 or E02002330. A name goes in a column of its own.");
        }
        CRC32C checksum = new CRC32C();
        checksum.update(key.getBytes(StandardCharsets.UTF_8));
        return new Label(
                id(code).orElse(FIRST_NUMBER + (int) (checksum.getValue() % (LARGEST_ID - FIRST_NUMBER))), name, code);
    }
}
