package org.lcal.engine.io.tables;

import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.lcal.engine.io.names.Codes;
import org.lcal.engine.io.problems.Problems;

/** What a table writes before and behind each zone's code, such as the KU of KU091. */
public record Affix(String prefix, String suffix) {
    static final Affix NONE = new Affix("", "");

    /** Twice the longest code. */
    private static final int LONGEST = 80;

    /** The cell without it, or as it is if it has another. */
    String strip(String cell) {
        String rest = cell.regionMatches(true, 0, prefix, 0, prefix.length()) && cell.length() > prefix.length()
                ? cell.substring(prefix.length()).strip()
                : cell;
        if (suffix.isEmpty()) {
            return rest;
        }
        int end = endsAt(rest, rest.length())
                ? rest.length()
                : ZoneCell.of(rest).code().length();
        return endsAt(rest, end) ? (rest.substring(0, end - suffix.length()) + rest.substring(end)).strip() : rest;
    }

    private boolean endsAt(String text, int end) {
        return end > suffix.length() && text.regionMatches(true, end - suffix.length(), suffix, 0, suffix.length());
    }

    /**
     * The one affix without which cells are known codes. There is none if other cells become known without another, as
     * 1A and 1B do, since it is then open which rows are the zones.
     */
    static Optional<Affix> of(Collection<String> cells, Predicate<String> isCode) {
        Map<Affix, Set<String>> fitting = new LinkedHashMap<>();
        for (String cell : cells) {
            Stream.of(ZoneCell.of(cell).code(), cell)
                    .distinct()
                    .filter(text -> text.length() <= LONGEST && cell.startsWith(text))
                    .forEach(text -> {
                        List<Integer> cuts = Codes.cuts(text);
                        for (int from : cuts) {
                            for (int to : cuts) {
                                if (from < to && isCode.test(text.substring(from, to))) {
                                    fitting.computeIfAbsent(
                                                    new Affix(text.substring(0, from), text.substring(to)),
                                                    affix -> new HashSet<>())
                                            .add(cell);
                                }
                            }
                        }
                    });
        }
        long all = fitting.values().stream().flatMap(Set::stream).distinct().count();
        return fitting.entrySet().stream()
                .filter(affix -> affix.getValue().size() == all && (all > 1 || cells.size() == 1))
                .map(Map.Entry::getKey)
                .filter(affix -> affix.separates(fitting.getOrDefault(affix, Set.of())))
                .findFirst();
    }

    private boolean separates(Set<String> cells) {
        return cells.stream()
                        .map(cell -> ZoneCell.of(strip(cell)).code())
                        .distinct()
                        .count()
                == cells.size();
    }

    /** A first word that all cells share and that is followed by a code, as in "Zone 1" and "ZCTA5 00601". */
    static Affix sharedWord(Collection<String> cells) {
        List<String> words = cells.stream()
                .map(cell -> cell.substring(0, cell.indexOf(' ') + 1))
                .distinct()
                .toList();
        Affix word = new Affix(words.size() == 1 && cells.size() > 1 ? words.get(0) : "", "");
        return cells.stream().allMatch(word::standsBeforeCode) ? word : NONE;
    }

    /** In "Town A (101)" the first word is part of a name. */
    private boolean standsBeforeCode(String cell) {
        ZoneCell whole = ZoneCell.of(cell);
        return (whole.name().isEmpty() || whole.code().equals(prefix.strip()))
                && ZoneCell.of(strip(cell)).code().chars().anyMatch(Character::isDigit);
    }

    @Override
    public String toString() {
        return (prefix.isEmpty() ? "" : "the prefix " + Problems.quote(prefix))
                + (prefix.isEmpty() || suffix.isEmpty() ? "" : " and ")
                + (suffix.isEmpty() ? "" : "the suffix " + Problems.quote(suffix));
    }
}
