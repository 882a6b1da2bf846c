package org.lcal.engine.io.tables;

import java.util.Locale;
import java.util.function.IntPredicate;
import org.lcal.engine.io.names.Codes;

/**
 * What all spellings of a heading share: its letters and digits, and the signs that carry meaning. So {@code Rent_2020}
 * is {@code rent 2020}, but {@code Households (%)} is not {@code Households}, and {@code 1-5} is neither 1.5 nor 15.
 */
final class HeadingKey {
    private static final String SIGNS = "%\u2030<>=+\u00B1";

    /** What the capital dotted I leaves behind in lower case. */
    private static final int DOT_ABOVE = 0x307;

    private HeadingKey() {}

    static String of(String heading) {
        String text = Codes.normal(heading)
                .toLowerCase(Locale.ROOT)
                .replace("\u2264", "<=")
                .replace("\u2265", ">=");
        StringBuilder key = new StringBuilder();
        int gap = 0;
        for (int at = 0; at < text.length(); ) {
            int point = text.codePointAt(at);
            if (isOfWord(point)) {
                key.append(gap < at ? meaning(text, gap, at) : "").appendCodePoint(point);
                gap = at + Character.charCount(point);
            }
            at += Character.charCount(point);
        }
        return key.append(meaning(text, gap, text.length())).toString();
    }

    /** The letters and digits alone, which tell whether a heading is worth a closer look. */
    static String rough(String heading) {
        return without(of(heading), point -> !isOfWord(point));
    }

    static String without(String key, IntPredicate sign) {
        StringBuilder rest = new StringBuilder();
        key.codePoints().filter(sign.negate()).forEach(rest::appendCodePoint);
        return rest.toString();
    }

    static boolean isCurrency(int point) {
        return Character.getType(point) == Character.CURRENCY_SYMBOL;
    }

    private static boolean isOfWord(int point) {
        return switch (Character.getType(point)) {
            case Character.LETTER_NUMBER, Character.OTHER_NUMBER, Character.COMBINING_SPACING_MARK -> true;
            case Character.NON_SPACING_MARK -> point != DOT_ABOVE;
            default -> Character.isLetterOrDigit(point);
        };
    }

    /** What the characters between two words say. */
    private static String meaning(String text, int from, int to) {
        String gap = text.substring(from, to);
        String signs = without(gap, point -> SIGNS.indexOf(point) < 0 && !isCurrency(point));
        boolean afterDigit = isDigit(text, from - 1);
        if (gap.isEmpty() || !isDigit(text, to)) {
            // An open range, as in "85-".
            return afterDigit && to == text.length() && !gap.isEmpty() && isDash(gap.charAt(0)) ? "-" + signs : signs;
        }
        if (afterDigit) {
            boolean groupsThousands =
                    gap.equals(",") && isDigit(text, to + 1) && isDigit(text, to + 2) && !isDigit(text, to + 3);
            return groupsThousands ? "" : gap.equals(".") || gap.equals(",") ? "." : signs.isEmpty() ? "-" : signs;
        }
        // A minus or a decimal point stands apart from the word before it.
        char last = gap.charAt(gap.length() - 1);
        boolean apart = from == 0 || gap.length() > 1;
        return signs + (apart && isDash(last) ? "-" : apart && last == '.' ? "." : "");
    }

    private static boolean isDigit(String text, int at) {
        return at >= 0 && at < text.length() && Character.isDigit(text.charAt(at));
    }

    private static boolean isDash(char sign) {
        return Character.getType(sign) == Character.DASH_PUNCTUATION || sign == '\u2212';
    }
}
