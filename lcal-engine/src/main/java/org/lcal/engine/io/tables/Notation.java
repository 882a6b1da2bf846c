package org.lcal.engine.io.tables;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lcal.engine.io.problems.Problems;

/**
 * How model.yaml says that a published table writes its numbers.
 *
 * @param flags what may stand behind a number and leaves it as it is
 */
public record Notation(Optional<Thousands> thousands, List<String> flags) {
    private static final Pattern SEPARATED = Pattern.compile("[+-]?\\d[\\d.,'\u2019\\h]*+");

    /** A number in any notation, and a short text behind it. */
    private static final Pattern FOLLOWED = Pattern.compile(SEPARATED.pattern() + "(\\D{1,12})");

    /** What separates the groups of three digits. */
    public enum Thousands {
        COMMA(",", ",", "."),
        POINT(".", ".", ","),
        SPACE(" ", " \u00A0\u2007\u2009\u202F", ".,"),
        APOSTROPHE("'", "'\u2019", ".,");

        private final String sign;
        private final String forms;
        private final Pattern number;

        Thousands(String sign, String forms, String decimalMarks) {
            this.sign = sign;
            this.forms = forms;
            number = Pattern.compile("([+-]?(?:[1-9]\\d{0,2}(?:[" + forms + "]\\d{3})++|\\d++|(?=.\\d)))((?:["
                    + decimalMarks + "]\\d*+)?(?:[eE][+-]?\\d++)?)");
        }

        /** The one that a text is. */
        public static Optional<Thousands> of(String sign) {
            return Arrays.stream(values())
                    .filter(own -> sign.length() == 1 && own.forms.contains(sign))
                    .findFirst();
        }

        /** The first that would make a number of a cell that has it. */
        static Optional<Thousands> in(String cell) {
            return Arrays.stream(values())
                    .filter(own -> cell.chars().anyMatch(c -> own.forms.indexOf(c) >= 0)
                            && own.plain(cell).isPresent())
                    .findFirst();
        }

        /** Without separators and with a decimal point; nothing unless each group has three digits. */
        Optional<String> plain(String cell) {
            Matcher parts = number.matcher(cell);
            return parts.matches()
                    ? Optional.of(parts.group(1).replaceAll("[" + forms + "]", "")
                            + parts.group(2).replace(',', '.'))
                    : Optional.empty();
        }

        /** As model.yaml has it. */
        String setting() {
            return "thousands: \"" + sign + "\"";
        }
    }

    /** A cell's number without the flags behind it; any other cell as it is. */
    String unflagged(String cell) {
        String rest = cell;
        for (Optional<String> flag = lastFlag(rest); flag.isPresent(); flag = lastFlag(rest)) {
            rest = rest.substring(0, rest.length() - flag.get().length()).stripTrailing();
        }
        rest = Figures.unflagged(rest);
        return Figures.isFigure(rest) ? rest : cell;
    }

    private Optional<String> lastFlag(String text) {
        return flags.stream().filter(text::endsWith).max(Comparator.comparingInt(String::length));
    }

    /** A cell's number as {@link Figures} can look at it. */
    String plain(String cell) {
        String number = unflagged(cell);
        return thousands.flatMap(own -> own.plain(number)).orElse(number);
    }

    static boolean hasOnlyDigitsAndSeparators(String cell) {
        return SEPARATED.matcher(cell).matches();
    }

    /** What to do about a cell that is not a number. Only one without digits may be a mark, or a value would be lost. */
    static String remedy(String cell) {
        String quoted = TableRows.yaml(cell);
        Matcher followed = FOLLOWED.matcher(cell);
        if (!followed.matches()) {
            return cell.chars().anyMatch(Character::isDigit)
                    ? Thousands.in(cell)
                            .map(Notation::ifGrouped)
                            .orElse("Write a plain number, or say under tables in model.yaml which one this stands for,"
                                    + " as in marks: {" + quoted + ": number}.")
                    : "Write a plain number, without units. If this marks a missing value, say so under tables in model.yaml, as in marks: ["
                            + quoted + "], and say with missing what stands for it.";
        }
        String flag = followed.group(1);
        String declare = "write flags: [" + TableRows.yaml(flag) + "] under tables in model.yaml";
        return switch (flag) {
            case "%" ->
                "To read the number before the sign, " + declare
                        + ". Where a share is needed, as for a vacancy, divide the column by 100 in a formula.";
            case "+" ->
                "The true value is at least that. To read the number as it stands, " + declare
                        + ". To put another in its place, write marks: {" + quoted + ": number}.";
            default ->
                "If " + Problems.quote(flag) + " is a flag that leaves the number as it is, " + declare
                        + ". If it changes the number, as k for thousands does, write the number in full.";
        };
    }

    static String ifGrouped(Thousands thousands) {
        return "If the table groups thousands in this way, write " + thousands.setting()
                + " under tables in model.yaml.";
    }
}
