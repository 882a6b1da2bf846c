package org.lcal.engine.io.names;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Stream;

/** Codes that all have one prefix or suffix, as KU091 and KU049 do, also go by the rest if that has a digit. */
final class ShortCodes {
    private ShortCodes() {}

    /** The index of each code by the {@link Codes#key keys} of its short forms, but for those that two codes share. */
    static Map<String, Integer> of(List<String> codes) {
        String first = codes.size() < 2 ? "" : codes.get(0);
        List<Integer> cuts = Codes.cuts(first);
        List<Integer> prefixes = shared(
                codes,
                cuts.stream().map(cut -> first.substring(0, cut)),
                (code, start) -> code.startsWith(start) && Codes.cuts(code).contains(start.length()));
        List<Integer> suffixes = shared(
                codes,
                cuts.stream().map(first::substring),
                (code, end) -> code.endsWith(end) && Codes.cuts(code).contains(code.length() - end.length()));
        Map<String, Integer> indices = new HashMap<>();
        Set<String> twice = new HashSet<>();
        for (int prefix : prefixes) {
            for (int suffix : suffixes) {
                for (int k = 0; k < codes.size() && prefix + suffix > 0; k++) {
                    String code = codes.get(k);
                    String rest = prefix + suffix < code.length() ? code.substring(prefix, code.length() - suffix) : "";
                    if (rest.chars().anyMatch(Character::isDigit)
                            && Objects.requireNonNullElse(indices.put(Codes.key(rest), k), k) != k) {
                        twice.add(Codes.key(rest));
                    }
                }
            }
        }
        indices.keySet().removeAll(twice);
        return indices;
    }

    /** The lengths of those parts that every code has. */
    private static List<Integer> shared(List<String> codes, Stream<String> parts, BiPredicate<String, String> has) {
        return parts.filter(part -> codes.stream().allMatch(code -> has.test(code, part)))
                .map(String::length)
                .toList();
    }
}
