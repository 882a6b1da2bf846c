package org.lcal.engine.estimation.housing;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;

/** Widens the demand curves until they can reproduce every zone that any curves can, so that a fit has a start. */
final class Reach {
    /** By how much the logarithm of a minimum or a range moves at each try to bring all zones within reach. */
    private static final double WIDENING = 0.25;

    /** After so many tries the curves are 20 times as wide, and a zone that is still out of reach is wrong. */
    private static final int MAX_WIDENINGS = 12;

    private final HousingUnknowns unknowns;
    private final HousingLikelihood likelihood;
    private final Workers workers;
    private final double[] offsets;
    private final Set<Integer> hopeless;

    /** Widens them from some offsets, and has the likelihood leave out the zones that stay out of reach. */
    Reach(HousingUnknowns unknowns, HousingLikelihood likelihood, double[] from, Workers workers) {
        this.unknowns = unknowns;
        this.likelihood = likelihood;
        this.workers = workers;
        offsets = from.clone();
        double[] widest = unknowns.first();
        IntStream.range(0, MAX_WIDENINGS).forEach(step -> widen(widest, true, true));
        Map<Integer, Double> misses = misses(offsets, likelihood.zones());
        hopeless = new TreeSet<>(misses(widest, List.copyOf(misses.keySet())).keySet());
        likelihood.leaveOut(hopeless);
        misses.keySet().removeAll(hopeless);
        for (int step = 0; step < MAX_WIDENINGS && !misses.isEmpty(); step++) {
            widen(
                    offsets,
                    misses.values().stream().anyMatch(gap -> gap > 0),
                    misses.values().stream().anyMatch(gap -> !(gap > 0)));
            misses = misses(offsets, likelihood.zones());
        }
        hopeless.addAll(misses.keySet());
        likelihood.leaveOut(hopeless);
    }

    double[] offsets() {
        return offsets.clone();
    }

    List<Integer> outOfReach() {
        return List.copyOf(hopeless);
    }

    /** The zones within reach that the curves before any fit cannot reproduce. */
    List<Integer> widenedFor() {
        return List.copyOf(misses(unknowns.first(), likelihood.zones()).keySet());
    }

    /** The zones that are out of reach, each with a number that is positive if it has too much demand. */
    private Map<Integer, Double> misses(double[] at, List<Integer> zones) {
        IntFunction<ZoneRatios> model = likelihood.model(at);
        Map<Integer, Double> misses = new TreeMap<>();
        List<Optional<Double>> gaps = workers.map(zones.size(), k -> {
            ZoneRatios own = model.apply(zones.get(k));
            double[] prices = likelihood.prices(own, zones.get(k));
            return own.solve(prices).isPresent()
                    ? Optional.empty()
                    : Optional.of(Vectors.sum(own.gaps(own.nearest(prices).point())));
        });
        IntStream.range(0, zones.size()).forEach(k -> gaps.get(k).ifPresent(gap -> misses.put(zones.get(k), gap)));
        return misses;
    }

    private void widen(double[] at, boolean down, boolean up) {
        for (int k = 0; k < at.length; k++) {
            HousingUnknowns.Kind kind = unknowns.all.get(k).kind();
            at[k] += down && kind == HousingUnknowns.Kind.MINIMUM
                    ? -WIDENING
                    : up && kind == HousingUnknowns.Kind.RANGE ? WIDENING : 0;
        }
    }
}
