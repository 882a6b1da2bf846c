package org.lcal.engine.transport;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Zoning;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.numerics.Vectors;

/**
 * A few numbers that stand for one sector's flows, and tell how far other flows are from them. They are a count sketch
 * (Charikar, Chen and Farach-Colton, 2002) of the flows' square roots, keyed by the zones' ids and not by their order.
 */
public record FlowSketch(List<Double> sums) {
    /** A distance is then right to about 6% of itself. */
    static final int SIZE = 128;

    /** Far finer than any tolerance, and coarse enough for solver noise to change few digits. */
    private static final int DIGITS = 7;

    /** Of each transportable sector, by its id. The function gives its flows, a row a consuming zone. */
    public static SortedMap<Integer, FlowSketch> of(Scenario scenario, IntFunction<float[]> flows) {
        SortedMap<Integer, FlowSketch> sketches = new TreeMap<>();
        for (int n : scenario.transportable()) {
            sketches.put(scenario.sector(n).label().id(), of(scenario.zoning(), flows.apply(n)));
        }
        return sketches;
    }

    static FlowSketch of(Zoning zoning, float[] flows) {
        double[] sums = new double[SIZE];
        int[] ids = zoning.zones().stream().mapToInt(Label::id).toArray();
        Pairs.used(zoning).forEach(k -> {
            long hash = scramble((long) ids[k / ids.length] << 32 | ids[k % ids.length]);
            sums[(int) (hash & (SIZE - 1))] += (hash < 0 ? -1 : 1) * Math.sqrt(Math.max(0, flows[k]));
        });
        return new FlowSketch(
                DoubleStream.of(sums).mapToObj(sum -> Numbers.cut(sum, DIGITS)).toList());
    }

    /** The finaliser of SplitMix64. It is part of the stored format, so it cannot come from a library that may change. */
    private static long scramble(long key) {
        long mixed = (key ^ (key >>> 30)) * 0xbf58476d1ce4e5b9L;
        mixed = (mixed ^ (mixed >>> 27)) * 0x94d049bb133111ebL;
        return mixed ^ (mixed >>> 31);
    }

    /** The root mean square of the flows' relative change, with each trip counting alike. */
    public double distanceTo(FlowSketch other) {
        double[] own = Vectors.of(sums, sum -> sum);
        double[] theirs = Vectors.of(other.sums, sum -> sum);
        double apart = Vectors.norm(Vectors.plus(own, -1, theirs));
        return apart == 0 ? 0 : 4 * apart / (Vectors.norm(own) + Vectors.norm(theirs));
    }
}
