package org.lcal.engine.io.names;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.model.Label;

/** The zones or districts as one file spells them: by code, by name, or by both, as in "1 Centre" or "Centre (1)". */
public final class ZoneNames {
    /** One that the scenario lacks. */
    public static final int STRANGER = -1;

    /** A row or a column of sums. */
    public static final int TOTAL = -2;

    private static final Pattern CODE_FIRST = Pattern.compile(
            "(?<code>[^\\s:]{1,40}?)(\\s*:\\s*|\\.?\\s+([-\u2013]\\s+)?)(?<name>\\S.*)", Pattern.DOTALL);
    private static final Pattern CODE_LAST =
            Pattern.compile("(?<name>.*\\S)\\s?[(\\[](?<code>[^\\s()\\[\\]]{1,40})[)\\]]", Pattern.DOTALL);
    private static final Pattern SUMS = Pattern.compile("(?iu)((grand|row|column) |sub-?)?(totals?|sum|all)( zones)?"
            + "|(ins)?gesamt|zusammen|summe|totaal|total[et]|ensemble|yhteens\u00E4");
    private static final Pattern WITH_TOTAL = Pattern.compile(
            "(?iu)(?<!\\p{L})(?:(?:sub)?total|insgesamt|zusammen|totaal|yhteens\u00E4|whole country|all (?:areas|districts))(?!\\p{L})");
    private static final Pattern SIGNS = Pattern.compile("[^\\p{L}\\p{N}]");

    private final List<Label> labels;
    private final String kind;
    private final Problems problems;
    private final Directory directory;
    private final Strangers strangers;
    private final Map<String, Integer> found = new HashMap<>();
    private boolean warnedOfNames;
    private boolean metInFull;
    private String shortened = "";

    public ZoneNames(List<Label> labels, String kind, Problems problems) {
        this.labels = labels;
        this.kind = kind;
        this.problems = problems;
        directory = new Directory(labels, kind);
        strangers = new Strangers(directory.example());
    }

    public int count() {
        return labels.size();
    }

    public Label label(int index) {
        return labels.get(index);
    }

    public Directory directory() {
        return directory;
    }

    /** Those that {@link #find} has met so far. */
    public Strangers strangers() {
        return strangers;
    }

    /** The label of a text that may be a code, a name or both. */
    public static Label parse(int id, String text) {
        return parts(text)
                .filter(both -> both.group("code").chars().anyMatch(Character::isDigit))
                .findFirst()
                .map(both -> new Label(id, both.group("name"), both.group("code")))
                .orElseGet(() -> new Label(id, "", text));
    }

    private static Stream<Matcher> parts(String text) {
        return Stream.of(CODE_FIRST, CODE_LAST).map(form -> form.matcher(text)).filter(Matcher::matches);
    }

    /** A first word without a digit is a code only if the rest is its name, since "North" is not "North East". */
    private Optional<Matcher> codeAndName(String text) {
        return parts(text)
                .filter(both -> directory.withCode(both.group("code")).stream()
                        .anyMatch(index -> both.group("code").chars().anyMatch(Character::isDigit)
                                || plain(label(index).name()).equals(plain(both.group("name")))))
                .findFirst();
    }

    /** Whether a text heads a row or a column of sums. */
    public boolean isTotal(String text) {
        return isWordForTotal(text) && !knows(text);
    }

    public static boolean isWordForTotal(String text) {
        return SUMS.matcher(text).matches();
    }

    /** Also if more is said, as in "Total, all areas" and "North total". */
    public static boolean isCalledTotal(String text) {
        return isWordForTotal(text)
                || (text.chars().noneMatch(Character::isDigit)
                        && WITH_TOTAL.matcher(text).find());
    }

    public boolean knows(String text) {
        return directory.knows(text) || codeAndName(text).isPresent();
    }

    /** The index among the labels, {@link #STRANGER} or {@link #TOTAL}. */
    public int find(String text, Place place) {
        Integer known = found.get(text);
        int index = known != null ? known : lookUp(text, place);
        if (known == null) {
            found.put(text, index);
        }
        return index;
    }

    private int lookUp(String text, Place place) {
        if (text.isEmpty() || (directory.knows(text) && isSpeltAlike(text, place))) {
            return directory.find(text, place);
        }
        Optional<Matcher> both = codeAndName(text);
        if (both.isPresent()) {
            int index = directory.withCode(both.get().group("code")).orElseThrow();
            compare(text, both.get().group("name"), label(index), place);
            return index;
        }
        if (isTotal(text)) {
            return TOTAL;
        }
        strangers.add(text, place);
        return STRANGER;
    }

    /** A file may leave out the prefix of all codes. In one that has codes with it, those without are other zones. */
    private boolean isSpeltAlike(String text, Place place) {
        if (directory.isShortened(text)) {
            if (!metInFull && shortened.isEmpty()) {
                shortened = text;
                problems.warn(
                        place.at(0),
                        "Codes such as " + Problems.quote(text) + " are read as short for the model's, here "
                                + Problems.quote(
                                        label(directory.find(text, place)).code()) + ".",
                        "If they are other " + kind + "s, give the file the model's codes.");
            }
            return !metInFull;
        }
        if (!shortened.isEmpty()) {
            throw new BadInput(
                    place,
                    "The file has " + Problems.quote(text) + ", as the model does, but also "
                            + Problems.quote(shortened)
                            + ", which may be short for one of the model's codes or be another " + kind + ".",
                    "Write all codes as the model does, and remove those of other " + kind + "s.");
        }
        metInFull = true;
        return true;
    }

    /** One name may be cut short or have an addition. Another name is a sign of another numbering. */
    private void compare(String text, String name, Label label, Place place) {
        String what = Problems.quote(text) + " has the code of " + kind + " " + label;
        if (!plain(name).equals(plain(label.name()))
                && labels.stream().anyMatch(other -> other.name().equalsIgnoreCase(name))) {
            throw new BadInput(
                    place,
                    what + " and the name of another.",
                    "The file numbers its " + kind + "s otherwise. Correct the codes, or write the names alone.");
        }
        if (!warnedOfNames
                && !plain(name).contains(plain(label.name()))
                && !plain(label.name()).contains(plain(name))) {
            warnedOfNames = true;
            problems.warn(
                    place,
                    what + ", but another name. The code decides, here and in the rest of the file.",
                    "If they are the same " + kind + "s, give them the same names or write the codes alone.");
        }
    }

    private static String plain(String name) {
        return SIGNS.matcher(Codes.normal(name).toLowerCase(Locale.ROOT)).replaceAll("");
    }
}
