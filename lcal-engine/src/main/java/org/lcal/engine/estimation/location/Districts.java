package org.lcal.engine.estimation.location;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The areas between which a table counts flows: groups of zones, or the zones themselves. */
public final class Districts {
    /** The district of a zone that is in none. */
    public static final int NONE = -1;

    private final int[] ofZone;
    private final int count;
    private final boolean areZones;

    private Districts(int[] ofZone, boolean areZones) {
        this.ofZone = ofZone.clone();
        this.areZones = areZones;
        count = Arrays.stream(ofZone).max().orElse(NONE) + 1;
    }

    /** From the index of each zone's district. */
    public static Districts of(int... ofZone) {
        return new Districts(ofZone, false);
    }

    /** Each zone by itself. */
    public static Districts zones(int count) {
        return new Districts(IntStream.range(0, count).toArray(), true);
    }

    public int count() {
        return count;
    }

    public boolean areZones() {
        return areZones;
    }

    /** What a sentence calls one. */
    public String noun() {
        return areZones ? "zone" : "district";
    }

    int of(int zone) {
        return ofZone[zone];
    }

    int[] members(int district) {
        return IntStream.range(0, ofZone.length)
                .filter(z -> ofZone[z] == district)
                .toArray();
    }

    /** Adds a multiple of each zone's value to its district's sum. */
    void add(double[] sums, double factor, double[] byZone) {
        for (int z = 0; z < ofZone.length; z++) {
            if (ofZone[z] != NONE) {
                sums[ofZone[z]] += factor * byZone[z];
            }
        }
    }

    public double[] sums(double[] byZone) {
        double[] sums = new double[count];
        add(sums, 1, byZone);
        return sums;
    }
}
