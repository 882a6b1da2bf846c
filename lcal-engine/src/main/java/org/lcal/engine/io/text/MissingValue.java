package org.lcal.engine.io.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What statistics programs and offices write for a value that they lack. */
public final class MissingValue {
    private static final Pattern MARK =
            Pattern.compile("(?i)#?N/?A|<NA>|NaN|NULL|None|missing|\\.{1,3}|[-:\u2013\u2026]");

    /** What they write in place of a count that they withhold: signs, a letter such as x, (D) or [c], or a limit. */
    private static final Pattern WITHHELD = Pattern.compile(
            "(?i)[*#/~_\u2014\u00B7\u2022-]{1,3}|[(\\[]?[a-z]{1,2}[)\\]]?|suppressed|withheld|confidential");

    private static final Pattern LIMIT = Pattern.compile("(<|<=|\u2264) ?(\\d{1,4})");

    /** Further signs and words in tables by zone, as in (X), *****, ..C, ": c", [low], n.a. and #DIV/0!. */
    private static final Pattern OF_OFFICES =
            Pattern.compile("(?i)[*#/!?~_.\u2010-\u2015\u2212\u00B7\u00D7\u2022\u2026\u2020-]{1,6}"
                    + "|(?:\\.{1,3}|[:\u2026]) ?[a-z]{1,3}|\\[[a-z]{1,4}]|\\((?:n/?a|[a-z]{1,2})\\)|[a-z]\\. ?[a-z]\\.?"
                    + "|#[a-z/0]{3,6}[!?]|nil|unknown|no data|not (?:available|applicable)");

    private MissingValue() {}

    public static boolean is(String text) {
        return MARK.matcher(text).matches();
    }

    /** Whether the text is any of the marks that offices print in place of a number. */
    public static boolean isMark(String text) {
        return standsForCount(text) || OF_OFFICES.matcher(text).matches();
    }

    /** Whether the text is a mark that may stand in place of a count. */
    public static boolean standsForCount(String text) {
        return !text.isEmpty()
                && !Character.isDigit(text.charAt(0))
                && (is(text) || WITHHELD.matcher(text).matches() || limit(text) > 0);
    }

    /** The count that a mark such as {@code <5} says it is below; 0 for any other text. */
    public static int limit(String text) {
        Matcher limit = LIMIT.matcher(text);
        return limit.matches()
                ? Integer.parseInt(limit.group(2)) + (limit.group(1).equals("<") ? 0 : 1)
                : 0;
    }
}
