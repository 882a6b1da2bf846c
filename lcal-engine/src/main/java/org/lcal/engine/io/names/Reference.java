package org.lcal.engine.io.names;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.Scenario;

/** A sector or a zone as a modeller wrote it: by id or by name. */
public record Reference(String text, Place place) {
    /** The time to compare two texts grows with the product of their lengths, so longer ones count as unlike. */
    private static final int LONGEST_COMPARED = 200;

    /** The index among the labels. */
    public int resolve(List<Label> labels, String kind) {
        return new Directory(labels, kind).find(text, place);
    }

    public int sector(Scenario scenario) {
        return resolve(scenario.sectorLabels(), "sector");
    }

    /** The index of a sector that must meet a condition. The last text says what is wrong with one that does not. */
    public int sector(Scenario scenario, IntPredicate condition, String otherwise) {
        int sector = sector(scenario);
        if (!condition.test(sector)) {
            throw new BadInput(
                    place,
                    "The " + scenario.describe(sector) + " " + otherwise + ".",
                    "Name another sector, or remove the entry.");
        }
        return sector;
    }

    public int zone(Scenario scenario) {
        return resolve(scenario.zoning().zones(), "zone");
    }

    /** The first few of some texts, each in quotes. */
    public static String quoted(Collection<String> texts) {
        return Problems.listed(texts.stream().map(Problems::quote).toList());
    }

    /** "Did you mean ...? " with the nearest known word, or nothing if none is near. */
    public static String suggest(String given, Collection<String> known) {
        String lower = given.toLowerCase(Locale.ROOT);
        ToIntFunction<String> distance = word -> distance(lower, word.toLowerCase(Locale.ROOT));
        return known.stream()
                .map(word -> Map.entry(word, distance.applyAsInt(word)))
                .min(Map.Entry.comparingByValue())
                .filter(near -> near.getValue() < 0.7 * Math.max(near.getKey().length(), given.length()))
                .map(near -> "Did you mean " + Problems.quote(near.getKey()) + "? ")
                .orElse("");
    }

    /** How many letters must change to turn one word into the other. */
    public static int distance(String a, String b) {
        int longest = Math.max(a.length(), b.length());
        return longest > LONGEST_COMPARED
                ? longest
                : LevenshteinDistance.getDefaultInstance().apply(a, b);
    }

    /** Without the place, so that moving a setting within its file does not count as a change. */
    @Override
    public String toString() {
        return Problems.quote(text) + text.hashCode();
    }
}
