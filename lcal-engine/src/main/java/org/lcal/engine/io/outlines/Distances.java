package org.lcal.engine.io.outlines;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.numerics.Vectors;

/** The distances in kilometres between and within zones, as the crow flies. A zone with sub-zones has none. */
public final class Distances {
    /** A zone without an area reaches halfway to its nearest neighbour, as transport models commonly assume. */
    private static final double HALFWAY = 0.5;

    private final int size;
    private final int[] zones;
    private final List<Footprint> footprints = new ArrayList<>();
    private final double[] own;
    private final boolean curved;
    private final List<String> words = new ArrayList<>();

    /**
     * Fails unless every zone has an outline in known units.
     *
     * @param ownShare a zone's distance to itself, as a share of the radius of a circle of its area
     * @param named where the coordinate system and the units are stated, or would be
     */
    public Distances(ZoneOutlines outlines, Optional<String> crs, Optional<Units> units, double ownShare, Place named) {
        outlines.requireAll();
        Coordinates coordinates = Coordinates.of(outlines, crs, units, named);
        curved = coordinates.toDegrees().isPresent();
        size = outlines.zoning.size();
        zones = IntStream.range(0, size)
                .filter(z -> !outlines.zoning.isParent(z))
                .toArray();
        for (int z : zones) {
            footprints.add(Footprint.of(outlines.shapes.getOrDefault(z, List.of()), coordinates)
                    .orElseThrow(() -> new BadInput(
                            outlines.file.place(),
                            "The coordinates are said to be " + coordinates.words() + ", but zone "
                                    + outlines.zoning.label(z) + " lies where that system does not reach.",
                            "Give the right system with crs under fromOutlines, or export the outlines in degrees.")));
        }
        own = Vectors.of(
                zones.length,
                k -> footprints.get(k).radius() > 0
                        ? ownShare * footprints.get(k).radius()
                        : HALFWAY * nearest(k));
        describe(outlines, coordinates, ownShare);
    }

    private double nearest(int k) {
        return IntStream.range(0, zones.length)
                .mapToDouble(other -> chord(k, other))
                .filter(chord -> chord > 0)
                .map(this::alongSurface)
                .min()
                .orElse(0);
    }

    private double chord(int k, int other) {
        return footprints.get(k).centre().distance(footprints.get(other).centre());
    }

    private double alongSurface(double chord) {
        return curved ? Globe.arc(chord) : chord;
    }

    /**
     * A fixed cost plus each distance times a factor, row by row. A zone that surrounds another has about the same centre, so no two are
     * taken to be nearer to each other than either is to itself.
     */
    public float[] costs(double fixed, double factor) {
        float[] values = new float[size * size];
        for (int i = 0; i < zones.length; i++) {
            for (int j = 0; j <= i; j++) {
                float value = (float) (fixed + factor * Math.max(alongSurface(chord(i, j)), Math.max(own[i], own[j])));
                values[zones[i] * size + zones[j]] = value;
                values[zones[j] * size + zones[i]] = value;
            }
        }
        return values;
    }

    private void describe(ZoneOutlines outlines, Coordinates coordinates, double ownShare) {
        double longest = 0;
        int raised = 0;
        for (int i = 0; i < zones.length; i++) {
            for (int j = 0; j < i; j++) {
                longest = Math.max(longest, chord(i, j));
                raised += chord(i, j) < Math.max(own[i], own[j]) ? 1 : 0;
            }
        }
        long points = footprints.stream().filter(zone -> zone.radius() == 0).count();
        words.add("The outlines in " + outlines.file.place() + " are matched to the zones by " + outlines.matchedBy()
                + ". Their coordinates are " + coordinates.words() + ". The farthest centres are "
                + Numbers.rounded(alongSurface(longest), 3) + " km apart.");
        List<String> within = new ArrayList<>();
        if (points < zones.length) {
            within.add("Within a zone, the straight line is " + Numbers.rounded(ownShare, 3)
                    + " times the radius of a circle of the zone's area.");
        }
        if (points > 0) {
            within.add("Within a zone that is a point (" + points + " of " + zones.length
                    + "), the straight line is half of that to the nearest other zone.");
        }
        if (raised > 0) {
            within.add("Where two centres are nearer than that, the longer of the two zones' own distances is used ("
                    + raised + (raised == 1 ? " pair)." : " pairs)."));
        }
        words.add(String.join(" ", within));
    }

    /** What was assumed, in sentences for the modeller. */
    public List<String> assumptions() {
        return List.copyOf(words);
    }
}
