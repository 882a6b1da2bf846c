package org.lcal.engine.io.tranus;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.text.InputFile;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Zoning;

/**
 * What the transport model's inputs say about a failure. Tranus is their reader, so these are looked at only to name a
 * cause, and nothing in them is refused.
 */
public final class NetworkFacts {
    /** Tranus skips so many lines before the first category of an F1E. */
    private static final int F1E_HEADINGS = 5;

    private static final Pattern TWO_IDS = Pattern.compile("[\\s,]*+(\\d{1,10}+)[\\s,]++(\\d{1,10}+)(?![\\d.])");

    private NetworkFacts() {}

    /** The transportable sectors that no row of an F1E's first section turns into trips. */
    public static List<Integer> sectorsWithoutCategory(InputFile f1e, Scenario scenario) {
        Set<Long> listed = leadingIds(f1e.text()
                        .content()
                        .lines()
                        .skip(F1E_HEADINGS)
                        .takeWhile(line -> !line.startsWith("------", 2)))
                .map(row -> row.get(1))
                .collect(Collectors.toSet());
        return scenario.sectorsWhere(n -> scenario.isTransportable(n)
                        && !listed.contains((long) scenario.sector(n).label().id()))
                .boxed()
                .toList();
    }

    /** The zones that no link of a P1E leaves, or that none reaches. */
    public static List<Label> zonesWithoutLinks(InputFile p1e, Zoning zoning) {
        List<List<Long>> links = leadingIds(p1e.text().content().lines()).toList();
        Set<Long> left = links.stream().map(link -> link.get(0)).collect(Collectors.toSet());
        Set<Long> reached = links.stream().map(link -> link.get(1)).collect(Collectors.toSet());
        return IntStream.range(0, zoning.size())
                .filter(z -> !zoning.isParent(z))
                .mapToObj(zoning::label)
                .filter(zone -> !left.contains((long) zone.id()) || !reached.contains((long) zone.id()))
                .toList();
    }

    private static Stream<List<Long>> leadingIds(Stream<String> lines) {
        return lines.map(TWO_IDS::matcher)
                .filter(Matcher::lookingAt)
                .map(row -> List.of(Long.valueOf(row.group(1)), Long.valueOf(row.group(2))));
    }

    /** Notes each sector for which Tranus has written zeros, as it does without a word if the F1E lacks it. */
    public static void refuseUncategorised(
            Map<Integer, Costs> costs,
            Scenario scenario,
            Place c1s,
            Supplier<Optional<InputFile>> f1e,
            Problems problems) {
        List<Integer> free = costs.entrySet().stream()
                .filter(sector -> sector.getValue().isFree())
                .map(Map.Entry::getKey)
                .toList();
        (free.isEmpty() ? Optional.<InputFile>empty() : f1e.get())
                .ifPresent(
                        file -> sectorsWithoutCategory(file, scenario).stream()
                                .filter(free::contains)
                                .forEach(
                                        n -> problems.error(
                                                file.place().at(F1E_HEADINGS + 1),
                                                "There is no transport category for " + scenario.describe(n)
                                                        + ", so all its costs in " + c1s.file() + " are 0.",
                                                "Add a row for the sector to section 1.0, then run mvn lcal:transport or Tranus's cost again.")));
    }
}
