package org.lcal.engine.review;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lcal.engine.model.Label;
import org.lcal.engine.numerics.Statistics;
import org.lcal.engine.numerics.Vectors;

/**
 * What a variant does to the production or the rent of one cell, as a relative change against its reference, in two locks.
 *
 * @param before NaN if the earlier lock lacks the variant, or has it with another reference
 */
public record Effect(
        Label scenario, String reference, Label sector, Label zone, Lock.Measure measure, double before, double after) {
    /** An effect comes from two amounts of four digits, each of which a lock keeps until it is clearly wrong. */
    private static final double ROUNDING = 1.5e-3;

    /** The effects that are new or have changed, those that matter most first. */
    static List<Effect> between(Lock before, Lock after) {
        Map<Effect, Double> weights = new LinkedHashMap<>();
        List<Label> zones = after.zones();
        List<Label> sectors = after.sectors();
        for (Label scenario : after.scenarios().values()) {
            Optional<String> reference = after.reference(scenario.code());
            if (reference.isPresent() && after.hasForecast(scenario.code())) {
                Variant variant = new Variant(before, after, scenario, reference.get());
                for (Lock.Measure measure : Lock.Measure.values()) {
                    sectors.forEach(sector -> variant.weigh(sector, zones, measure, weights));
                }
            }
        }
        return Diff.byWeight(weights);
    }

    private record Variant(Lock before, Lock after, Label scenario, String reference) {
        /** A tiny cell counts as one of its sector's mean size. */
        void weigh(Label sector, List<Label> zones, Lock.Measure measure, Map<Effect, Double> weights) {
            String code = scenario.code();
            boolean known = before.hasForecast(code) && before.reference(code).equals(Optional.of(reference));
            double mean = Statistics.mean(Vectors.of(zones, zone -> after.forecast(reference, sector, zone, measure)));
            for (Label zone : zones) {
                double was = before.forecast(reference, sector, zone, measure);
                double is = after.forecast(reference, sector, zone, measure);
                double own = after.forecast(code, sector, zone, measure);
                double added = own - is;
                double addedBefore = known ? before.forecast(code, sector, zone, measure) - was : 0;
                Effect effect = new Effect(
                        scenario,
                        reference,
                        sector,
                        zone,
                        measure,
                        known ? share(addedBefore, was) : Double.NaN,
                        share(added, is));
                double change = Math.abs(effect.after - (known ? effect.before : 0));
                boolean moved = (known && was == is) ? added != addedBefore : change > (known ? 2 : 1) * ROUNDING;
                // What is not there has no rent.
                if (moved && (measure == Lock.Measure.PRODUCTION || (own > 0 && is > 0))) {
                    weights.put(effect, Math.abs(added - addedBefore) / Math.max(is, mean));
                }
            }
        }
    }

    private static double share(double added, double reference) {
        return added == 0 ? 0 : added / reference;
    }
}
