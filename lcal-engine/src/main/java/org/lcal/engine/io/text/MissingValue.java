package org.lcal.engine.io.text;

import java.util.regex.Pattern;

/** What statistics programs and offices write for a value that they lack. */
public final class MissingValue {
    private static final Pattern MARK =
            Pattern.compile("(?i)#?N/?A|<NA>|NaN|NULL|None|missing|\\.{1,3}|[-:\u2013\u2026]");

    private MissingValue() {}

    public static boolean is(String text) {
        return MARK.matcher(text).matches();
    }
}
