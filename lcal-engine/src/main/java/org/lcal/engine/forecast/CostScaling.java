package org.lcal.engine.forecast;

import java.lang.ref.SoftReference;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.lcal.engine.model.Costs;

/**
 * A change of the transport costs between two sets of zones, in both directions.
 *
 * @param ofDisutility the factor on the disutility
 * @param ofMoney that on the money cost
 */
public record CostScaling(
        Set<Integer> between, Set<Integer> and, Set<Integer> sectors, double ofDisutility, double ofMoney) {

    /** Sectors that share a matrix go on sharing it. */
    public Map<Integer, Costs> applyTo(Map<Integer, Costs> costs) {
        IdentityHashMap<float[], float[]> disutilities = new IdentityHashMap<>();
        IdentityHashMap<float[], float[]> moneys = new IdentityHashMap<>();
        Map<Integer, Costs> scaled = new TreeMap<>(costs);
        scaled.replaceAll((n, own) -> !sectors.contains(n)
                ? own
                : new Costs(
                        own.zones(),
                        disutilities.computeIfAbsent(own.allDisutility(), all -> scale(all, own.zones(), ofDisutility)),
                        moneys.computeIfAbsent(own.allMoney(), all -> scale(all, own.zones(), ofMoney))));
        return scaled;
    }

    /** Pairs with no path keep their mark. */
    private float[] scale(float[] all, int zones, double factor) {
        if (factor == 1) {
            return all;
        }
        float[] copy = all.clone();
        BitSet first = new BitSet(zones);
        BitSet second = new BitSet(zones);
        between.forEach(first::set);
        and.forEach(second::set);
        for (int i = 0; i < zones; i++) {
            BitSet others = new BitSet(zones);
            if (first.get(i)) {
                others.or(second);
            }
            if (second.get(i)) {
                others.or(first);
            }
            for (int j = others.nextSetBit(0); j >= 0; j = others.nextSetBit(j + 1)) {
                int k = i * zones + j;
                copy[k] = Costs.times(all[k], factor);
            }
        }
        return copy;
    }

    /** The costs after some changes. They are kept while memory lasts, since each later scenario builds on them. */
    public static Supplier<Map<Integer, Costs>> applied(
            List<CostScaling> scalings, Supplier<Map<Integer, Costs>> costs) {
        AtomicReference<SoftReference<Map<Integer, Costs>>> kept = new AtomicReference<>();
        return scalings.isEmpty()
                ? costs
                : () -> {
                    SoftReference<Map<Integer, Costs>> last = kept.get();
                    Map<Integer, Costs> scaled = last == null ? null : last.get();
                    if (scaled == null) {
                        scaled = costs.get();
                        for (CostScaling scaling : scalings) {
                            scaled = scaling.applyTo(scaled);
                        }
                        kept.set(new SoftReference<>(scaled));
                    }
                    return scaled;
                };
    }
}
