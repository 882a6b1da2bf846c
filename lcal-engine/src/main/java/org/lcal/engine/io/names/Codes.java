package org.lcal.engine.io.names;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.regex.Pattern;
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

    private Codes() {}

    /** Text without the differences that nobody sees: Unicode forms, invisible characters and blanks around it. */
    public static String normal(String text) {
        return text.chars().allMatch(c -> c < 0x80)
                ? text.strip()
                : INVISIBLE
                        .matcher(Normalizer.normalize(text, Normalizer.Form.NFKC))
                        .replaceAll("")
                        .strip();
    }

    /** What all spellings of a code share: 100000 for {@code 0100000}, {@code 100000.0} and {@code 1e+05}. */
    public static String key(String text) {
        String plain = normal(text);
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
        String plain = normal(text);
        String code = DIGITS.matcher(key).matches() && !DIGITS.matcher(plain).matches() ? key : plain;
        if (!USABLE.matcher(code).matches()
                || MissingValue.is(code)
                || GROUPED.matcher(code).matches()) {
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
